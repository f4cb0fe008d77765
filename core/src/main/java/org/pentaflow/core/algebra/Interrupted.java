package org.pentaflow.core.algebra;

/** A linear solve was given up, as the run is to stop. All ranks throw this together. */
public final class Interrupted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Interrupted() {
        super("the run was told to stop");
    }
}
