package org.pentaflow.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.pentaflow.core.InputException;

/** Turns a failed file operation into a message for the user. */
public final class FileErrors {
    private FileErrors() {}

    public static InputException cannot(String verb, Path file, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof java.nio.file.FileAlreadyExistsException) {
            reason = "a file of that name is in the way";
        } else if (cause instanceof FileSystemException known && known.getReason() != null) {
            reason = known.getReason();
        }
        return new InputException(file + ": cannot " + verb + ": " + reason, cause);
    }
}
