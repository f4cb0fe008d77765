package org.pentaflow.core.gas.assembly;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.slab.Slab;

/** What is done when Newton's method cannot keep p and T positive. Collective. */
abstract sealed class Remedies permits MarchRemedies, WholeRunRemedies {
    /** A node has collapsed if its p or T is below this share of a neighbour's and of its own before. That takes ten steps that each halve it. */
    static final double COLLAPSED = 1e-3;

    final TroubledNodes troubled;
    final Ensemble ranks;
    final Slab slab;
    final Halo halo;
    final double[] state;
    final int m;

    /** Whether each node shortens its own step, rather than all alike. */
    boolean dampsEachNode;

    /** Whether a step of the present attempt had to be shortened at one of this rank's nodes. */
    boolean wasLimited;

    Remedies(TroubledNodes troubled, double[] state) {
        this.troubled = troubled;
        this.state = state;
        ranks = troubled.ranks;
        slab = troubled.slab;
        halo = troubled.halo;
        m = slab.spaceDimension() + 2;
    }

    /** Takes the marks by vertex, of the slab before or of a checkpoint. */
    abstract void recall(double[] marks, boolean capturesShocks);

    /**
     * After a slab has failed, and its state is the first guess again. The marks follow from that guess, which does not
     * depend on the ranks. Tells whether another attempt is worth while.
     *
     * @param mayMark whether marks are due; with shock capturing, a shorter slab is the better remedy
     * @param residual the guess's scaled residual. It shows the jumps that an opening or a source is about to make.
     */
    boolean escalate(boolean mayMark, double[] residual) {
        return false;
    }

    /** After a slab has failed for good: whether p or T limited its steps, and it is long enough for a shock to cross a cell. */
    boolean wavesOutranCells() {
        return false;
    }

    /** After a step of Newton's method: marks the nodes that have collapsed, or where the residual stays. Tells whether there were any. */
    boolean mend(double[] first, double[] residual, boolean capturesShocks) {
        return false;
    }

    /** Once a run has converged, its marks may have served only the way there. Tells whether they have been dropped. */
    boolean release() {
        return false;
    }

    void restore(Notes saved) {}

    void save(Notes notes) {}

    boolean hasAny(double[] marks) {
        return ranks.any(DoubleStream.of(marks).anyMatch(mark -> mark != 0));
    }

    boolean hasCollapsed(double[] previous) {
        return ranks.any(wasLimited)
                && ranks.any(IntStream.range(0, slab.ownedNodes() * m)
                        .anyMatch(at -> (at % m == 0 || at % m == m - 1)
                                && state[at] < COLLAPSED * previous[at]
                                && troubled.isBelow(state, at / m, at % m, COLLAPSED)));
    }
}
