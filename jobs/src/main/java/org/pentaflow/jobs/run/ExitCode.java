package org.pentaflow.jobs.run;

/** What the commands exit with. */
public final class ExitCode {
    public static final int FINISHED = 0;
    public static final int BAD_INPUT = 2;
    public static final int NO_CONVERGENCE = 3;
    public static final int INTERNAL_FAULT = 70;

    private ExitCode() {}
}
