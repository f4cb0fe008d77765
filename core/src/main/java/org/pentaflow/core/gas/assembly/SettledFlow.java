package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.gas.exterior.Exterior;
import org.pentaflow.core.slab.Slab;

/**
 * The velocity that outlets remember from slab to slab. An outlet's mean follows its outflow at the rate σ c / L, for a
 * domain of length L, so plane waves leave; and far faster while its error lasts, so it holds its pressure. Its profile follows at c / W, for an outlet of width W, so eddies pass. Collective.
 */
final class SettledFlow {
    /** σ. Up to 1/4 a duct returns to its pressure without ringing; the echo of a short pulse grows with it. */
    private static final double RELAXATION = 0.15;

    /** What a lasting error adds to σ. The outlet then has the inertia of a fifth of the domain's length, and not of seven times that. */
    private static final double LASTING_RELAXATION = 5;

    private final Ensemble ranks;
    private final Slab slab;
    private final int n;
    private final int[] vertexOf;

    /** The outlets that settle. */
    private final List<FlowBoundary> outlets;

    private final double length;

    /** {@code [vertex][axis]}. */
    private double[] velocity = new double[0];

    /** c Δt, and the rate at which a mean follows sound, per slab. */
    private double travel;

    private double rate;

    SettledFlow(Ensemble ranks, GasProblem problem, Slab slab, double length) {
        this.ranks = ranks;
        this.slab = slab;
        this.length = length;
        n = problem.spaceDimension();
        vertexOf = slab.verticesOfNodes();
        outlets = problem.conditions()
                .filter(boundary -> problem.marches() && boundary instanceof Exterior exterior && exterior.settles())
                .distinct()
                .toList();
    }

    /** Takes up the remembered velocities for a slab. One that sound crosses several times has no waves to let out. Nor has
     * gas that arrives faster than sound, so there the shock of a higher pressure enters at once. */
    void recall(double[] remembered, double soundSpeed, NodalFluxes fluxes, double[] state) {
        velocity = remembered;
        if (outlets.isEmpty()) {
            return;
        }
        travel = soundSpeed * slab.duration();
        rate = RELAXATION * travel / length + 4 * Math.pow(travel / length, 4);
        fluxes.absorption = 1 / (1 + rate);
        for (NodalFluxes.Entry entry : fluxes.entries) {
            if (outlets.contains(entry.share.boundary())) {
                fluxes.outflowBehindShock(entry, state).ifPresent(outflow -> remember(entry, outflow));
            }
        }
        fluxes.entries.forEach(entry -> entry.settled = remembered(entry));
    }

    private double remembered(NodalFluxes.Entry entry) {
        double outflow = -entry.share.speed();
        for (int i = 0; i < n; i++) {
            outflow += entry.share.normal()[i] * velocity[vertexOf[entry.share.node()] * n + i];
        }
        return outflow;
    }

    private void remember(NodalFluxes.Entry entry, double outflow) {
        double change = outflow - remembered(entry);
        for (int i = 0; i < n; i++) {
            velocity[vertexOf[entry.share.node()] * n + i] +=
                    change * entry.share.normal()[i];
        }
    }

    /** The velocities to remember after the slab, at the owned vertices. */
    double[] next(NodalFluxes fluxes, Function<FlowBoundary, Persistence> persistence) {
        double[] next = velocity.clone();
        double[] areas = new double[slab.vertexCount()];
        fluxes.entries.stream()
                .filter(entry -> outlets.contains(entry.share.boundary()))
                .forEach(entry -> areas[vertexOf[entry.share.node()]] += entry.share.area());
        for (FlowBoundary outlet : outlets) {
            List<NodalFluxes.Entry> own = fluxes.entries.stream()
                    .filter(entry -> entry.share.boundary().equals(outlet))
                    .toList();
            double[] sums = ranks.sum(new double[] {
                own.stream()
                        .mapToDouble(entry -> entry.share.area() * (entry.outflow - entry.settled))
                        .sum(),
                own.stream().mapToDouble(entry -> entry.share.area()).sum()
            });
            double mean = sums[0] / sums[1];
            double crossings = travel / length;
            double raised = rate
                    + LASTING_RELAXATION
                            * crossings
                            * persistence.apply(outlet).follow(sums[1] > 0 ? mean : 0, crossings);
            double meanShare = raised / (1 + raised);
            double profileShare = Math.max(meanShare, -Math.expm1(-travel / width(own)));
            for (NodalFluxes.Entry entry : own) {
                int vertex = vertexOf[entry.share.node()];
                double change = meanShare * mean + profileShare * (entry.outflow - entry.settled - mean);
                for (int i = 0; i < n; i++) {
                    next[vertex * n + i] += entry.share.area()
                            / areas[vertex]
                            * change
                            * entry.share.normal()[i];
                }
            }
        }
        return next;
    }

    /** The longest side of the box round it. */
    private double width(List<NodalFluxes.Entry> own) {
        double[] ends = new double[2 * n];
        Arrays.setAll(
                ends,
                k -> own.stream()
                        .mapToDouble(
                                entry -> (k < n ? 1 : -1) * slab.coordinates()[entry.share.node() * (n + 1) + k % n])
                        .max()
                        .orElse(Double.NEGATIVE_INFINITY));
        double[] all = ranks.max(ends);
        return IntStream.range(0, n).mapToDouble(i -> all[i] + all[n + i]).max().orElseThrow();
    }
}
