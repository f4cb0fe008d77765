package org.pentaflow.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Files that are either whole or absent: written under another name, then renamed. */
public final class AtomicFile {
    private AtomicFile() {}

    public static Path draftOf(Path file) {
        return file.resolveSibling(file.getFileName() + ".part");
    }

    public static void writeText(Path file, String text) {
        try {
            Files.writeString(draftOf(file), text);
        } catch (IOException e) {
            discard(file);
            throw FileErrors.cannot("write", file, e);
        }
        publish(file);
    }

    /** Flushes the draft to disk, and then gives it the file's name. */
    public static void publish(Path file) {
        try (FileChannel draft = FileChannel.open(draftOf(file), StandardOpenOption.WRITE)) {
            draft.force(true);
            Files.move(draftOf(file), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            discard(file);
            throw FileErrors.cannot("write", file, e);
        }
    }

    /** Removes a failed draft, if it can. */
    public static void discard(Path file) {
        draftOf(file).toFile().delete();
    }
}
