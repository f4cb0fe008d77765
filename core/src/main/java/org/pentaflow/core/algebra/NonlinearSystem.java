package org.pentaflow.core.algebra;

import java.util.List;

/**
 * One rank's share of R(Y) = 0, as Newton's method sees it. Residuals, steps and the matrix are scaled: an entry of
 * order one is a change of order one, whatever its unit. Residuals and steps cover the owned nodes.
 */
public interface NonlinearSystem {
    /** Y at the owned nodes, then the ghosts. The solver keeps the ghosts current. */
    double[] state();

    SystemMatrix jacobian();

    /** Overwrites the residual. */
    void assemble(double[] residual);

    /**
     * Overwrites the Jacobian, for the state of the last residual.
     *
     * @param quick whether a cheaper approximation will do
     */
    void linearise(boolean quick);

    /** The parts of the last Jacobian that its matrix cannot hold. All ranks have as many. */
    default List<OuterProduct> outerProducts() {
        return List.of();
    }

    /** Adds a local pseudo-time step of the given Courant number to a freshly assembled Jacobian, if the system has one. */
    default void addPseudoTime(double courant) {}

    /** Gives the largest fraction of Y - step, up to 1, that keeps this rank's state physical. The system may note that it had to, and choose its remedies by that. */
    default double limit(double[] step) {
        return 1;
    }

    /** The Courant number of the pseudo-time with which a steady or whole-mesh solve begins; infinite for none. Collective. */
    default double firstCourant() {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * Whether the pseudo-time step is to follow the residual. A system that has bounds on its state need not: there it follows
     * the steps that {@link #limit} shortens.
     */
    default boolean steersByResidual() {
        return false;
    }

    /**
     * Whether the first step of a solve with a pseudo-time is to be taken whole, whatever it does to the residual. That suits a start which
     * breaks an equation that has no pseudo-time: a shorter pseudo-time step would only make the step that mends it more violent. Collective.
     */
    default boolean needsWholeFirstStep() {
        return false;
    }

    /**
     * How far the state may still be from the solution, as a share of its own variation, judged by the step that has just been taken. A slow
     * change leaves little residual, so a steady or whole-mesh solve also waits for this. Collective.
     *
     * @param before the owned state before that step
     * @param courant that of the step's pseudo-time
     */
    default double drift(double[] before, double courant) {
        return 0;
    }

    /** Lets choices that depend on the state follow it, after a step. Tells whether the equations have changed. Collective. */
    default boolean adapt() {
        return false;
    }

    /** Whether the state has gone where further steps are wasted. Collective. */
    default boolean isHopeless() {
        return false;
    }

    /** Once it is solved, drops what may have served only the way there. Tells whether the equations have changed. Collective. */
    default boolean relax() {
        return false;
    }

    /** Whether one exact step solves it. */
    default boolean isLinear() {
        return false;
    }

    /** For a message: an entry of the state, by its variable and position. */
    String describe(int entry);

    /** Sets the owned state to {@code from - fraction * step}. */
    void advance(double[] from, double[] step, double fraction);
}
