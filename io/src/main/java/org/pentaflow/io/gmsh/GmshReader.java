package org.pentaflow.io.gmsh;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.FileErrors;
import org.pentaflow.io.mesh.MeshRemarks;

/** Reads .msh files of formats 2.2 and 4.1, text or binary. Vertices are numbered by ascending node tag. */
public final class GmshReader {
    private final MshInput input;
    private final MshContent content;
    private final MshVersion4 version4;
    private final MshPeriodic periodic = new MshPeriodic();
    private int version;

    private GmshReader(MshInput input) {
        this.input = input;
        content = new MshContent(input);
        version4 = new MshVersion4(input, content);
    }

    public static SimplexMesh read(Path file, MeshRemarks remarks) {
        return read(file, file, remarks);
    }

    /** @param shown the file that messages about the mesh as a whole name */
    static SimplexMesh read(Path file, Path shown, MeshRemarks remarks) {
        GmshReader reader;
        try (InputStream stream = open(file)) {
            reader = new GmshReader(new MshInput(file, stream, Files.size(file)));
            reader.readSections();
        } catch (IOException e) {
            throw FileErrors.cannot("read", file, e);
        }
        try {
            if (reader.version == 0) {
                throw new InputException("this is not a Gmsh mesh: it has no $MeshFormat line");
            }
            SimplexMesh mesh = reader.content.toMesh(warning -> remarks.warn(shown + ": " + warning));
            reader.periodic.describe(mesh.dimension() - 1).ifPresent(remarks::periodic);
            return mesh;
        } catch (InputException e) {
            throw new InputException(shown + ": " + e.getMessage(), e);
        }
    }

    /** UTF-16, which only editors and shells write, is recoded in memory. */
    private static InputStream open(Path file) throws IOException {
        try (InputStream start = Files.newInputStream(file)) {
            int mark = start.read() << 8 | start.read();
            if (mark == 0xFEFF || mark == 0xFFFE) {
                String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_16);
                return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
            }
        }
        return Files.newInputStream(file);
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
