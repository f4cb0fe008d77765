package org.pentaflow.core.transport;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementGroup;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.core.turbulence.SpalartAllmaras;
import org.pentaflow.core.turbulence.Turbulence;
import org.pentaflow.core.turbulence.WallDistance;

/** What Newton's method needs for the turbulence model's variable n, which grows a thousandfold from its start. All is collective. */
final class WorkingVariable {
    /** The change of n / ν that counts as large. */
    private static final double SCALE = 1000;

    /** In a step, n may gain and lose these multiples of |n| + 3 ν. */
    private static final double MOST_GAIN = 3;

    private static final double MOST_LOSS = 0.7;
    private static final double FLOOR = 3;

    /**
     * A step that takes in how the production grows with n points the wrong way, until destruction has caught up. So the Jacobian leaves that
     * out while n changes by this share in a step, and takes it in as the changes fall.
     */
    private static final double CAUTIOUS_CHANGE = 0.1;

    /** For the first guess: K u_τ over the speed, and the layer's thickness over the walls' length, as on a plate. */
    private static final double SLOPE = 0.41 * 0.04;

    private static final double THICKNESS = 0.002;

    /** A liquid's first steps are long beside its thin cells, so it needs more viscosity to stay calm. */
    private static final double THICKNESS_IN_LIQUID = 0.02;

    /** A liquid takes the same step of pseudo-time everywhere. In the first, it moves by this share of the domain's width, or of the walls' length if that is less. */
    private static final double FIRST_TRAVEL = 0.1;

    private final SupgEquation.Context context;
    private final Turbulence model;
    private final SlabModel flow;
    private final Slab slab;
    private final ElementGroup volume;

    /** By node; empty while they are out of date. */
    private double[] distances = new double[0];

    /** The owned state before the last step. */
    private final double[] before;

    /** A typical ν. */
    private double viscosity;

    WorkingVariable(SupgEquation.Context context, Turbulence model, SlabModel flow, Slab slab, ElementGroup volume) {
        this.context = context;
        this.model = model;
        this.flow = flow;
        this.slab = slab;
        this.volume = volume;
        before = new double[slab.ownedNodes()];
        volume.set(SpalartAllmaras.CAUTION, slab.duration() > 0 ? 0 : 1);
    }

    void meshMoved() {
        distances = new double[0];
    }

    void start(double typicalViscosity) {
        viscosity = typicalViscosity;
        if (context.ranks().any(distances.length != slab.nodeCount())) {
            distances = WallDistance.of(context.ranks(), slab, model, context.shifts());
            volume.set(SpalartAllmaras.WALL_DISTANCE, distances);
        }
    }

    /**
     * A flow would separate and shed vortices while its eddy viscosity is still growing. So a steady one
     * starts with the n of a boundary layer, unless it has been given more than the inflow's.
     */
    void guess(double[] state, double speed) {
        if (slab.duration() == 0
                && !context.ranks()
                        .any(DoubleStream.of(state).anyMatch(value -> value > 2 * model.inflow() * viscosity))) {
            double thickness = (flow.system().steersByResidual() ? THICKNESS_IN_LIQUID : THICKNESS) * wallLength();
            for (int node = 0; thickness > 0 && node < state.length; node++) {
                state[node] += SLOPE * speed * distances[node] * Math.exp(-distances[node] / thickness);
            }
        }
    }

    /** A power of two. */
    double scale() {
        return Math.scalb(1.0, Math.getExponent(SCALE * viscosity));
    }

    double firstCourant(double domainWidth) {
        double length = wallLength();
        return slab.duration() == 0 && flow.system().steersByResidual() && length > 0
                ? FIRST_TRAVEL * Math.min(1, length / domainWidth)
                : Double.POSITIVE_INFINITY;
    }

    /** It takes the flow's steps of pseudo-time. */
    double[] pseudoTimeRates(double courant) {
        return flow.pseudoTimeRates(courant);
    }

    /** Shortens the step at each node by itself. Not collective. */
    void limit(double[] from, double[] state) {
        System.arraycopy(from, 0, before, 0, before.length);
        for (int node = 0; node < before.length; node++) {
            state[node] = Math.max(
                    from[node] - MOST_LOSS * size(node), Math.min(from[node] + MOST_GAIN * size(node), state[node]));
        }
    }

    void afterStep(double[] state) {
        double[] sums = {0, before.length};
        for (int node = 0; node < before.length; node++) {
            double change = (state[node] - before[node]) / size(node);
            sums[0] += change * change;
        }
        sums = context.ranks().sum(sums);
        volume.set(SpalartAllmaras.CAUTION, Math.min(1, Math.sqrt(sums[0] / sums[1]) / CAUTIOUS_CHANGE));
    }

    private double size(int node) {
        return Math.abs(before[node]) + FLOOR * viscosity;
    }

    /** The longest side of the box round the walls; negative if there are none. */
    private double wallLength() {
        int n = slab.spaceDimension();
        double[] ends = new double[2 * n];
        Arrays.fill(ends, Double.NEGATIVE_INFINITY);
        for (int node = 0; node < distances.length; node++) {
            for (int k = 0; distances[node] == 0 && k < ends.length; k++) {
                ends[k] = Math.max(ends[k], (k < n ? -1 : 1) * slab.coordinates()[node * (n + 1) + k % n]);
            }
        }
        double[] box = context.ranks().max(ends);
        return IntStream.range(0, n).mapToDouble(i -> box[i] + box[n + i]).max().orElseThrow();
    }
}
