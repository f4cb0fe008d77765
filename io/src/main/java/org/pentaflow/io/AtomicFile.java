package org.pentaflow.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;
import org.pentaflow.core.InputException;

/** Files that are either whole or absent: written under another name, then renamed. */
public final class AtomicFile {
    private AtomicFile() {}

    public static Path draftOf(Path file) {
        return file.resolveSibling(file.getFileName() + ".part");
    }

    /**
     * For a file that several nodes write. A client of NFS may still know a name as that of the last file, so each draft has its own.
     *
     * @param token the same on all of them
     */
    public static Path draftOf(Path file, long token) {
        return file.resolveSibling(file.getFileName() + "." + Long.toHexString(token) + ".part");
    }

    /** Its drafts of either kind that are on disk. */
    public static List<Path> draftsOf(Path file) {
        return Folders.list(
                file.toAbsolutePath().resolveSibling(""),
                Pattern.quote(String.valueOf(file.getFileName())) + "(\\.\\p{XDigit}+)?\\.part");
    }

    public static void writeText(Path file, String text) {
        writeDraft(file, text.getBytes(StandardCharsets.UTF_8), true);
        publish(file);
    }

    /** Begins a file's draft, or adds to it. {@link #publish} ends it. */
    public static void writeDraft(Path file, byte[] bytes, boolean isFirst) {
        try {
            Files.write(
                    draftOf(file),
                    bytes,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE,
                    isFirst ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND);
        } catch (IOException e) {
            discard(file);
            throw FileErrors.cannot("write", file, e);
        }
    }

    public static void copy(Path source, Path file) {
        try {
            Files.copy(source, draftOf(file), StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            discard(file);
            throw FileErrors.cannot("write", file, e);
        }
        publish(file);
    }

    /** Flushes the draft to disk, and then gives it the file's name. */
    public static void publish(Path file) {
        publish(file, () -> {});
    }

    /** @param makeRoom runs once the draft is safe, just before it takes the name */
    public static void publish(Path file, Runnable makeRoom) {
        try {
            flush(draftOf(file));
        } catch (InputException e) {
            discard(file);
            throw e;
        }
        makeRoom.run();
        Folders.rename(draftOf(file), file);
    }

    /** Waits until a file, or a folder's list of files, is on disk. */
    public static void flush(Path file) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException e) {
            if (!Files.isDirectory(file)) { // some cluster file systems cannot flush a folder
                throw FileErrors.cannot("write", file, e);
            }
        }
    }

    /** Removes a failed draft, if it can. */
    private static void discard(Path file) {
        draftOf(file).toFile().delete();
    }
}
