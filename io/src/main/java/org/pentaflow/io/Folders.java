package org.pentaflow.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** File operations whose failures are messages for the user. */
public final class Folders {
    private Folders() {}

    public static Path create(Path folder) {
        try {
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw FileErrors.cannot("create the folder", folder, e);
        }
    }

    /** The entries whose names match a regular expression, sorted; none if there is no such folder. */
    public static List<Path> list(Path folder, String pattern) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches(pattern))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileErrors.cannot("list", folder, e);
        }
    }

    public static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw FileErrors.cannot("remove", file, e);
        }
    }

    /** Does nothing if the source is absent. */
    public static void rename(Path source, Path target) {
        try {
            if (Files.exists(source)) {
                Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw FileErrors.cannot("rename", source, e);
        }
    }

    /** UTF-8, or UTF-16 with a byte-order mark. */
    public static String readText(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            boolean wide = bytes.length > 1 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | bytes[1]) == -1;
            String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (IOException e) {
            throw FileErrors.cannot("read", file, e);
        }
    }

    /** The guard runs again once the file is open, so text that it lets pass goes to that file, whatever happens to the folder. */
    public static void append(Path file, String text, Runnable guard) {
        guard.run();
        try (Writer writer = Files.newBufferedWriter(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            guard.run();
            writer.write(text);
        } catch (IOException e) {
            throw FileErrors.cannot("write", file, e);
        }
    }
}
