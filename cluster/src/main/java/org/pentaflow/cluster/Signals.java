package org.pentaflow.cluster;

import java.util.List;
import java.util.function.Consumer;

/** The signals that ask a run to stop well. */
public final class Signals {
    private Signals() {}

    /** From now on they no longer end the process. The handler gets the name, on a thread of its own. */
    public static void onStop(Consumer<String> handler) {
        handle(List.of("USR1", "TERM", "INT"), handler);
    }

    /** The same for those that a scheduler sends. Ctrl-C still ends the process. */
    public static void onSchedulerStop(Consumer<String> handler) {
        handle(List.of("USR1", "TERM"), handler);
    }

    private static void handle(List<String> names, Consumer<String> handler) {
        for (String name : names) {
            sun.misc.Signal.handle(new sun.misc.Signal(name), signal -> handler.accept("SIG" + name));
        }
    }
}
