package org.pentaflow.jobs.flow;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.flow.Exchange;
import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.FlowScheme;
import org.pentaflow.core.flow.ShockSensor;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.flow.assembly.FlowSystem;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.jobs.run.Audit;
import org.pentaflow.parallel.Communicator;

/** The checks that a compressible flow makes of itself. Collective. */
final class FlowAudit {
    /** Of the mass that enters, prescribed pressures may add or take this share beyond ρ u·n. */
    private static final double UNSEEN_SHARE = 0.1;

    private static final Audit.Quantity[] QUANTITIES = {Audit.Quantity.MASS, Audit.Quantity.ENERGY};

    private final Communicator comm;
    private final FlowProblem problem;
    private final Audit audit;
    /** So far: the change that is not explained, and all that has been in the domain. For mass, then energy. */
    private final double[] unexplained = new double[2];

    private final double[] whole = new double[2];
    /** The domain's longest side. */
    private final double length;
    /** Whether a boundary takes energy from the gas that passes it. */
    private final boolean renewsEnergy;

    private double unseenMass;

    FlowAudit(FlowContext context) {
        comm = context.comm();
        problem = context.problem();
        audit = context.run().audit();
        int n = problem.spaceDimension();
        length = IntStream.range(0, n)
                .mapToDouble(context.run().slice().bounds(comm)::extent)
                .max()
                .orElseThrow();
        renewsEnergy =
                problem.conditions().anyMatch(boundary -> boundary.values().has(n + 1));
        for (int k = 0; k < 2; k++) {
            unexplained[k] = context.run().saved("unexplained_" + QUANTITIES[k].key(), 0);
            whole[k] = context.run().saved("whole_" + QUANTITIES[k].key(), 0);
        }
        unseenMass = context.run().saved("unseen_mass", 0);
    }

    void save(Checkpoint checkpoint) {
        for (int k = 0; k < 2; k++) {
            checkpoint.set("unexplained_" + QUANTITIES[k].key(), unexplained[k]);
            checkpoint.set("whole_" + QUANTITIES[k].key(), whole[k]);
        }
        checkpoint.set("unseen_mass", unseenMass);
    }

    /** Forgets the slabs so far. */
    void clear() {
        Arrays.fill(unexplained, 0);
        Arrays.fill(whole, 0);
        unseenMass = 0;
        audit.extremes.clear();
    }

    /**
     * Where a boundary holds T, an error in energy does not add up, so the energy that circulates counts as new.
     *
     * @param before the {@link FlowLevel#totals} at the start of the slab
     * @param own this rank's part
     * @param solved whether the equations have converged, so that a finding is worth a warning
     */
    void balanceSlab(double[] before, double[] after, double duration, Exchange own, boolean solved) {
        Exchange exchange = new Exchange(comm.sum(own.sums()));
        for (int k = 0; k < 2; k++) {
            unexplained[k] += after[k] - before[k] - exchange.net(k);
            whole[k] = (whole[k] > 0 ? whole[k] : before[k]) + exchange.gross(k);
        }
        whole[Exchange.ENERGY] += renewsEnergy ? after[Exchange.ENERGY] * turnover(after) * duration : 0;
        unseenMass += exchange.unseenMass();
        report(solved);
    }

    /**
     * Flows are held against what enters, plus what crosses the domain at its mean speed: in a closed box that is all.
     *
     * @param contents the {@link FlowLevel#totals}
     */
    void balanceSteady(double[] contents, Exchange own, boolean solved) {
        Exchange exchange = new Exchange(comm.sum(own.sums()));

        for (int k = 0; k < 2; k++) {
            unexplained[k] = exchange.net(k);
            whole[k] = exchange.gross(k) + contents[k] * turnover(contents);
        }
        unseenMass = exchange.unseenMass();
        report(solved);
    }

    void takeExtremes(FlowLevel level) {
        int n = problem.spaceDimension();
        audit.extremes.take(
                FlowResults.fields(problem.gas(), n, level.state()),
                level.local().mesh().coordinates(),
                n,
                level.time());
    }

    /**
     * Looks for flow that the settings cannot give rightly.
     *
     * @param mesh in space at this time, or in space and time
     */
    void inspect(SimplexMesh mesh, double time, double[] state, FlowSystem system) {
        int n = problem.spaceDimension();
        FlowScheme scheme = problem.scheme();
        if (!(scheme.totalEnergy() && scheme.shockCapturing()) && !audit.hasWarned("shock")) {
            OptionalInt vertex = ShockSensor.find(mesh, n, problem.gas(), state);
            int at = vertex.orElse(0) * mesh.dimension();
            comm.firstMessage(
                            vertex.isEmpty()
                                    ? null
                                    : problem.method() == TimeMethod.STEADY
                                            ? Places.describe(mesh.coordinates(), at, n)
                                            : Places.describe(
                                                    mesh.coordinates(),
                                                    at,
                                                    n,
                                                    mesh.dimension() > n ? mesh.coordinates()[at + n] : time))
                    .ifPresent(
                            place -> audit.warn(
                                    "shock",
                                    "a shock has formed at " + place
                                            + "; it is right only with flow.energy = \"total\" and flow.shock_capturing = true"));
        }
        if (!audit.hasWarned("inlet")) {
            comm.firstMessage(system.supersonicInlet().orElse(null))
                    .ifPresent(place -> audit.warn(
                            "inlet",
                            "the gas enters faster than sound through " + place
                                    + ", where p and T no longer determine the flow; prescribe u as well, or lower p"));
        }
    }

    /** How often the gas crosses the domain in a second. At rest its flows are round-off, so it gets a floor. */
    private double turnover(double[] totals) {
        return (totals[2] / totals[0] + 1e-9 * Math.sqrt(totals[1] / totals[0])) / length;
    }

    private void report(boolean solved) {
        String tighten = "lower solver.tolerance";
        String energyAdvice = problem.scheme().totalEnergy()
                ? tighten
                : "set flow.energy = \"total\", which conserves it, or refine the mesh";
        for (int k = 0; k < 2; k++) {
            audit.balance(
                    QUANTITIES[k],
                    unexplained[k],
                    whole[k],
                    Optional.of(k == 0 ? tighten : energyAdvice).filter(advice -> solved));
        }
        if (solved && Math.abs(unseenMass) > UNSEEN_SHARE * whole[0]) {
            audit.warn(
                    "pressure",
                    "the boundaries that prescribe p " + (unseenMass > 0 ? "add" : "take")
                            + " mass that their velocity does not carry, "
                            + Places.rounded(100 * Math.abs(unseenMass) / whole[0])
                            + " % of all; they prescribe too much, or the mesh is too coarse there");
        }
    }
}
