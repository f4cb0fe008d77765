package org.pentaflow.jobs.run;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.pentaflow.core.InputException;
import org.pentaflow.io.FileErrors;
import org.pentaflow.solver.run.RunFolder;

/**
 * Keeps two runs out of one folder. The command and rank 0 each lock a byte of one file, and the system frees a lock when
 * its process ends, however that happens.
 */
public final class FolderLock implements AutoCloseable {
    private static final int COMMAND = 0;
    private static final int RANKS = 1;
    /** How long the ranks of a killed command may take to notice. */
    private static final int PATIENCE_MILLIS = 10_000;

    private static final int PAUSE_MILLIS = 50;

    private final RunFolder folder;
    private final FileChannel channel;
    /** The system's identity of the locked file, which no other can take while it is open. */
    private final Optional<Object> identity;

    private FolderLock(RunFolder folder) {
        this.folder = folder;
        try {
            channel = FileChannel.open(folder.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw FileErrors.cannot("write to the output folder", folder.path(), e);
        }
        identity = identityOnDisk();
    }

    public static FolderLock forCommand(RunFolder folder, Consumer<String> warnings) {
        FolderLock lock = new FolderLock(folder);
        try {
            lock.take(COMMAND, 0);
            lock.take(RANKS, PATIENCE_MILLIS).release();
        } catch (IOException e) {
            warnings.accept(
                    folder.path() + ": this file system has no locks, so nothing keeps a second run out of the folder");
        }
        return lock;
    }

    public static FolderLock forRanks(RunFolder folder) {
        FolderLock lock = new FolderLock(folder);
        try {
            lock.take(RANKS, PATIENCE_MILLIS);
            return lock;
        } catch (IOException e) {
            return lock; // the command has warned of it
        }
    }

    /** Whether the folder still has the file that was locked. */
    public boolean isHeld() {
        return identity.equals(identityOnDisk());
    }

    /** Fails if it has not: a second run could then be writing there. */
    public void check() {
        if (!isHeld()) {
            throw new InputException(
                    folder.path()
                            + ": the folder or its run.lock was removed or replaced under this run, which stops here, as two runs cannot write to one folder");
        }
    }

    private Optional<Object> identityOnDisk() {
        try {
            return Optional.of(Objects.requireNonNullElse(
                    Files.readAttributes(folder.lock(), BasicFileAttributes.class)
                            .fileKey(),
                    ""));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileErrors.cannot("close", folder.lock(), e);
        }
    }

    private FileLock take(int position, int patienceMillis) throws IOException {
        for (int waited = 0; waited <= patienceMillis; waited += PAUSE_MILLIS) {
            FileLock lock = channel.tryLock(position, 1, false);
            if (lock != null) {
                return lock;
            }
            java.util.concurrent.locks.LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
        }
        throw new InputException(
                folder.path() + ": another run is writing to this folder; stop it, or give another --out");
    }
}
