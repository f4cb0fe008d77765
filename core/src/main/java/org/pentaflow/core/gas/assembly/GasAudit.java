package org.pentaflow.core.gas.assembly;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.boundary.Exchange;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.Finding;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.gas.ShockSensor;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.supg.NodalFunction;

/** The checks that a compressible flow makes of itself. */
final class GasAudit {
    /** Of the mass that enters, prescribed pressures may add or take this share beyond ρ u·n. */
    private static final double UNSEEN_SHARE = 0.1;

    /** In a closed domain, the cut round moving bodies may add or take this share. */
    private static final double LEAKED_SHARE = 0.01;

    private final GasProblem problem;
    /** The domain's longest side. */
    final double length;

    GasAudit(GasProblem problem, Bounds bounds) {
        this.problem = problem;
        length = IntStream.range(0, problem.spaceDimension())
                .mapToDouble(bounds::extent)
                .max()
                .orElseThrow();
    }

    /**
     * Steady flows are held against what enters, plus what crosses the domain at its mean speed: in a closed box that is all.
     * Where a boundary gives T, an error in energy does not add up in time, so the energy that circulates counts as new.
     */
    List<Budget> budgets(double[] before, double[] after, double duration, Exchange exchange) {
        int mass = GasProblem.MASS;
        int energy = GasProblem.ENERGY;
        boolean steady = duration == 0;
        double[] start = steady ? new double[2] : before;
        double[] end = steady ? start : after;
        boolean renews = problem.conditions()
                .anyMatch(boundary -> boundary.values().has(problem.spaceDimension() + 1)
                        || boundary.heat().isPresent());
        double massSupplied = exchange.gross(Exchange.MASS) + (steady ? after[mass] * turnover(after) : 0);
        double energySupplied = exchange.gross(Exchange.ENERGY)
                + after[energy] * turnover(after) * (steady ? 1 : renews ? duration : 0);
        return List.of(
                Budget.ofMass(
                        end[mass] - start[mass] - exchange.net(Exchange.MASS),
                        start[mass],
                        massSupplied,
                        Budget.TIGHTEN),
                Budget.ofEnergy(
                        end[energy] - start[energy] - exchange.net(Exchange.ENERGY),
                        start[energy],
                        energySupplied,
                        problem.scheme().totalEnergy()
                                ? Budget.TIGHTEN
                                : "set flow.energy = \"total\", which conserves it, or refine the mesh"),
                new Budget(
                        "pressure",
                        false,
                        exchange.unseenMass(),
                        start[mass],
                        massSupplied,
                        UNSEEN_SHARE,
                        share -> "the boundaries that prescribe p " + (share > 0 ? "add" : "take")
                                + " mass that their velocity does not carry, " + Places.rounded(100 * Math.abs(share))
                                + " % of all; they prescribe too much, or the mesh is too coarse there"),
                new Budget(
                        "body",
                        false,
                        exchange.leakedMass(),
                        start[mass],
                        massSupplied,
                        problem.isClosed() ? LEAKED_SHARE : UNSEEN_SHARE,
                        share -> "the cut round the moving bodies has " + (share > 0 ? "added " : "taken ")
                                + Places.rounded(100 * Math.abs(share))
                                + " % of the mass; refine the mesh where they pass, above all in narrow gaps"));
    }

    /** Flow that the settings cannot give rightly. */
    List<Finding> findings(NodalFunction flow, GasSystem system) {
        boolean isNeedless = system.choice.capturesNeedlessly();
        boolean allowsShocks = system.choice.allowsShocks();
        return List.of(
                new Finding(
                        "needless_capturing",
                        () -> Optional.of(
                                        "the flow has no shock, but became steady only with shock capturing, which thickens its shear layers; refine the mesh, or march in time")
                                .filter(text -> isNeedless)),
                new Finding(
                        "shock",
                        () -> shock(flow)
                                .filter(place -> allowsShocks)
                                .map(
                                        place -> "a shock has formed at " + place
                                                + "; it is right only with flow.energy = \"total\" and flow.shock_capturing = true, which a run takes by itself if the case gives neither")),
                new Finding(
                        "inlet",
                        () -> system.supersonicInlet()
                                .map(
                                        place -> "the gas enters faster than sound through " + place
                                                + ", where p and T no longer determine the flow; prescribe u as well, or lower p")));
    }

    private Optional<String> shock(NodalFunction flow) {
        if (problem.scheme().totalEnergy() && problem.scheme().shockCapturing()) {
            return Optional.empty();
        }
        int n = problem.spaceDimension();
        SimplexMesh mesh = flow.mesh();
        return new ShockSensor(n, problem.gas(), ShockSensor.STRONG)
                .find(mesh.coordinates(), mesh.dimension(), mesh.cells(), mesh.dimension(), flow.state()).stream()
                        .mapToObj(vertex -> {
                            double[] points = flow.nodePoints();
                            int at = vertex * (n + 1);
                            return problem.method() == TimeMethod.STEADY
                                    ? Places.describe(points, at, n)
                                    : Places.describe(points, at, n, points[at + n]);
                        })
                        .findFirst();
    }

    /** How often the gas crosses the domain in a second. At rest its flows are round-off, so it gets a floor. */
    private double turnover(double[] totals) {
        return Math.sqrt((2 * totals[GasProblem.KINETIC] + 1e-18 * totals[GasProblem.ENERGY]) / totals[GasProblem.MASS])
                / length;
    }
}
