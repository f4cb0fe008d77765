package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Parts;
import org.pentaflow.core.liquid.TimeIntervals;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodeRates;

/**
 * In an enclosed part of the domain, the equations leave p free by any continuous function of time that is linear in each of the
 * {@link TimeIntervals}, and hold one condition too many for each. This class takes those modes out of both. Collective.
 */
final class FreeLevel {
    private final Ensemble ranks;
    private final int components;
    private final Parts parts;
    /** The owned nodes of enclosed parts. */
    final int[] nodes;
    /** For each of those: the mode that starts its interval, how far through that it lies, and its ∫ N. */
    private final int[] modes;

    private final double[] shares;
    private final double[] measures;
    /** The products of the hat functions with each other are tridiagonal: for each, the diagonal and what follows it. */
    private final double[] gram;

    /** The mean of p that each part is to have. */
    private final double[] levels;

    FreeLevel(Ensemble ranks, Slab slab, NodeRates rates, Parts parts, IntPredicate isEnclosed) {
        this.ranks = ranks;
        this.parts = parts;
        components = slab.spaceDimension() + 1;
        TimeIntervals times = slab.type() == ElementType.SPATIAL
                ? new TimeIntervals(new double[] {0}, new double[] {1})
                : TimeIntervals.of(ranks, slab.coordinates(), components, slab.elements(), slab.nodesPerElement());
        nodes = IntStream.range(0, slab.ownedNodes())
                .filter(node -> isEnclosed.test(parts.of(node)))
                .toArray();
        modes = new int[nodes.length];
        shares = new double[nodes.length];
        measures = new double[nodes.length];
        levels = new double[parts.count()];
        double[] own = new double[2 * parts.count() * (times.count() + 1)];
        for (int k = 0; k < nodes.length; k++) {
            double time = slab.time(nodes[k]);
            int interval = times.holding(time);
            double share = (1 + times.local(interval, time)) / 2;
            modes[k] = parts.of(nodes[k]) * (times.count() + 1) + interval;
            shares[k] = share;
            measures[k] = rates.measure(nodes[k]);
            own[2 * modes[k]] += measures[k] * (1 - share) * (1 - share);
            own[2 * modes[k] + 1] += measures[k] * (1 - share) * share;
            own[2 * modes[k] + 2] += measures[k] * share * share;
        }
        gram = ranks.sum(own);
        for (int at = 0; at < gram.length; at += 2) {
            gram[at] = gram[at] > 0 ? gram[at] : 1; // a mode with no nodes
        }
    }

    /** From now on each part keeps the mean pressure of this state, and not 0. */
    void keepLevelsOf(double[] state) {
        double[] own = new double[2 * parts.count()];
        for (int k = 0; k < nodes.length; k++) {
            own[2 * parts.of(nodes[k])] += measures[k];
            own[2 * parts.of(nodes[k]) + 1] += measures[k] * state[nodes[k] * components];
        }
        double[] sums = ranks.sum(own);
        Arrays.setAll(levels, part -> sums[2 * part] > 0 ? sums[2 * part + 1] / sums[2 * part] : 0);
    }

    /** Gives the pressure its mean. */
    void removeFromState(double[] state) {
        remove(state, true);
    }

    /** Spreads any net flow through the boundary evenly over its part. */
    void removeFromResidual(double[] residual) {
        remove(residual, false);
    }

    private void remove(double[] values, boolean isState) {
        double[] own = new double[gram.length / 2];
        for (int k = 0; k < nodes.length; k++) {
            double value = values[nodes[k] * components];
            value = isState ? measures[k] * (value - levels[parts.of(nodes[k])]) : value;
            own[modes[k]] += (1 - shares[k]) * value;
            own[modes[k] + 1] += shares[k] * value;
        }
        double[] amounts = solve(ranks.sum(own));
        for (int k = 0; k < nodes.length; k++) {
            double amount = (1 - shares[k]) * amounts[modes[k]] + shares[k] * amounts[modes[k] + 1];
            values[nodes[k] * components] -= amount * (isState ? 1 : measures[k]);
        }
    }

    /** Thomas's algorithm. */
    private double[] solve(double[] right) {
        double[] pivots = new double[right.length];
        pivots[0] = gram[0];
        for (int k = 1; k < right.length; k++) {
            double factor = gram[2 * k - 1] / pivots[k - 1];
            pivots[k] = gram[2 * k] - factor * gram[2 * k - 1];
            right[k] -= factor * right[k - 1];
        }
        for (int k = right.length - 1; k >= 0; k--) {
            right[k] = (right[k] - (k + 1 < right.length ? gram[2 * k + 1] * right[k + 1] : 0)) / pivots[k];
        }
        return right;
    }
}
