package org.pentaflow.jobs.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.pentaflow.cluster.Machine;
import org.pentaflow.cluster.Starter;
import org.pentaflow.core.InputException;
import org.pentaflow.io.gmsh.GmshRunner;
import org.pentaflow.jobs.launch.SizeEstimate;
import org.pentaflow.jobs.run.Ranks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "doctor", description = "Report versions and vector width, and run a parallel smoke test.")
final class DoctorCommand implements Callable<Integer> {
    private static final long HEAP_BYTES = 256L << 20;

    @Option(names = "--launcher", paramLabel = "COMMAND", description = "What starts the ranks (default: mpirun).")
    String launcher = "";

    @Option(
            names = {"-n", "--ranks"},
            paramLabel = "RANKS",
            description = "MPI ranks (default: 2).")
    int ranks = 2;

    @Override
    public Integer call() throws IOException {
        List<String> starter = RunCommand.starterOf(launcher);
        if (ranks < 1) {
            throw new InputException("-n must be at least 1, but is " + ranks);
        }
        System.out.println("Pentaflow    " + Main.class.getPackage().getImplementationVersion());
        System.out.println("Machine      " + Machine.processor() + ", " + Machine.cores() + " cores, "
                + SizeEstimate.gigabytes(Machine.memoryBytes()));
        System.out.println("Java         " + Runtime.version());
        System.out.println("Gmsh         " + GmshRunner.version().orElse("not found; only .geo files need it"));
        // Other nodes have temporary folders of their own.
        Path file = Starter.of(starter).isLocal()
                ? Files.createTempFile("pentaflow", ".h5")
                : Path.of("pentaflow-doctor-" + ProcessHandle.current().pid() + ".h5")
                        .toAbsolutePath();
        try {
            return Ranks.launch(
                    starter,
                    ranks,
                    HEAP_BYTES,
                    List.of(),
                    SmokeTest.class,
                    List.of(file.toString(), Integer.toString(ranks)));
        } finally {
            Files.deleteIfExists(file);
        }
    }
}
