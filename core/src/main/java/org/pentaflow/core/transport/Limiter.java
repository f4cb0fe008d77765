package org.pentaflow.core.transport;

import java.util.Arrays;
import org.pentaflow.core.slab.Slab;

/**
 * Keeps a carried field within the bounds of its data. Once a slab is solved, it raises the smoothing θ at the vertices that have left them,
 * and the slab is solved again. A field that is smooth on its mesh never needs that, and so keeps its order.
 */
final class Limiter {
    /** The share of its range by which a field may pass its bounds: half of the 2 % that the manual promises. */
    static final double TOLERATED = 0.01;

    /** The θ that an excess of the whole range would get. The 10 % of SUPG at a step then gives about full upwinding. */
    private static final double PER_EXCESS = 10;

    /** More than this smears a front for no gain: what is left then comes from the shape of the cells. */
    private static final double MOST = 8;

    /** θ by node. */
    final double[] smoothing;

    private final Slab slab;

    Limiter(Slab slab) {
        this.slab = slab;
        smoothing = new double[slab.nodeCount()];
    }

    /**
     * Doubles θ and adds to it at each owned vertex whose top is out by over half of what is tolerated. Tells whether one that is out by more has gained.
     *
     * @param low may be infinite, as may {@code high}
     */
    boolean raise(double[] state, double low, double high, double range) {
        boolean isDue = false;
        for (int vertex = 0; vertex < slab.vertexCount() && slab.topNode(vertex) < slab.ownedNodes(); vertex++) {
            int top = slab.topNode(vertex);
            double excess = Math.max(state[top] - high, low - state[top]) / range;
            if (excess > TOLERATED / 2) {
                isDue |= excess > TOLERATED && smoothing[top] < MOST;
                Arrays.fill(
                        smoothing,
                        slab.firstNode()[vertex],
                        top + 1,
                        Math.min(MOST, 2 * smoothing[top] + PER_EXCESS * (excess - TOLERATED / 2)));
            }
        }
        return isDue;
    }
}
