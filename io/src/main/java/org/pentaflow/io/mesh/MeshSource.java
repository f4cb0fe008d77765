package org.pentaflow.io.mesh;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.BuiltInMeshes;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.gmsh.GmshReader;
import org.pentaflow.io.gmsh.GmshRunner;
import org.pentaflow.io.mfem.MfemReader;

/** Loads whatever a user may name as a mesh. */
public final class MeshSource {
    private MeshSource() {}

    /** @param parameters values for the constants of a .geo file */
    public static SimplexMesh load(String mesh, Path folder, Map<String, Double> parameters, MeshRemarks remarks) {
        Path file = folder.resolve(mesh).normalize();
        String name = mesh.toLowerCase(Locale.ROOT);
        if (!Files.isRegularFile(file)) {
            if (BuiltInMeshes.NAMES.contains(name)) {
                return BuiltInMeshes.create(name);
            }
            throw new InputException(file + ": no such mesh file"
                    + (name.contains(".")
                            ? ""
                            : "; the built-in meshes are " + String.join(", ", BuiltInMeshes.NAMES)));
        }
        if (name.endsWith(".mesh") || name.endsWith(".mfem")) {
            return MfemReader.read(file, remarks::warn);
        }
        if (name.endsWith(".geo")) {
            return GmshRunner.mesh(file, parameters, remarks);
        }
        if (name.endsWith(".h5")) {
            return MeshFile.read(file);
        }
        if (name.matches(".*\\.msh\\d*")) {
            return GmshReader.read(file, remarks);
        }
        throw new InputException(file + ": unknown kind of mesh; give a .msh, .geo, .h5 or MFEM .mesh file");
    }
}
