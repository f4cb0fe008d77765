package org.pentaflow.core.flow.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.exterior.Exterior;
import org.pentaflow.core.fluid.FlowBoundary;
import org.pentaflow.core.slab.Slab;

/**
 * The velocity that outlets remember from slab to slab. An outlet's mean follows its outflow at the rate σ c / L, for a
 * domain of length L, so plane waves leave. Its profile follows at c / W, for an outlet of width W, so eddies pass. Collective.
 */
final class SettledFlow {
    /** σ. Up to 1/4 a duct returns to its pressure without ringing; the echo of a short pulse grows with it. */
    private static final double RELAXATION = 0.15;

    private final Ensemble ranks;
    private final Slab slab;
    private final int n;
    private final int[] vertexOf;

    /** Those that settle. */
    private final List<FlowBoundary> outlets;

    private final double length;

    /** {@code [vertex][axis]}. */
    private double[] velocity = new double[0];

    /** c Δt, and the share by which a mean follows in this slab. */
    private double travel;

    private double meanShare;

    SettledFlow(Ensemble ranks, FlowProblem problem, Slab slab, double length) {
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

    /** Takes up the remembered velocities for a slab. One that sound crosses several times has no waves to let out. */
    void recall(double[] remembered, double soundSpeed, NodalFluxes fluxes) {
        velocity = remembered;
        if (outlets.isEmpty()) {
            return;
        }
        travel = soundSpeed * slab.duration();
        double rate = RELAXATION * travel / length + 4 * Math.pow(travel / length, 4);
        meanShare = rate / (1 + rate);
        fluxes.absorption = 1 - meanShare;
        for (NodalFluxes.Entry entry : fluxes.entries) {
            entry.settled = -entry.share.speed();
            for (int i = 0; i < n; i++) {
                entry.settled += entry.share.normal()[i] * velocity[vertexOf[entry.share.node()] * n + i];
            }
        }
    }

    /** Those to remember after the slab, at the owned vertices. */
    double[] next(NodalFluxes fluxes) {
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
