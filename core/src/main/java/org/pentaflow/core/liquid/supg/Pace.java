package org.pentaflow.core.liquid.supg;

import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodeRates;

/**
 * The longest step T to which a liquid's elements may be stretched in time. Where the liquid is slow, nothing else would keep τ
 * below the time in which the whole flow changes, and the stabilisation would then carry a share of the flow that u does not show.
 *
 * <p>T grows with time, but is cut to ‖u‖ / ‖∂u/∂t‖ after each slab. So it does not depend on the step.
 */
final class Pace {
    /** dT/dt. A slow rise keeps τ nearly constant through a cycle of a flow that swings. */
    private static final double GROWTH = 0.1;

    private static final String KEY = "pace";

    /** T after the last slab, in seconds. */
    private double reached;

    Pace(Notes saved) {
        reached = saved.number(KEY, 0);
    }

    /**
     * A liquid that starts in motion may be stretched at once to the time in which it crosses a cell. From 0, every tenfold rise of T
     * would take a little of its velocity, and shorter steps would never converge.
     * T is also no longer than the time in which the given velocities change by as much as the highest speed. Collective.
     *
     * @param guess the first one, with the boundaries' values
     */
    void start(Ensemble ranks, Slab slab, NodeRates rates, double[] previous, double[] guess) {
        int m = slab.spaceDimension() + 1;
        double[] highest =
                new double[3]; // of the cells crossed in a second, the speed, and its change by the boundaries
        for (int node = 0; node < slab.ownedNodes(); node++) {
            double speed = Vectors.length(previous, node * m + 1, m - 1);
            highest[0] = Math.max(highest[0], speed * rates.perSpeed(node) / rates.measure(node));
            highest[1] = Math.max(highest[1], speed);
            for (int at = node * m + 1; at < (node + 1) * m; at++) {
                highest[2] = Math.max(highest[2], Math.abs(guess[at] - previous[at]));
            }
        }
        highest = ranks.max(highest);
        reached = highest[0] > 0 ? Math.min(1 / highest[0], slab.duration() * highest[1] / highest[2]) : 0;
    }

    /** T in a slab that has no past. */
    static double atFirst(double duration) {
        return GROWTH * duration;
    }

    /** T in the next slab. */
    double during(double duration) {
        return reached + GROWTH * duration;
    }

    /** Collective. Takes a solved slab. A liquid at rest starts anew. */
    void follow(Ensemble ranks, Slab slab, NodeRates rates, double[] previous, double[] state) {
        int m = slab.spaceDimension() + 1;
        double[] squares = new double[2];
        for (int vertex = 0; vertex < slab.vertexCount() && slab.topNode(vertex) < slab.ownedNodes(); vertex++) {
            int node = slab.topNode(vertex);
            for (int at = node * m + 1; at < (node + 1) * m; at++) {
                squares[0] += rates.measure(node) * state[at] * state[at];
                squares[1] += rates.measure(node) * (state[at] - previous[at]) * (state[at] - previous[at]);
            }
        }
        squares = ranks.sum(squares);
        double duration = slab.duration();
        double norm = Math.sqrt(squares[0]);
        double change = Math.sqrt(squares[1]);
        reached = norm * duration < during(duration) * change
                ? norm * duration / change
                : norm > 0 ? during(duration) : 0;
    }

    void save(Notes notes) {
        notes.set(KEY, reached);
    }
}
