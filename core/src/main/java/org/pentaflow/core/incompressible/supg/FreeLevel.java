package org.pentaflow.core.incompressible.supg;

import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.incompressible.TimeIntervals;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodeRates;

/**
 * In an enclosed domain the equations leave p free by any continuous function of time that is linear in each of the
 * {@link TimeIntervals}, and hold one condition too many for each. This class takes those modes out of both. Collective.
 */
final class FreeLevel {
    private final Ensemble ranks;
    private final int components;
    /** For each owned node: its interval, how far through it it lies, and its ∫ N. */
    private final int[] intervals;

    private final double[] shares;
    private final double[] measures;
    /** The products of the hat functions with each other are tridiagonal: for each, the diagonal and what follows it. */
    private final double[] gram;

    FreeLevel(Ensemble ranks, Slab slab, NodeRates rates) {
        this.ranks = ranks;
        components = slab.spaceDimension() + 1;
        boolean steady = slab.type() == ElementType.SPATIAL;
        TimeIntervals times = steady
                ? new TimeIntervals(new double[] {0}, new double[] {1})
                : TimeIntervals.of(ranks, slab.coordinates(), components, slab.elements(), slab.nodesPerElement());
        intervals = new int[slab.ownedNodes()];
        shares = new double[intervals.length];
        measures = new double[intervals.length];
        double[] own = new double[2 * (times.count() + 1)];
        for (int node = 0; node < intervals.length; node++) {
            int k = times.holding(slab.time(node));
            double share = (1 + times.local(k, slab.time(node))) / 2;
            intervals[node] = k;
            shares[node] = share;
            measures[node] = rates.measure(node);
            own[2 * k] += measures[node] * (1 - share) * (1 - share);
            own[2 * k + 1] += measures[node] * (1 - share) * share;
            own[2 * k + 2] += measures[node] * share * share;
        }
        gram = ranks.sum(own);
        if (steady) {
            gram[2] = 1;
        }
    }

    /** Gives the pressure a mean of zero. */
    void removeFromState(double[] state) {
        remove(state, true);
    }

    /** Spreads any net flow through the boundary evenly over the domain. */
    void removeFromResidual(double[] residual) {
        remove(residual, false);
    }

    private void remove(double[] values, boolean isState) {
        double[] own = new double[gram.length / 2];
        for (int node = 0; node < intervals.length; node++) {
            double value = values[node * components] * (isState ? measures[node] : 1);
            own[intervals[node]] += (1 - shares[node]) * value;
            own[intervals[node] + 1] += shares[node] * value;
        }
        double[] amounts = solve(ranks.sum(own));
        for (int node = 0; node < intervals.length; node++) {
            double amount = (1 - shares[node]) * amounts[intervals[node]] + shares[node] * amounts[intervals[node] + 1];
            values[node * components] -= amount * (isState ? 1 : measures[node]);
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
