package org.pentaflow.jobs.api;

/** A run ended with an error. The message is what the command printed. */
public final class JobFailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final int exitCode;

    JobFailedException(int exitCode, String message) {
        super(message);
        this.exitCode = exitCode;
    }

    /** 2 for bad input, 3 for no convergence, 70 for an internal fault. */
    public int exitCode() {
        return exitCode;
    }
}
