package org.pentaflow.core.boundary;

/** How the stabilisation of a march follows its time step. */
public enum Stabilisation {
    /** A short element counts as stretched in time, and the weight meets the jump. So the solution converges as the step shrinks. */
    STRETCHED,
    /** τ is that of the element as it is, and vanishes with the step. */
    PAPER
}
