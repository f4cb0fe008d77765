package org.pentaflow.jobs.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.pentaflow.core.InputException;
import org.pentaflow.jobs.launch.PreparedCase;
import org.pentaflow.solver.run.RunFolder;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of every command that takes a case. */
final class CaseOptions {
    @Parameters(index = "0", paramLabel = "CASE.toml", description = "The case file.")
    Path file;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Override a case key, as in time.slabs=100.")
    List<String> overrides = new ArrayList<>();

    @Option(
            names = {"-n", "--ranks"},
            paramLabel = "RANKS",
            description = "MPI ranks (default: 1).")
    int ranks = 1;

    @Parameters(index = "1..*", paramLabel = "PETSC OPTIONS", description = "After --, passed to PETSc.")
    List<String> petscOptions = new ArrayList<>();

    /** The case's name with .out, in the current folder. */
    Path defaultFolder() {
        return folderFor(file);
    }

    static Path folderFor(Path file) {
        return Path.of(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.toml$", "") + ".out");
    }

    PreparedCase load(Consumer<String> warnings) {
        check();
        return PreparedCase.load(file, overrides, warnings);
    }

    /** For a run that goes on in this folder. */
    PreparedCase resume(RunFolder folder, Consumer<String> warnings) {
        check();
        return PreparedCase.reload(file, overrides, folder).orElseGet(() -> loadToFit(folder.checkpoints(), warnings));
    }

    /** For a run that goes on from the first of these checkpoints that is sound. */
    PreparedCase loadToFit(List<Path> checkpoints, Consumer<String> warnings) {
        check();
        return PreparedCase.loadToFit(file, overrides, checkpoints, warnings);
    }

    private void check() {
        if (!petscOptions.isEmpty() && !petscOptions.get(0).startsWith("-")) {
            throw new InputException(
                    "unexpected \"" + petscOptions.get(0) + "\"; give one case file, and PETSc's options after --");
        }
        if (ranks < 1) {
            throw new InputException("-n must be at least 1, but is " + ranks);
        }
    }
}
