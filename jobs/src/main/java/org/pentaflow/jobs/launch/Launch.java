package org.pentaflow.jobs.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pentaflow.cluster.Signals;
import org.pentaflow.core.InputException;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.jobs.run.FolderLock;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.jobs.run.RunFolder;
import org.pentaflow.jobs.run.RunRequest;

/**
 * One run, from its output folder to the end of its ranks.
 *
 * @param restart empty for a new run; otherwise a checkpoint's name, or "" for the folder's latest
 * @param starter the words that start the ranks; none for mpirun on this machine
 */
public record Launch(
        PreparedCase prepared,
        RunRequest request,
        boolean force,
        Optional<String> restart,
        List<String> starter,
        long heapBytes,
        Consumer<String> warnings) {
    /** Returns the exit code. */
    public int run() {
        RunFolder folder = request.folder();
        Optional<Restart> named =
                restart.filter(name -> !name.isEmpty()).map(name -> Restart.from(Path.of(name), folder, prepared));
        boolean hasCheckpoint = Files.exists(folder.checkpoint()) || Files.exists(folder.previousCheckpoint());
        Optional<Path> earlier = named.isPresent() || (restart.isPresent() && hasCheckpoint)
                ? Optional.empty()
                : prepared.earlierResult();
        Folders.create(folder.path());
        try (FolderLock lock = FolderLock.forCommand(folder, warnings)) {
            Folders.delete(folder.stopFile());
            Signals.onStop(signal -> requestStop());
            Optional<Restart> source =
                    named.isPresent() || restart.isEmpty() ? named : Restart.latest(folder, prepared, warnings);
            if (source.isEmpty()) {
                begin(earlier);
            }
            prepared.writeTo(folder);
            source.ifPresent(Restart::install);
            Folders.delete(folder.summary());
            int code = Ranks.launch(starter, request.ranks(), heapBytes, RunRank.class, request.toArguments());
            Folders.delete(folder.stopFile());
            return code;
        }
    }

    private void begin(Optional<Path> earlier) {
        RunFolder folder = request.folder();
        // A run that was killed before its first checkpoint has no summary, and nothing that a new start would not
        // redo.
        if (!force && (restart.isPresent() ? Files.exists(folder.summary()) : folder.holdsResults())) {
            throw new InputException(folder.path()
                    + (restart.isPresent()
                            ? " holds results but no checkpoint; give"
                            : " holds earlier results; give --restart to go on,")
                    + " another --out, or --force to replace them");
        }
        if (restart.isPresent()) {
            System.out.println(folder.path() + " has no checkpoint yet: starting from the beginning");
        }
        earlier.ifPresent(result -> AtomicFile.copy(result, folder.initialState()));
        folder.clear();
    }

    /** A file reaches the ranks through any starter, and also while they are still starting. */
    private void requestStop() {
        Path file = request.folder().stopFile();
        if (Files.exists(file) && request.terminal()) {
            Runtime.getRuntime().halt(ExitCode.KILLED);
        }
        System.err.println(
                "\nStopping after this step" + (request.terminal() ? "; press Ctrl-C again to end at once" : ""));
        Folders.append(file, "");
    }
}
