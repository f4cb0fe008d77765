package org.pentaflow.jobs.run;

/** Newton's method gave up. All ranks throw this together. */
public final class NoConvergence extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NoConvergence(String message) {
        super(message);
    }
}
