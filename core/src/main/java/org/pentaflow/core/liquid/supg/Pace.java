package org.pentaflow.core.liquid.supg;

import org.pentaflow.core.equation.Notes;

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
     *
     * @param crossing that time; infinite at rest
     * @param byBoundaries the time in which the given velocities change by as much as the highest speed
     */
    void start(double crossing, double byBoundaries) {
        reached = Double.isFinite(crossing) ? Math.min(crossing, byBoundaries) : 0;
    }

    /** T in a slab that has no past. */
    static double atFirst(double duration) {
        return GROWTH * duration;
    }

    /** T in the next slab. */
    double during(double duration) {
        return reached + GROWTH * duration;
    }

    /** Takes the norms of a solved slab's u and of its change. A liquid at rest starts anew. */
    void follow(double duration, double norm, double change) {
        reached = norm * duration < during(duration) * change
                ? norm * duration / change
                : norm > 0 ? during(duration) : 0;
    }

    void save(Notes notes) {
        notes.set(KEY, reached);
    }
}
