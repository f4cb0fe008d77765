package org.pentaflow.jobs.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pentaflow.cluster.RankCommand;
import org.pentaflow.cluster.Signals;
import org.pentaflow.core.InputException;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.jobs.report.RunReport;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.jobs.run.FolderLock;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.jobs.run.RunRequest;
import org.pentaflow.solver.run.RunFolder;

/** One run, from the preparation of its output folder to the end of its ranks. */
public final class Launch implements AutoCloseable {
    private final RunRequest request;
    private final RunFolder folder;
    private final FolderLock lock;
    private final boolean compiled;
    private final Consumer<String> warnings;

    /**
     * Locks the folder, and leaves in it what the ranks read.
     *
     * @param restart empty for a new run; otherwise a checkpoint's name, or "" for the folder's latest
     */
    public Launch(
            PreparedCase prepared,
            RunRequest request,
            boolean force,
            Optional<String> restart,
            Consumer<String> warnings) {
        this.request = request;
        this.warnings = warnings;
        compiled = request.lanes() != 1 && prepared.setup().equation() instanceof SupgEquation;
        folder = request.folder();
        Optional<Restart> named =
                restart.filter(name -> !name.isEmpty()).map(name -> Restart.from(Path.of(name), folder, prepared));
        boolean hasCheckpoint = Files.exists(folder.checkpoint()) || Files.exists(folder.previousCheckpoint());
        Optional<Path> earlier = named.isPresent() || (restart.isPresent() && hasCheckpoint)
                ? Optional.empty()
                : prepared.earlierResult();
        Folders.create(folder.path());
        lock = FolderLock.forCommand(folder, warnings);
        folder.drafts().forEach(Folders::delete);
        Folders.delete(folder.stopFile());
        Signals.onStop(this::requestStop);
        Optional<Restart> source =
                named.isPresent() || restart.isEmpty() ? named : Restart.latest(folder, prepared, warnings);
        if (source.isEmpty()) {
            begin(force, restart.isPresent(), earlier);
        }
        prepared.writeTo(folder);
        source.ifPresent(Restart::install);
        Folders.delete(folder.summary());
    }

    /**
     * Returns the exit code.
     *
     * @param starter the words that start the ranks; none for mpirun
     */
    public int run(List<String> starter, long heapBytes) {
        System.gc(); // gives the memory of the whole mesh back to the node
        return report(explained(Ranks.launch(
                starter,
                request.ranks(),
                heapBytes,
                compiled ? RankCommand.QUICK_JIT : List.of(),
                RunRank.class,
                request.toArguments())));
    }

    /** Solves on one rank, in this process. Returns the exit code. */
    public int runAlone() {
        return report(RunRank.runAlone(request, lock));
    }

    /** Ranks tell of their own failures. An exit code that is not theirs comes from a signal or the launcher, and needs words. */
    private int explained(int code) {
        if (ExitCode.OF_RANKS.contains(code) || !lock.isHeld()) {
            return code;
        }
        if (hasStatus("interrupted")
                || hasStatus("finished")) { // the launcher failed only after the ranks had done their work
            return hasStatus("finished") ? ExitCode.FINISHED : ExitCode.INTERRUPTED;
        }
        String message = "pentaflow: "
                + (code == ExitCode.RANK_KILLED
                        ? "a rank was killed by SIGKILL, which most often means that its node ran out of memory; use more nodes, or fewer ranks on each"
                        : "the launcher ended with exit code " + code
                                + " before the run did; a rank may have crashed, or its node run out of memory")
                + ". Add --restart to go on from the last checkpoint.";
        System.err.println(message);
        Folders.append(folder.log(), message + "\n", () -> {});
        return code == ExitCode.CHECK_FAILED ? ExitCode.INTERNAL_FAULT : code;
    }

    private boolean hasStatus(String status) {
        return Files.exists(folder.summary())
                && Folders.readText(folder.summary()).contains("\"status\" : \"" + status + '"');
    }

    private int report(int code) {
        if (!lock.isHeld()) {
            if (code == ExitCode.FINISHED) {
                lock.check();
            }
            return code;
        }
        if (code == ExitCode.FINISHED && !Files.exists(folder.summary())) {
            throw new InputException(folder.path()
                    + ": the launcher ended without running the ranks to their end; add --restart to go on");
        }
        try {
            if (Files.exists(folder.summary())) {
                RunReport.write(folder, code != ExitCode.INTERRUPTED);
            }
        } catch (InputException | OutOfMemoryError e) {
            warnings.accept("no report was written: " + e.getMessage());
        }
        return code;
    }

    @Override
    public void close() {
        if (lock.isHeld()) {
            Folders.delete(folder.stopFile());
        }
        lock.close();
    }

    private void begin(boolean force, boolean restart, Optional<Path> earlier) {
        // A run that was killed or failed before its first checkpoint has nothing that a new start would not redo.
        if (!force && (restart ? Files.exists(folder.summary()) && !hasStatus("failed") : folder.holdsResults())) {
            throw new InputException(folder.path()
                    + (restart
                            ? " holds results but no checkpoint; give"
                            : " holds earlier results; give --restart to go on,")
                    + " another --out, or --force to replace them");
        }
        if (restart) {
            System.out.println(folder.path() + " has no checkpoint yet: starting from the beginning");
        }
        earlier.ifPresent(result -> {
            AtomicFile.copy(result, folder.initialState());
            if (Files.exists(ResultSeries.meshBeside(result))) {
                AtomicFile.copy(ResultSeries.meshBeside(result), folder.initialMesh());
            } else {
                Folders.delete(folder.initialMesh());
            }
        });
        folder.clear();
    }

    /** A file reaches the ranks through any starter, and also while they are still starting. */
    private void requestStop(String signal) {
        Path file = request.folder().stopFile();
        if (Files.exists(file) && request.terminal()) {
            Runtime.getRuntime().halt(ExitCode.KILLED);
        }
        System.err.println("\nStopping" + (request.terminal() ? "; press Ctrl-C again to end at once" : ""));
        AtomicFile.writeText(file, signal);
    }
}
