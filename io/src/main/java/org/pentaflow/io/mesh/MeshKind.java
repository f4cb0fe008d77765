package org.pentaflow.io.mesh;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pentaflow.io.FileErrors;

/** The formats that we know by the start of a file. The first that fits counts. */
enum MeshKind {
    HDF5("\\A\\x89HDF\\r\\n"),
    CGNS("\\A.{4}ADF Database"),
    EXODUS("\\ACDF[\\x01\\x02\\x05]"),
    BINARY_MEDIT("\\A(\\x01\\x00{3}[\\x01-\\x04]\\x00{3}|\\x00{3}\\x01\\x00{3}[\\x01-\\x04])"),
    GMSH("^\\h*\\$MeshFormat\\s"),
    MFEM("^\\h*MFEM .*mesh"),
    VTK("\\A\\s*# vtk DataFile"),
    VTK_XML("^\\h*(<\\?xml.*)?<VTKFile"),
    MEDIT("^\\h*MeshVersionFormatted\\s"),
    SU2("^\\h*(NDIME|NZONE)\\h*=\\h*\\d+\\h*(%.*)?$"),
    UNV("\\A\\s*-1\\h*\\R\\s*\\d+\\h*$"),
    FLUENT("\\A\\s*\\((0|1|2|4|10) "),
    ABAQUS("^\\*(heading|node)\\h*(,|$)"),
    STL("\\A\\s*solid\\b.*\\R\\s*facet"),
    OTHER_BINARY("\\x00"),
    OTHER_TEXT("");

    private static final int HEAD_BYTES = 1 << 16;

    private final Pattern sign;

    MeshKind(String sign) {
        this.sign = Pattern.compile(sign, Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);
    }

    static MeshKind of(String head) {
        return Stream.of(values())
                .filter(kind -> kind.sign.matcher(head).find())
                .findFirst()
                .orElseThrow();
    }

    /** The start of a file, with a character for each byte, unless it is UTF-16. */
    static String headOf(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] bytes = stream.readNBytes(HEAD_BYTES);
            String head = new String(bytes, StandardCharsets.ISO_8859_1);
            return head.startsWith("\u00fe\u00ff") || head.startsWith("\u00ff\u00fe")
                    ? new String(bytes, StandardCharsets.UTF_16)
                    : head.replaceFirst("^\u00ef\u00bb\u00bf", "");
        } catch (IOException e) {
            throw FileErrors.cannot("read", file, e);
        }
    }
}
