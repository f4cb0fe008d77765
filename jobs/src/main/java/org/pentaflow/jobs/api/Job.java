package org.pentaflow.jobs.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pentaflow.jobs.run.Ranks;

/** A run of a case, in processes of its own. Set it up, then call {@link #run}. */
public final class Job {
    private static final int INTERRUPTED = 75;

    private final Path caseFile;
    private final Path folder;
    private final List<String> options = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>();
    private int ranks = 1;
    private boolean quiet;

    /** A run of this case file into this output folder. */
    public Job(Path caseFile, Path folder) {
        this.caseFile = caseFile;
        this.folder = folder;
    }

    /** The number of MPI ranks; 1 unless set. */
    public Job ranks(int count) {
        ranks = count;
        return this;
    }

    /** Overrides a case key, as {@code --set} does. */
    public Job set(String key, Object value) {
        return options("--set", key + "=" + value);
    }

    /** Any other words of {@code pentaflow run}, such as {@code --force} or {@code --restart}. */
    public Job options(String... words) {
        options.addAll(List.of(words));
        return this;
    }

    /** Sets an environment variable for the run. */
    public Job environment(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Keeps progress and warnings off the console. Progress is still in run.log. */
    public Job quiet() {
        quiet = true;
        return this;
    }

    /**
     * Waits until the run has finished, or has stopped early with a checkpoint.
     *
     * @throws JobFailedException for bad input, no convergence or a fault
     */
    public Result run() {
        try {
            Process process = process()
                    .redirectOutput(quiet ? ProcessBuilder.Redirect.DISCARD : ProcessBuilder.Redirect.INHERIT)
                    .start();
            String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
            int code = process.onExit().join().exitValue();
            if (code != 0 && code != INTERRUPTED) {
                throw new JobFailedException(code, errors.strip());
            }
            System.err.print(quiet ? "" : errors);
            return Result.open(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The command, for a caller who starts and watches it. */
    public ProcessBuilder process() {
        List<String> words = new ArrayList<>(List.of(
                Ranks.command().toString(),
                "run",
                caseFile.toAbsolutePath().toString(),
                "-n",
                Integer.toString(ranks),
                "--out",
                folder.toAbsolutePath().toString()));
        words.addAll(options);
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().putAll(environment);
        return builder;
    }
}
