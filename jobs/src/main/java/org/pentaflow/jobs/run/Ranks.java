package org.pentaflow.jobs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntFunction;
import org.pentaflow.cluster.LocalLauncher;
import org.pentaflow.cluster.Machine;
import org.pentaflow.cluster.RankCommand;
import org.pentaflow.core.InputException;
import org.pentaflow.io.FileErrors;
import org.pentaflow.io.Folders;
import org.pentaflow.parallel.Communicator;

/** The two ends of a parallel program: starting its ranks, and being one. */
public final class Ranks {
    private Ranks() {}

    /** This installation, which holds bin/ and lib/. */
    public static Path home() {
        String given = System.getProperty("pentaflow.home");
        return given != null
                ? Path.of(given)
                : Path.of(java.net.URI.create(Ranks.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toString()))
                        .resolve("../..")
                        .normalize();
    }

    public static Path command() {
        return home().resolve("bin/pentaflow");
    }

    /** One of the installation's example cases. */
    public static Path example(String name) {
        return home().resolve("jobs/cases/" + name + ".toml");
    }

    /** Runs a main class on this machine, and returns its exit code. */
    public static int launch(int ranks, Class<?> main, List<String> arguments) {
        return launch(List.of(), ranks, RankCommand.heapFor(Machine.memoryBytes(), ranks), List.of(), main, arguments);
    }

    /** @param starter such as srun and its options; none for mpirun */
    public static int launch(
            List<String> starter,
            int ranks,
            long heapBytes,
            List<String> javaOptions,
            Class<?> main,
            List<String> arguments) {
        try {
            return LocalLauncher.run(
                    starter, ranks, new RankCommand(home(), heapBytes, javaOptions, main.getName(), arguments));
        } catch (IOException e) {
            throw new InputException("cannot start the ranks: " + e.getMessage(), e);
        }
    }

    /** Runs the program as one rank, and exits. Bad input must be thrown on all ranks. */
    public static void serve(List<String> petscOptions, ToIntFunction<Communicator> program) {
        endWithLauncher();
        if (MpiBuild.needsThreads()) {
            Communicator.configure(Map.of("PENTAFLOW_MPI_THREADS", "multiple"));
        }
        System.exit(work(petscOptions, program));
    }

    /** Runs the program as the only rank, in this process, which saves starting another. Returns the exit code. */
    public static int serveAlone(List<String> petscOptions, ToIntFunction<Communicator> program) {
        Communicator.configure(LocalLauncher.ALONE);
        // Open MPI gives all lone ranks of a user one folder, which a run that ends removes under one that starts.
        Path temporary = Path.of(System.getenv().getOrDefault("TMPDIR", "/tmp"));
        Path scratch;
        try {
            scratch = Files.createTempDirectory(Folders.create(temporary), "pentaflow-mpi");
        } catch (IOException e) {
            throw FileErrors.cannot("make a folder in it", temporary, e);
        }
        Communicator.configure(Map.of("OMPI_MCA_orte_tmpdir_base", scratch.toString()));
        scratch.toFile().deleteOnExit();
        return work(petscOptions, program);
    }

    private static int work(List<String> petscOptions, ToIntFunction<Communicator> program) {
        Communicator comm;
        try {
            comm = Communicator.start(petscOptions);
        } catch (InputException e) {
            System.err.println("pentaflow: " + e.getMessage());
            return ExitCode.BAD_INPUT;
        }
        int code = ExitCode.BAD_INPUT;
        try {
            code = program.applyAsInt(comm);
        } catch (InputException e) {
            if (comm.isRoot()) {
                System.err.println("pentaflow: " + e.getMessage());
            }
        } catch (OutOfMemoryError e) {
            System.err.println("pentaflow: rank " + comm.rank() + " is out of memory, with a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MiB; use a smaller mesh or more nodes");
            comm.abort(ExitCode.BAD_INPUT);
        }
        System.out.flush();
        comm.stop();
        return comm.isRoot() ? code : ExitCode.FINISHED;
    }

    /** Ranks that outlived their launcher would go on writing into a folder that is no longer locked. */
    private static void endWithLauncher() {
        String pid = System.getenv(LocalLauncher.LAUNCHER_PID);
        if (pid != null) {
            Thread watch = new Thread(() -> {
                while (Machine.isRunning(Long.parseLong(pid))) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
                }
                Runtime.getRuntime().halt(ExitCode.INTERNAL_FAULT);
            });
            watch.setDaemon(true);
            watch.start();
        }
    }
}
