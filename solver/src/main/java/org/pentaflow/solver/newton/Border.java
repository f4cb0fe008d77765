package org.pentaflow.solver.newton;

/** A few more unknowns, which act on a system through its boundary values and are eliminated from each step of Newton's method. Collective. */
public interface Border {
    Border NONE = newton -> true;

    /** Lets them follow the system's state, and that state them. Tells whether they have settled. */
    boolean follow(Newton newton);

    /** Call it at the start of a solve. */
    default void begin() {}
}
