package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.Notes;

/** The remedies of a run that is one system, steady or on a space-time mesh. They act between two steps of Newton's method. */
final class WholeRunRemedies extends Remedies {
    /** Each collapse widens the marks by half, so by this one they span any mesh, and all nodes are marked. */
    private static final int LAST_COLLAPSE = 12;
    /** Up to this collapse, shock capturing round the trouble is tried, which costs less accuracy than first order. */
    private static final int MILD_REMEDIES = 3;

    /** The run is stuck if its residual has not fallen to this share in so many steps, of which p or T shortened some. A sound run converges in about twice as many. */
    private static final double PROGRESS = 0.7;

    private static final int MOST_IDLE_STEPS = 16;
    /** A captured shock needs about this many steps to move by a cell. */
    private static final int STEPS_PER_CELL = 3;

    private final boolean isSteady;

    /** The steps that a shock may take to cross the mesh. The residual does not fall before it stands. */
    private final int crossingSteps;

    /** Each owned node's share of the residual, summed over the later idle steps. */
    private final double[] blame;

    private double leastNorm = Double.POSITIVE_INFINITY;
    private int idleSteps;
    private int idleLimits;

    /** The marks that were dropped, until they prove to be needed. */
    private double[] released = new double[0];

    private int collapses;

    /** Whether the run has tried to do without its marks. */
    private boolean hasReleased;

    WholeRunRemedies(TroubledNodes troubled, double[] state, boolean isSteady) {
        super(troubled, state);
        this.isSteady = isSteady;
        blame = new double[slab.ownedNodes()];
        crossingSteps = isSteady
                ? (int) (STEPS_PER_CELL * Math.pow(ranks.sum(slab.ownedNodes()), 1.0 / slab.spaceDimension()))
                : 0;
    }

    @Override
    void recall(double[] marks, boolean capturesShocks) {
        slab.spread(marks, 1, troubled.speeds);
        wasLimited = false;
        dampsEachNode = hasAny(marks) && !isSteady;
    }

    @Override
    void restore(Notes saved) {
        collapses = (int) saved.number("collapses", 0);
        hasReleased = saved.number("marks_released", 0) > 0;
    }

    @Override
    void save(Notes notes) {
        notes.set("collapses", collapses);
        notes.set("marks_released", hasReleased ? 1 : 0);
    }

    @Override
    boolean mend(double[] first, double[] residual, boolean capturesShocks) {
        double norm = Math.sqrt(ranks.sum(Vectors.dot(residual, residual, residual.length)));
        int patience = MOST_IDLE_STEPS + (capturesShocks ? crossingSteps : 0);
        idleSteps = norm < PROGRESS * leastNorm ? 0 : idleSteps + 1;
        leastNorm = idleSteps == 0 ? norm : leastNorm;
        for (int node = 0; node < blame.length; node++) {
            blame[node] = idleSteps < patience - MOST_IDLE_STEPS / 2
                    ? 0
                    : blame[node] + Vectors.length(residual, node * m, m) / norm;
        }
        idleLimits = idleSteps == 0 ? 0 : idleLimits + (ranks.any(wasLimited) ? 1 : 0);
        boolean collapsed = hasCollapsed(first);
        wasLimited = false;
        if (collapses >= LAST_COLLAPSE || !(collapsed || (idleSteps >= patience && idleLimits > 0))) {
            return false;
        }
        double worst = ranks.max(DoubleStream.of(blame).max().orElse(0));
        BitSet lifted = lift(first);
        collapses++;
        dampsEachNode = !isSteady;
        restartWatch();
        if (released.length > 0) {
            System.arraycopy(released, 0, troubled.speeds, 0, released.length);
            released = new double[0];
            return true;
        }
        troubled.mark(
                node -> collapses == LAST_COLLAPSE || (collapsed ? lifted.get(node) : blame[node] == worst),
                state,
                node -> 0,
                Math.pow(1.5, collapses),
                collapses <= MILD_REMEDIES && !capturesShocks ? TroubledNodes.Cure.CAPTURE : TroubledNodes.Cure.SMEAR);
        return true;
    }

    /** Gives the nodes that are on their way to collapse the mean of their neighbours. */
    private BitSet lift(double[] first) {
        double[] before = state.clone();
        BitSet lifted = new BitSet();
        double share = Math.sqrt(COLLAPSED);
        for (int at = 0; at < slab.ownedNodes() * m; at++) {
            int c = at % m;
            if ((c == 0 || c == m - 1)
                    && before[at] < share * first[at]
                    && troubled.isBelow(before, at / m, c, share)) {
                lifted.set(at / m);
                state[at] = troubled.neighbours(at / m)
                        .mapToDouble(other -> before[other * m + c])
                        .average()
                        .orElseThrow();
            }
        }
        halo.update(state, m);
        return lifted;
    }

    private void restartWatch() {
        leastNorm = Double.POSITIVE_INFINITY;
        idleSteps = 0;
    }

    @Override
    boolean release() {
        if (hasReleased || collapses == 0) {
            return false;
        }
        hasReleased = true;
        collapses = Math.min(collapses, LAST_COLLAPSE - 1) - 1;
        released = troubled.speeds.clone();
        restartWatch();
        Arrays.fill(troubled.speeds, 0);
        return true;
    }
}
