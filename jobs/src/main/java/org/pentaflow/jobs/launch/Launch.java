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
        return report(Ranks.launch(
                starter,
                request.ranks(),
                heapBytes,
                compiled ? RankCommand.QUICK_JIT : List.of(),
                RunRank.class,
                request.toArguments()));
    }

    /** Solves on one rank, in this process. Returns the exit code. */
    public int runAlone() {
        return report(RunRank.runAlone(request));
    }

    private int report(int code) {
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
        Folders.delete(folder.stopFile());
        lock.close();
    }

    private void begin(boolean force, boolean restart, Optional<Path> earlier) {
        // A run that was killed before its first checkpoint has no summary, and nothing that a new start would not
        // redo.
        if (!force && (restart ? Files.exists(folder.summary()) : folder.holdsResults())) {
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
