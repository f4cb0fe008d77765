package org.pentaflow.jobs.run;

/** What the commands exit with. */
public final class ExitCode {
    public static final int FINISHED = 0;
    public static final int CHECK_FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int NO_CONVERGENCE = 3;
    public static final int INTERNAL_FAULT = 70;
    public static final int INTERRUPTED = 75;
    /** As a shell reports Ctrl-C. */
    public static final int KILLED = 130;

    private ExitCode() {}
}
