package org.pentaflow.solver.newton;

/** The Courant number of a solve's pseudo-time, which grows while Newton's steps go well. It is infinite if there is none. */
final class PseudoSteps {
    /**
     * The factor on the pseudo-time step after a full step. It doubles with each further step that lowers the residual, up to the second number.
     * Thin cells need Courant numbers of 1e7 before the damping no longer counts, which ten good steps then reach.
     */
    private static final double COURANT_GROWTH = 2;

    private static final double MOST_COURANT_GROWTH = 8;

    /** A whole step that multiplies the residual by more than this was too long, though it is kept. */
    private static final double OVERSHOOT = 2;

    /** Below this Courant number a step falls short by its damping far more than by the error of the quick Jacobian. */
    private static final double QUICK_COURANT = 100;

    /**
     * A liquid's pseudo-time follows its residual, by switched evolution relaxation. These are
     * the factor that carries the pseudo-time over a plateau and the largest factor, which keeps one lucky step from ending the damping.
     */
    private static final double STEADY_RISE = 1.2;

    private static final double MOST_RISE = 4;

    /** The range of the factor on the pseudo-time step after a shortened step. It undoes about one growth. */
    private static final double LEAST_COURANT_CUT = 0.7;

    private static final double MOST_COURANT_CUT = 0.5;

    private double courant;

    /** The last steps in a row that were whole, and lowered the residual. */
    private int goodSteps;

    PseudoSteps(double firstCourant) {
        courant = firstCourant;
    }

    double courant() {
        return courant;
    }

    boolean damps() {
        return Double.isFinite(courant);
    }

    /** Whether the last step went badly, so that the next needs the Jacobian of the new Courant number. */
    boolean hasFaltered() {
        return damps() && goodSteps == 0;
    }

    /** Whether the quick Jacobian will do, after so many steps. */
    boolean suitsQuickJacobian(int steps) {
        return !damps() || (courant < QUICK_COURANT && goodSteps == steps);
    }

    void count(boolean wasGood) {
        goodSteps = wasGood ? goodSteps + 1 : 0;
    }

    /**
     * @param fraction the share of the last step that was taken
     * @param contraction the share of the residual that it left
     * @param steered whether the pseudo-time follows the residual
     */
    void follow(double fraction, double contraction, boolean linearSolveFailed, boolean steered) {
        if (fraction < 1 || linearSolveFailed) {
            courant *= steered
                    ? MOST_COURANT_CUT * Math.max(fraction, MOST_COURANT_CUT)
                    : Math.max(Math.min(fraction, LEAST_COURANT_CUT), MOST_COURANT_CUT);
        } else if (steered) {
            courant *= Math.min(STEADY_RISE / contraction, MOST_RISE);
        } else {
            courant *= contraction > OVERSHOOT
                    ? MOST_COURANT_CUT
                    : Math.min(MOST_COURANT_GROWTH, Math.scalb(COURANT_GROWTH, Math.max(0, goodSteps - 1)));
        }
    }
}
