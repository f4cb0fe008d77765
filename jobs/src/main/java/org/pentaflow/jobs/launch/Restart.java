package org.pentaflow.jobs.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.FileErrors;
import org.pentaflow.io.Folders;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.jobs.run.Fingerprints;
import org.pentaflow.solver.run.RunFolder;

/** The checkpoint from which a run will go on, found and checked before anything is written. */
public record Restart(RunFolder folder, Path source) {
    /** The folder's latest sound checkpoint; none if it has never had one. */
    public static Optional<Restart> latest(RunFolder folder, PreparedCase prepared, Consumer<String> warnings) {
        List<String> damage = new ArrayList<>();
        for (Path file : folder.checkpoints()) {
            if (Files.exists(file)) {
                Checkpoint checkpoint;
                try {
                    checkpoint = Checkpoint.verify(file);
                } catch (InputException e) {
                    damage.add(e.getMessage());
                    continue;
                }
                checkFit(file, checkpoint, prepared);
                damage.forEach(
                        cause -> warnings.accept("a checkpoint is damaged: " + cause + "; going on from " + file));
                return Optional.of(new Restart(folder, file));
            }
        }
        if (!damage.isEmpty()) {
            throw new InputException("every checkpoint is damaged: " + String.join("; ", damage));
        }
        return Optional.empty();
    }

    /** The fingerprint of the mesh of the first of these checkpoints that is sound. */
    static Optional<String> meshOf(List<Path> files) {
        for (Path file : files) {
            try {
                return Optional.of(Fingerprints.of(Checkpoint.verify(file)).mesh());
            } catch (InputException e) {
                // The restart itself tells of a file that is missing or damaged.
            }
        }
        return Optional.empty();
    }

    public static Restart from(Path file, RunFolder folder, PreparedCase prepared) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + ": no such checkpoint");
        }
        checkFit(file, Checkpoint.verify(file), prepared);
        return new Restart(folder, file);
    }

    /** Makes it the folder's checkpoint.h5, and leaves no later one where the next restart would find it. */
    public void install() {
        if (isSource(folder.checkpoint())) {
            return;
        }
        Path draft = AtomicFile.draftOf(folder.checkpoint());
        AtomicFile.copy(source, draft);
        if (!isSource(folder.previousCheckpoint())) {
            Folders.delete(folder.previousCheckpoint());
        }
        AtomicFile.publish(folder.checkpoint(), () -> Folders.rename(folder.checkpoint(), folder.setAsideCheckpoint()));
    }

    private boolean isSource(Path file) {
        try {
            return Files.exists(file) && Files.isSameFile(source, file);
        } catch (IOException e) {
            throw FileErrors.cannot("read", file, e);
        }
    }

    private static void checkFit(Path file, Checkpoint checkpoint, PreparedCase prepared) {
        Fingerprints saved = Fingerprints.of(checkpoint);
        if (!saved.mesh().equals(prepared.fingerprints().mesh())) {
            throw new InputException(file + ": this checkpoint is of another mesh than " + prepared.meshName()
                    + "; restart with the mesh that wrote it");
        }
        if (!saved.groups().isEmpty()
                && !saved.groups().equals(prepared.fingerprints().groups())) {
            throw new InputException(file + ": this checkpoint is of another mesh than " + prepared.meshName()
                    + ", whose boundary groups have other names or numbers; restart with the mesh that wrote it");
        }
        List<String> changes = prepared.fingerprints().changesFrom(saved);
        if (!changes.isEmpty()) {
            throw new InputException(
                    file + ": the case has changed since this checkpoint, in " + String.join(", ", changes)
                            + "; a restart may change only the end time, time steps, solver and output. For other changes, start a new run with initial.from");
        }
        double end = prepared.setup().time().end();
        if (end > 0 && checkpoint.number("time") > end * (1 + 1e-9)) {
            throw new InputException(file + ": this checkpoint is at t = " + Places.number(checkpoint.number("time"))
                    + ", after time.end = " + Places.number(end));
        }
    }
}
