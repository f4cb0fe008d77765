package org.pentaflow.io.foreign;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.elements.MeshContent;
import org.pentaflow.io.elements.MeshInput;
import org.pentaflow.io.elements.Shape;
import org.pentaflow.io.mesh.MeshRemarks;

/** Reads Medit's text format. An element's reference becomes its group, known by that number; 0 is none. */
public final class MeditReader {
    private static final Map<String, Shape.Type> TYPES = Map.ofEntries(
            type("edges", Shape.LINE, 2),
            type("triangles", Shape.TRIANGLE, 3),
            type("quadrilaterals", Shape.QUADRILATERAL, 4),
            type("tetrahedra", Shape.TETRAHEDRON, 4),
            type("pyramids", Shape.PYRAMID, 5),
            type("prisms", Shape.PRISM, 6),
            type("pentahedra", Shape.PRISM, 6),
            type("hexahedra", Shape.HEXAHEDRON, 8),
            type("hexaedra", Shape.HEXAHEDRON, 8),
            type("tetraedra", Shape.TETRAHEDRON, 4),
            type("edgesp2", Shape.LINE, 3),
            type("trianglesp2", Shape.TRIANGLE, 6),
            type("quadrilateralsq2", Shape.QUADRILATERAL, 9),
            type("tetrahedrap2", Shape.TETRAHEDRON, 10),
            type("hexahedraq2", Shape.HEXAHEDRON, 27));

    /** The sections of the format that hold no elements. */
    private static final String NO_ELEMENTS =
            "meshversionformatted|corners|ridges|identifier|geometry|boundingbox|time|iterations|angleofcornerbound"
                    + "|(required|normal|tangent|sol|dsol|isol|subdomain|parallel|global|vertexon|verticeson|edgeon|edgeson|triangleon|triangleson|cracked|equivalenced|physicsreference|meshsupport)\\w*";

    private final MeshInput input;
    private final MeshContent content;
    private final ElementList elements;
    private long dimension;
    private long vertices;

    private MeditReader(MeshInput input) {
        this.input = input;
        content = new MeshContent(input);
        elements = new ElementList(input);
    }

    public static SimplexMesh read(Path file, MeshRemarks remarks) {
        return MeshInput.read(file, input -> new MeditReader(input).readAll()).toMesh(file, remarks);
    }

    private static Map.Entry<String, Shape.Type> type(String keyword, Shape shape, int nodes) {
        return Map.entry(keyword, new Shape.Type(shape, nodes));
    }

    /** Some programs write no End. */
    private MeshContent readAll() throws IOException {
        boolean inOtherSection = true;
        for (String word = word(); !word.equalsIgnoreCase("End"); word = skipComments() < 0 ? "End" : word()) {
            if (Character.isLetter(word.charAt(0))) {
                String keyword = word.toLowerCase(Locale.ROOT);
                inOtherSection = !readSection(keyword);
                if (inOtherSection
                        && keyword.matches("[a-z]\\w{3,40}")
                        && !keyword.matches(NO_ELEMENTS)
                        && skipComments() >= '1'
                        && skipComments() <= '9') {
                    content.warn("the section \"" + word + "\" at line " + input.place()
                            + " is unknown, and was left out; any elements in it are missing");
                }
            } else if (!inOtherSection) {
                throw input.unexpected("a keyword, as the last count is used up", word);
            }
        }
        return elements.addTo(content);
    }

    /** False for a section of no use here, such as Ridges or Normals. */
    private boolean readSection(String keyword) throws IOException {
        Shape.Type type = TYPES.get(keyword);
        if (type != null) {
            readElements(type);
        } else if (keyword.equals("dimension")) {
            dimension = whole();
        } else if (keyword.equals("vertices")) {
            readVertices();
        } else if (keyword.matches("(edges|triangles|quadrilaterals|tetrahedra|pyramids|prisms|hexahedra)[pq]\\d")) {
            throw input.error("elements of this order are not supported; mesh with order 1");
        } else {
            return false;
        }
        return true;
    }

    private void readVertices() throws IOException {
        if (dimension != 2 && dimension != 3) {
            throw input.error("a Dimension of 2 or 3 must come before the vertices");
        }
        for (int left = input.count(whole()); left > 0; left--) {
            content.addTag(++vertices);
            for (int axis = 0; axis < 3; axis++) {
                content.addCoordinate(axis < dimension ? input.real(word()) : 0);
            }
            word();
        }
    }

    private void readElements(Shape.Type type) throws IOException {
        long[] nodes = new long[type.nodes()];
        for (int left = input.count(whole()); left > 0; left--) {
            for (int k = 0; k < nodes.length; k++) {
                nodes[k] = whole();
            }
            int element = elements.add(type.shape(), nodes);
            int reference = Math.abs(input.integer());
            if (reference != 0) {
                elements.putInGroup(element, reference);
            }
        }
    }

    private long whole() throws IOException {
        return input.whole(word());
    }

    private String word() throws IOException {
        skipComments();
        return input.word();
    }

    private int skipComments() throws IOException {
        while (input.nextMark() == '#') {
            input.restOfLine();
        }
        return input.nextMark();
    }
}
