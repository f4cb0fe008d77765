package org.pentaflow.jobs.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.cluster.Machine;
import org.pentaflow.core.InputException;
import org.pentaflow.jobs.run.PreparedCase;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.jobs.run.RunFolder;
import org.pentaflow.jobs.run.RunRank;
import org.pentaflow.jobs.run.RunRequest;
import org.pentaflow.jobs.run.SizeEstimate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Solve a case on this machine.")
final class RunCommand implements Callable<Integer> {
    enum Kernel {
        VECTOR,
        SCALAR
    }

    @Mixin
    CaseOptions caseOptions;

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder (default: CASE.out here).")
    @Nullable
    Path out;

    @Option(names = "--force", description = "Replace earlier results in the output folder.")
    boolean force;

    @Option(names = "--kernel", paramLabel = "vector|scalar", description = "The element kernels (default: vector).")
    Kernel kernel = Kernel.VECTOR;

    @Parameters(index = "1..*", paramLabel = "PETSC OPTIONS", description = "After --, passed to PETSc.")
    List<String> petscOptions = new ArrayList<>();

    @Override
    public Integer call() {
        if (!petscOptions.isEmpty() && !petscOptions.get(0).startsWith("-")) {
            throw new InputException(
                    "unexpected \"" + petscOptions.get(0) + "\"; give one case file, and PETSc's options after --");
        }
        String name = String.valueOf(caseOptions.file.getFileName()).replaceFirst("(?i)\\.toml$", "");
        RunFolder folder = new RunFolder(out != null ? out : Path.of(name + ".out"));
        PreparedCase prepared = caseOptions.load(Main::warn);
        if (folder.holdsResults() && !force) {
            throw new InputException(
                    folder.path() + " holds earlier results; give another --out, or --force to replace them");
        }
        long needed = prepared.size().totalBytes(caseOptions.ranks);
        if (needed > Machine.memoryBytes() && System.getenv("SLURM_JOB_ID") == null) {
            Main.warn("this run may need " + SizeEstimate.gigabytes(needed) + ", and the machine has "
                    + SizeEstimate.gigabytes(Machine.memoryBytes()));
        }
        folder.clear();
        prepared.writeTo(folder);
        List<String> petsc = Stream.concat(prepared.flow().solver().petsc().stream(), petscOptions.stream())
                .toList();
        RunRequest request = new RunRequest(
                folder, kernel == Kernel.VECTOR, Boolean.getBoolean("pentaflow.terminal"), Main.START_MILLIS, petsc);
        return Ranks.launch(caseOptions.ranks, RunRank.class, request.toArguments());
    }
}
