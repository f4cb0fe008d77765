package org.pentaflow.solver.run;

import java.nio.file.Path;
import java.util.Locale;
import org.pentaflow.io.Folders;
import org.pentaflow.parallel.Communicator;

/** What a run tells its user, on the console and in run.log. Rank 0 speaks for all. Collective. */
public final class RunLog {
    private static final String ERASE_LINE = "\r\033[K";

    private final Communicator comm;
    private final Path file;
    private final boolean terminal;

    private final Runnable guard;

    /**
     * @param terminal whether progress may overwrite itself on the console
     * @param guard fails if the folder is no longer this run's
     */
    public RunLog(Communicator comm, Path file, boolean terminal, Runnable guard) {
        this.guard = guard;
        this.comm = comm;
        this.file = file;
        this.terminal = terminal;
    }

    /** For example "8 s", "3 min 20 s" or "2 h 05 min". */
    public static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 60) {
            return whole + " s";
        }
        return whole < 3600
                ? String.format(Locale.ROOT, "%d min %02d s", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%d h %02d min", whole / 3600, whole / 60 % 60);
    }

    public void say(String line) {
        write(line, () -> System.out.println((terminal ? ERASE_LINE : "") + line));
    }

    public void progress(String line) {
        write(line, () -> System.out.print(terminal ? ERASE_LINE + line : line + "\n"));
    }

    public void error(String line) {
        write(line, () -> System.err.println((terminal ? "\n" : "") + line));
    }

    private void write(String line, Runnable show) {
        comm.onRoot(() -> {
            show.run();
            System.out.flush();
            Folders.append(file, line + "\n", guard);
        });
    }
}
