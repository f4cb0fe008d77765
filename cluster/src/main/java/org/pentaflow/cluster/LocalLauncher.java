package org.pentaflow.cluster;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Starts ranks through mpirun or another starter, and waits for them. */
public final class LocalLauncher {
    /** Ranks that find this set end themselves if that process dies. */
    public static final String LAUNCHER_PID = "PENTAFLOW_LAUNCHER_PID";

    /** For a rank that nothing has started: Open MPI then needs no daemon, and looks for no network. Others ignore them. */
    public static final Map<String, String> ALONE = Map.of(
            "OMPI_MCA_ess_singleton_isolated",
            "1",
            "OMPI_MCA_pml",
            "ob1",
            "OMPI_MCA_btl",
            "self",
            "HWLOC_COMPONENTS",
            "-linuxio,-pci,-opencl,-gl",
            "HWLOC_PLUGINS_PATH",
            "");

    /**
     * At a shutdown every process gets SIGTERM, on which mpirun would kill the ranks before they have written their checkpoint. It ends when
     * they do. The option came with coreutils 8.31.
     */
    private static final List<String> DEAF_TO_SIGTERM = List.of("env", "--block-signal=TERM");

    private LocalLauncher() {}

    /** Whether this process may start MPI by itself, as no scheduler or starter would take it for one of its ranks. */
    public static boolean isFree() {
        return Stream.of("SLURM_JOB_ID", "PMIX_RANK", "PMI_RANK").allMatch(name -> System.getenv(name) == null);
    }

    /** Returns the exit code of the ranks. */
    public static int run(List<String> starter, int ranks, RankCommand rank) throws IOException {
        List<String> words = Starter.of(starter).command();
        if (!Machine.hasProgram(words.get(0))) {
            throw new IOException(words.get(0) + " is not on the path; install it, or load its module");
        }
        // In a session of its own, the starter does not get the terminal's Ctrl-C, on which it would kill the ranks.
        List<String> command = new ArrayList<>(List.of("setsid", "--wait"));
        if (Starter.of(starter).isLocal() && succeeds(DEAF_TO_SIGTERM, "true")) {
            command.addAll(DEAF_TO_SIGTERM);
        }
        command.addAll(words);
        command.addAll(List.of("-n", Integer.toString(ranks)));
        command.addAll(rank.words());
        ProcessBuilder builder = new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.INHERIT);
        builder.redirectInput(Path.of("/dev/null").toFile());
        builder.environment().remove(LAUNCHER_PID);
        Starter.of(starter).environment(ranks, Machine.cores()).forEach(builder.environment()::putIfAbsent);
        Process mpirun = builder.start();
        try (BufferedReader errors = mpirun.errorReader(StandardCharsets.UTF_8)) {
            errors.lines().forEach(System.err::println);
        }
        return mpirun.onExit().join().exitValue();
    }

    private static boolean succeeds(List<String> words, String last) throws IOException {
        return new ProcessBuilder(Stream.concat(words.stream(), Stream.of(last)).toList())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .onExit()
                        .join()
                        .exitValue()
                == 0;
    }
}
