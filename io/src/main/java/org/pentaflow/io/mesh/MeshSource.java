package org.pentaflow.io.mesh;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.BuiltInMeshes;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.foreign.MeditReader;
import org.pentaflow.io.foreign.Su2Reader;
import org.pentaflow.io.foreign.UnvReader;
import org.pentaflow.io.foreign.VtkReader;
import org.pentaflow.io.gmsh.GmshReader;
import org.pentaflow.io.gmsh.GmshRunner;
import org.pentaflow.io.mfem.MfemReader;

/** Loads whatever a user may name as a mesh, which it knows by its content. */
public final class MeshSource {
    private static final String BY_MESHIO =
            "convert it with: meshio convert FILE NEW.vtk, which keeps no sets of nodes or sides";
    private static final String EXPORT = "export it from its mesher as SU2, UNV or Gmsh's .msh";
    private static final String AS_BODY = "name it as the file of a [body], or mesh the volume inside it";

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
        String head = MeshKind.headOf(file);
        return switch (MeshKind.of(head)) {
            case GMSH -> GmshReader.read(file, remarks);
            case MFEM -> MfemReader.read(file, remarks::warn);
            case SU2 -> Su2Reader.read(file, remarks);
            case MEDIT -> MeditReader.read(file, remarks);
            case UNV -> UnvReader.read(file, remarks);
            case VTK -> VtkReader.read(file, remarks);
            case HDF5 -> hdf5(file, head);
            case CGNS -> throw refusal(file, "a CGNS file", EXPORT);
            case EXODUS -> throw refusal(file, "an Exodus file", BY_MESHIO);
            case ABAQUS -> throw refusal(file, "an Abaqus file", BY_MESHIO);
            case VTK_XML ->
                throw refusal(file, "a VTK file in XML (VTU)", "convert it with: meshio convert FILE NEW.vtk");
            case BINARY_MEDIT ->
                throw refusal(file, "a binary Medit file", "convert it with: meshio convert FILE NEW.mesh");
            case FLUENT -> throw refusal(file, "a Fluent mesh", EXPORT);
            case STL -> throw refusal(file, "an STL surface", AS_BODY);
            case OTHER_TEXT -> byName(file, name, parameters, remarks);
            case OTHER_BINARY -> throw name.endsWith(".stl") ? refusal(file, "an STL surface", AS_BODY) : unknown(file);
        };
    }

    private static SimplexMesh hdf5(Path file, String head) {
        if (head.contains("CGNS") && !head.contains("pentaflow ")) {
            throw refusal(file, "a CGNS file", EXPORT);
        }
        if (head.contains("num_el_blk") && !head.contains("pentaflow ")) {
            throw refusal(file, "an Exodus file", BY_MESHIO);
        }
        return MeshFile.read(file);
    }

    /** Gmsh runs whatever it is given as a script, so it gets only text that is named as one. The readers say what a file lacks. */
    private static SimplexMesh byName(Path file, String name, Map<String, Double> parameters, MeshRemarks remarks) {
        return switch (name.replaceFirst("(?s).*\\.", "").replaceFirst("^msh\\d+", "msh")) {
            case "geo" -> GmshRunner.mesh(file, parameters, remarks);
            case "msh" -> GmshReader.read(file, remarks);
            case "mesh", "mfem" -> MfemReader.read(file, remarks::warn);
            case "su2" -> Su2Reader.read(file, remarks);
            case "h5" -> MeshFile.read(file);
            default -> throw unknown(file);
        };
    }

    private static InputException unknown(Path file) {
        return new InputException(
                file
                        + ": unknown kind of mesh; give a Gmsh .msh or .geo, SU2, Medit, UNV, legacy VTK, MFEM or Pentaflow .h5 file");
    }

    private static InputException refusal(Path file, String kind, String remedy) {
        return new InputException(file + ": this is " + kind + ", which is not read as a mesh; " + remedy);
    }
}
