package org.pentaflow.jobs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pentaflow.io.FileErrors;

/** The output folder of a run, and the names of its files. */
public record RunFolder(Path path) {
    /** The case as run, with its overrides. */
    public Path caseFile() {
        return path.resolve("case.as-run.toml");
    }

    /** The mesh as run, scaled. */
    public Path mesh() {
        return path.resolve("mesh.as-run.h5");
    }

    public Path series() {
        return path.resolve("results.xdmf");
    }

    public Path history() {
        return path.resolve("history.csv");
    }

    public Path log() {
        return path.resolve("run.log");
    }

    public Path summary() {
        return path.resolve("summary.json");
    }

    public boolean holdsResults() {
        return Stream.of(series(), history(), summary()).anyMatch(Files::exists);
    }

    /** Creates the folder, or removes from it what an earlier run wrote. Other files stay. */
    public void clear() {
        try {
            Files.createDirectories(path);
            for (Path file : List.of(summary(), series(), history(), log())) {
                Files.deleteIfExists(file);
            }
            deleteIn(path.resolve("results"), "(step-\\d+|mesh)\\.h5");
        } catch (IOException e) {
            throw FileErrors.cannot("prepare the output folder", path, e);
        }
    }

    private static void deleteIn(Path folder, String pattern) throws IOException {
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    if (file.getFileName().toString().matches(pattern)) {
                        Files.delete(file);
                    }
                }
            }
        }
    }
}
