package org.pentaflow.core.gas.assembly;

import java.util.function.BooleanSupplier;

/**
 * The way to a steady flow may pass a shock that the flow does not have, and its capturing then only thickens the shear layers. So the
 * solution is tried once without it. Some flows find no steady state then, and go back to the one that they had.
 */
final class CapturingTrial {
    private enum Stage {
        UNTRIED,
        ON,
        OVER
    }

    /** A sound trial takes about half as many. */
    private static final int MOST_STEPS = 40;

    /** The solution with capturing, while the trial lasts. */
    private double[] kept = new double[0];

    private Stage stage = Stage.UNTRIED;
    private int steps;

    /** Tells whether it does, which is only the first time. */
    boolean begin(double[] state) {
        if (stage != Stage.UNTRIED) {
            return false;
        }
        stage = Stage.ON;
        kept = state.clone();
        return true;
    }

    /** After a step: if the trial has failed, ends it, restores the state, and tells so. */
    boolean fails(double[] state, BooleanSupplier hasCollapsed) {
        if (stage != Stage.ON || (++steps < MOST_STEPS && !hasCollapsed.getAsBoolean())) {
            return false;
        }
        System.arraycopy(kept, 0, state, 0, state.length);
        end();
        return true;
    }

    void end() {
        stage = stage == Stage.ON ? Stage.OVER : stage;
        kept = new double[0];
    }
}
