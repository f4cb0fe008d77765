package org.pentaflow.core.gas.kernel;

import org.pentaflow.core.supg.Input;

/** The names of the inputs of a gas's volume kernels, beside its source. */
public final class GasInputs {
    /** The state that sets the SUPG weight, if that is frozen. */
    public static final Input.Name FROZEN_STATE = new Input.Name("frozen state", Input.Place.BY_NODE);
    /** The speed that marks a node for first order, -1 for shock capturing, or 0. */
    public static final Input.Name MARKS = new Input.Name("marks", Input.Place.BY_NODE);

    public static final Input.Name ACCELERATION = new Input.Name("acceleration", Input.Place.BY_NODE);
    /** The Mach number below which τ is preconditioned no further. */
    public static final Input.Name MACH_FLOOR = new Input.Name("Mach floor", Input.Place.SHARED);

    private GasInputs() {}
}
