package org.pentaflow.jobs.run;

import java.util.Set;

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

    /** As a launcher reports SIGKILL. */
    public static final int RANK_KILLED = 137;

    /** The codes with which the ranks end by themselves. */
    public static final Set<Integer> OF_RANKS =
            Set.of(FINISHED, BAD_INPUT, NO_CONVERGENCE, INTERNAL_FAULT, INTERRUPTED);

    private ExitCode() {}
}
