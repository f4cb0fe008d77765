package org.pentaflow.io.gmsh;

import java.io.IOException;
import java.nio.file.Path;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.elements.MeshContent;
import org.pentaflow.io.elements.MeshInput;
import org.pentaflow.io.mesh.MeshRemarks;

/** Reads .msh files of formats 2.2 and 4.1, text or binary. Vertices are numbered by ascending node tag. */
public final class GmshReader {
    private final MeshInput input;
    private final MeshContent content;
    private final MshVersion4 version4;
    private final MshPeriodic periodic = new MshPeriodic();
    private int version;

    private GmshReader(MeshInput input) {
        this.input = input;
        content = new MeshContent(input);
        version4 = new MshVersion4(input, content);
    }

    public static SimplexMesh read(Path file, MeshRemarks remarks) {
        return read(file, file, remarks);
    }

    /** @param shown the file that messages about the mesh as a whole name */
    static SimplexMesh read(Path file, Path shown, MeshRemarks remarks) {
        GmshReader reader = MeshInput.read(file, input -> {
            GmshReader fresh = new GmshReader(input);
            fresh.readSections();
            return fresh;
        });
        if (reader.version == 0) {
            throw new InputException(shown + ": this is not a Gmsh mesh: it has no $MeshFormat line");
        }
        SimplexMesh mesh = reader.content.toMesh(shown, remarks);
        reader.periodic.describe(mesh.dimension() - 1).ifPresent(remarks::periodic);
        return mesh;
    }

    private void readSections() throws IOException {
        while (!input.atEnd()) {
            String line = input.restOfLine();
            if (!line.startsWith("$") || line.startsWith("$End")) {
                continue;
            }
            String end = "$End" + line.substring(1);
            if (version == 2 && line.equals("$Periodic")) {
                periodic.readVersion2(input);
            } else if (readSection(line)) {
                String found = input.word();
                if (!found.equals(end)) {
                    throw input.atEnd() ? input.cutOff() : input.unexpected(end, found);
                }
            } else {
                skipTo(end);
            }
        }
    }

    /** False for a section that holds nothing of use. */
    private boolean readSection(String name) throws IOException {
        switch (version + name) {
            case "0$MeshFormat" -> readFormat();
            case "2$PhysicalNames", "4$PhysicalNames" -> readNames();
            case "2$Nodes" -> MshVersion2.readNodes(input, content, false);
            case "2$ParametricNodes" -> MshVersion2.readNodes(input, content, true);
            case "2$Elements" -> MshVersion2.readElements(input, content);
            case "4$Entities" -> version4.readEntities(false);
            case "4$PartitionedEntities" -> version4.readEntities(true);
            case "4$Nodes" -> version4.readNodes();
            case "4$Elements" -> version4.readElements();
            case "4$Periodic" -> periodic.readVersion4(input);
            default -> {
                return false;
            }
        }
        return true;
    }

    private void readFormat() throws IOException {
        double format = input.real();
        if (format != 4.1 && !(format >= 2 && format < 3)) {
            throw input.error(
                    "format " + format + " is not supported; convert it with: gmsh FILE -0 -format msh41 -o NEW.msh");
        }
        version = (int) format;
        boolean binary = input.integer() != 0;
        int sizeBytes = input.integer();
        input.restOfLine();
        if (binary) {
            input.startBinary(sizeBytes);
        }
    }

    private void readNames() throws IOException {
        for (int left = input.count(input.textInteger()); left > 0; left--) {
            int dimension = (int) input.textInteger();
            int tag = (int) input.textInteger();
            String name = input.restOfLine().replaceAll("^\"|\"$", "");
            if (!name.isEmpty()) {
                content.name(dimension, tag, name);
            }
        }
    }

    private void skipTo(String end) throws IOException {
        while (!input.restOfLine().endsWith(end)) {
            if (input.atEnd()) {
                throw input.cutOff();
            }
        }
    }
}
