package org.pentaflow.io.gmsh;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.FileErrors;
import org.pentaflow.io.mesh.MeshRemarks;

/** Meshes a .geo file with the gmsh on the path, or the one that PENTAFLOW_GMSH names. */
public final class GmshRunner {
    private GmshRunner() {}

    public static SimplexMesh mesh(Path geometry, MeshRemarks remarks) {
        return mesh(geometry, Map.of(), remarks);
    }

    /** As above, with values for the file's DefineConstant names. */
    public static SimplexMesh mesh(Path geometry, Map<String, Double> parameters, MeshRemarks remarks) {
        try {
            Path mesh = Files.createTempFile("pentaflow", ".msh");
            // An interrupt skips the finally block.
            mesh.toFile().deleteOnExit();
            try {
                // One thread makes the mesh repeatable. With -3, Gmsh stops at the geometry's own dimension.
                List<String> arguments =
                        new ArrayList<>(List.of(geometry.toAbsolutePath().toString(), "-3", "-nt", "1", "-v", "2"));
                parameters.forEach((name, value) -> arguments.addAll(List.of("-setnumber", name, value.toString())));
                arguments.addAll(List.of("-format", "msh41", "-bin", "-o", mesh.toString()));
                run(geometry, arguments)
                        .lines()
                        .filter(line -> line.startsWith("Warning"))
                        .limit(3)
                        .forEach(line -> remarks.warn(geometry + ": Gmsh: " + line));
                return GmshReader.read(mesh, geometry, remarks);
            } finally {
                Files.deleteIfExists(mesh);
            }
        } catch (IOException e) {
            throw FileErrors.cannot("mesh", geometry, e);
        }
    }

    public static Optional<String> version() {
        try {
            return Optional.of(run(Path.of("gmsh"), List.of("--version")).strip());
        } catch (InputException | IOException e) {
            return Optional.empty();
        }
    }

    static String run(Path subject, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(System.getenv().getOrDefault("PENTAFLOW_GMSH", "gmsh")));
        command.addAll(arguments);
        Process process;
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new InputException(
                    subject + ": cannot run " + command.get(0)
                            + "; install Gmsh, name it in PENTAFLOW_GMSH, or give a .msh file",
                    e);
        }
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        List<String> errors =
                output.lines().filter(line -> line.startsWith("Error")).limit(3).toList();
        if (process.onExit().join().exitValue() != 0 || !errors.isEmpty()) {
            throw new InputException(
                    subject + ": Gmsh failed:\n" + (errors.isEmpty() ? output.strip() : String.join("\n", errors)));
        }
        return output;
    }
}
