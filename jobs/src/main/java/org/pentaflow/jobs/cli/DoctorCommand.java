package org.pentaflow.jobs.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.pentaflow.cluster.Machine;
import org.pentaflow.io.gmsh.GmshRunner;
import org.pentaflow.jobs.launch.SizeEstimate;
import org.pentaflow.jobs.run.Ranks;
import picocli.CommandLine.Command;

@Command(name = "doctor", description = "Report versions and vector width, and run a two-rank smoke test.")
final class DoctorCommand implements Callable<Integer> {
    @Override
    public Integer call() throws IOException {
        System.out.println("Pentaflow    " + Main.class.getPackage().getImplementationVersion());
        System.out.println("Machine      " + Machine.processor() + ", " + Machine.cores() + " cores, "
                + SizeEstimate.gigabytes(Machine.memoryBytes()));
        System.out.println("Java         " + Runtime.version());
        System.out.println("Gmsh         " + GmshRunner.version().orElse("not found; only .geo files need it"));
        Path file = Files.createTempFile("pentaflow", ".h5");
        try {
            return Ranks.launch(2, SmokeTest.class, List.of(file.toString()));
        } finally {
            Files.deleteIfExists(file);
        }
    }
}
