package org.pentaflow.jobs.run;

import java.nio.file.Files;
import java.util.Optional;
import org.pentaflow.cluster.Signals;
import org.pentaflow.io.Folders;

/** The reasons to stop before the end. */
public final class StopRequests {
    private static final double SAFETY = 1.5;
    /** For the summary, the report and the end of the processes. */
    private static final double EXIT_SECONDS = 2;

    private static volatile String signal = "";

    private final RunContext context;
    private int steps;
    private double longestStep;
    private double longestWrite;

    StopRequests(RunContext context) {
        this.context = context;
    }

    /** Call it first of all: until then, these signals end the process. */
    public static void listen() {
        Signals.onStop(name -> signal = name);
    }

    void stepTook(double seconds) {
        steps++;
        longestStep = Math.max(longestStep, seconds);
    }

    void checkpointTook(double seconds) {
        longestWrite = Math.max(longestWrite, seconds);
    }

    /** Collective: all ranks get the same answer. */
    Optional<String> reason() {
        RunRequest request = context.request();
        // Until a checkpoint has been timed, allow it half a step.
        double needed = SAFETY * (longestStep + (longestWrite > 0 ? longestWrite : longestStep / 2)) + EXIT_SECONDS;
        String own = null;
        if (!signal.isEmpty()) {
            own = signal;
        } else if (context.comm().isRoot() && Files.exists(context.folder().stopFile())) {
            own = Folders.readText(context.folder().stopFile()).matches("SIG\\w+")
                    ? Folders.readText(context.folder().stopFile())
                    : "the stop file";
        } else if (steps >= request.stopAfter()) {
            own = "--stop-after";
        } else if (steps > 0 && context.timings().totalSeconds() + needed > request.wallSeconds()) {
            own = "--max-wall";
        }
        return context.comm().firstMessage(own);
    }
}
