package org.pentaflow.cluster;

import java.util.List;
import java.util.function.Consumer;

/** The signals that ask a run to stop well. */
public final class Signals {
    private Signals() {}

    /** From now on they no longer end the process. The handler gets the name, on a thread of its own. */
    public static void onStop(Consumer<String> handler) {
        for (String name : List.of("USR1", "TERM", "INT")) {
            sun.misc.Signal.handle(new sun.misc.Signal(name), signal -> handler.accept("SIG" + name));
        }
    }
}
