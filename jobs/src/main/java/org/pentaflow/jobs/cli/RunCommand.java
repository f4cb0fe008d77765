package org.pentaflow.jobs.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.cluster.Allocation;
import org.pentaflow.cluster.LocalLauncher;
import org.pentaflow.cluster.Machine;
import org.pentaflow.cluster.RankCommand;
import org.pentaflow.cluster.Site;
import org.pentaflow.cluster.SlurmTasks;
import org.pentaflow.cluster.Starter;
import org.pentaflow.core.InputException;
import org.pentaflow.jobs.launch.Launch;
import org.pentaflow.jobs.launch.PreparedCase;
import org.pentaflow.jobs.run.RunRequest;
import org.pentaflow.jobs.settings.ShellWords;
import org.pentaflow.solver.run.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Solve a case.")
final class RunCommand implements Callable<Integer> {
    private static final Map<String, Integer> LANES =
            Map.of("vector", 0, "scalar", 1, "vector-2", 2, "vector-4", 4, "vector-8", 8);

    @Mixin
    CaseOptions caseOptions;

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder (default: CASE.out here).")
    @Nullable
    Path out;

    @Option(names = "--force", description = "Replace earlier results in the output folder.")
    boolean force;

    @Option(
            names = "--kernel",
            paramLabel = "vector|vector-N|scalar",
            description = "The element kernels (default: vector, the widest).")
    String kernel = "vector";

    @Option(
            names = "--restart",
            arity = "0..1",
            paramLabel = "FILE",
            description = "Go on from the folder's checkpoint, or from FILE.")
    @Nullable
    String restart;

    @Option(
            names = "--stop-after",
            paramLabel = "SLABS",
            description = "Checkpoint and stop after this many more slabs.")
    int stopAfter = Integer.MAX_VALUE;

    @Option(
            names = "--max-wall",
            paramLabel = "DURATION",
            converter = DurationConverter.class,
            description = "Checkpoint and stop within this time, as in 90s, 2h30m or 12:00:00.")
    double wallSeconds = Double.POSITIVE_INFINITY;

    @Option(names = "--launcher", paramLabel = "COMMAND", description = "What starts the ranks (default: mpirun).")
    String launcher = "";

    @Option(
            names = "--heap",
            paramLabel = "MIB",
            description = "Each rank's largest Java heap (default: a share of this machine).")
    long heapMebibytes;

    private long usualHeap;

    @Override
    public Integer call() {
        int tasks = SlurmTasks.siblings(System.getenv());
        if (tasks > 1) {
            throw new InputException("SLURM counts this process as one of " + tasks
                    + " tasks, but MPI as one of 1, so each would solve the whole case."
                    + " Use pentaflow submit, or run the command once, with -n " + tasks
                    + " --launcher 'srun --mpi=pmix'");
        }
        List<String> starter = starterOf(launcher);
        if (stopAfter < 1) {
            throw new InputException("--stop-after must be at least 1, but is " + stopAfter);
        }
        if (heapMebibytes != 0 && (heapMebibytes < RankCommand.LEAST_MEBIBYTES || heapMebibytes > Integer.MAX_VALUE)) {
            throw new InputException("--heap counts in MiB, and must be at least " + RankCommand.LEAST_MEBIBYTES
                    + " and below 2^31, but is " + heapMebibytes + "; 16 GB is --heap 16384");
        }
        try (Launch launch = prepare(Starter.of(starter).isLocal())) {
            if (caseOptions.ranks == 1 && starter.isEmpty() && heapMebibytes <= 0 && LocalLauncher.isFree()) {
                return launch.runAlone();
            }
            return launch.run(starter, heapMebibytes > 0 ? heapMebibytes << 20 : usualHeap);
        }
    }

    static List<String> starterOf(String launcher) {
        List<String> starter = new ArrayList<>();
        if (!ShellWords.split(launcher, starter)) {
            throw new InputException("--launcher: a quote is never closed");
        }
        return starter;
    }

    private Launch prepare(boolean onThisMachine) {
        Integer lanes = LANES.get(kernel.toLowerCase(Locale.ROOT));
        if (lanes == null) {
            throw new InputException(
                    "--kernel must be vector, vector-2, vector-4, vector-8 or scalar, but is \"" + kernel + "\"");
        }
        RunFolder folder = new RunFolder(out != null ? out : caseOptions.defaultFolder());
        PreparedCase prepared = "".equals(restart)
                ? caseOptions.resume(folder, Main::warn)
                : caseOptions.loadToFit(restart == null ? List.of() : List.of(Path.of(restart)), Main::warn);
        int ranks = caseOptions.ranks;
        if (onThisMachine) {
            prepared.size().checkFit(ranks, Machine.memoryBytes(), Main::warn);
        }
        // Ranks on other nodes do not share this one's memory, so they get at least what a submitted job would.
        usualHeap = Math.max(
                RankCommand.heapFor(Machine.memoryBytes(), ranks),
                onThisMachine
                        ? 0
                        : Allocation.of(Site.DEFAULT, ranks, prepared.size().heapBytes(), 0, 0)
                                .heapBytes());
        RunRequest request = new RunRequest(
                folder,
                ranks,
                lanes,
                Boolean.getBoolean("pentaflow.terminal"),
                Main.START_MILLIS,
                Machine.cpuSeconds() + Machine.childCpuSeconds(),
                stopAfter,
                wallSeconds,
                prepared.fingerprints(),
                prepared.meshWarning(),
                Stream.concat(prepared.setup().solver().petsc().stream(), caseOptions.petscOptions.stream())
                        .toList());
        return new Launch(prepared, request, force, Optional.ofNullable(restart), Main::warn);
    }
}
