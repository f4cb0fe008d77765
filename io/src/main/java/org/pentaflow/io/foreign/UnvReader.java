package org.pentaflow.io.foreign;

import com.carrotsearch.hppc.LongIntHashMap;
import java.io.IOException;
import java.nio.file.Path;
import org.pentaflow.core.Places;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.elements.MeshContent;
import org.pentaflow.io.elements.MeshInput;
import org.pentaflow.io.elements.Shape;
import org.pentaflow.io.mesh.MeshRemarks;

/** Reads I-DEAS universal files, as Salome and Gmsh write them: nodes, elements, and named groups of elements. */
public final class UnvReader {
    private static final String DELIMITER = "-1";
    private static final int ELEMENT_ENTITY = 8;

    /** @param corners where they stand among the nodes, which in second order run round the edges; none if they come first */
    private record Kind(Shape shape, int nodes, int... corners) {}

    private final MeshInput input;
    private final MeshContent content;
    private final ElementList elements;
    private final LongIntHashMap elementOfLabel = new LongIntHashMap();

    private UnvReader(MeshInput input) {
        this.input = input;
        content = new MeshContent(input);
        elements = new ElementList(input);
    }

    public static SimplexMesh read(Path file, MeshRemarks remarks) {
        return MeshInput.read(file, input -> new UnvReader(input).readAll()).toMesh(file, remarks);
    }

    private MeshContent readAll() throws IOException {
        while (input.nextMark() >= 0) {
            String delimiter = input.line();
            if (!delimiter.equals(DELIMITER)) {
                throw input.unexpected("-1, which starts a dataset", delimiter);
            }
            switch (MeshInput.words(input.line())[0]) {
                case "164" -> readUnits();
                case "2411", "781" -> readNodes();
                case "2412" -> readElements();
                case "2435", "2452", "2467", "2477" -> readGroups();
                case "2417", "2429", "2430", "2432" -> {
                    content.warn("groups of this old kind are not read; save them as dataset 2467");
                    skipDataset();
                }
                default -> skipDataset();
            }
        }
        return elements.addTo(content);
    }

    private void readUnits() throws IOException {
        input.line();
        double perMetre = input.real();
        if (perMetre != 1) {
            content.warn("its unit is " + Places.number(1 / perMetre)
                    + " m, but coordinates are read as they stand; mesh.scale converts them");
        }
        skipDataset();
    }

    private void readNodes() throws IOException {
        for (long label = input.textInteger(); label != -1; label = input.textInteger()) {
            input.restOfLine();
            content.addTag(label);
            content.readPosition();
        }
    }

    private void readElements() throws IOException {
        for (long label = input.textInteger(); label != -1; label = input.textInteger()) {
            int descriptor = input.integer();
            skipNumbers(3);
            int count = input.integer();
            Kind kind = kindOf(descriptor, count);
            skipNumbers(kind.shape == Shape.LINE ? 3 : 0); // a beam's orientation and cross sections
            long[] nodes = new long[count];
            for (int k = 0; k < count; k++) {
                nodes[k] = input.textInteger();
            }
            if (!elementOfLabel.putIfAbsent(label, elements.add(kind.shape, nodes, kind.corners))) {
                throw input.error("element " + label + " is listed twice");
            }
        }
    }

    private Kind kindOf(int descriptor, int nodes) {
        Kind kind =
                switch (descriptor) {
                    case 11, 21, 22, 23, 24 -> nodes == 3 ? new Kind(Shape.LINE, 3, 0, 2) : new Kind(Shape.LINE, 2);
                    case 41, 51, 61, 74, 81, 91 -> new Kind(Shape.TRIANGLE, 3);
                    case 42, 52, 62, 72, 82, 92 -> new Kind(Shape.TRIANGLE, 6, 0, 2, 4);
                    case 44, 54, 64, 71, 84, 94 -> new Kind(Shape.QUADRILATERAL, 4);
                    case 45, 55, 65, 75, 85, 95 -> new Kind(Shape.QUADRILATERAL, 8, 0, 2, 4, 6);
                    case 111 -> new Kind(Shape.TETRAHEDRON, 4);
                    case 118 -> new Kind(Shape.TETRAHEDRON, 10, 0, 2, 4, 9);
                    case 112 -> new Kind(Shape.PRISM, 6);
                    case 113 -> new Kind(Shape.PRISM, 15, 0, 2, 4, 9, 11, 13);
                    case 115 -> new Kind(Shape.HEXAHEDRON, 8);
                    case 116 -> new Kind(Shape.HEXAHEDRON, 20, 0, 2, 4, 6, 12, 14, 16, 18);
                    case 312 -> new Kind(Shape.PYRAMID, 5);
                    default -> throw input.error("element type " + descriptor + " is not supported; mesh with order 1");
                };
        if (kind.nodes != nodes) {
            throw input.error("an element of type " + descriptor + " has " + kind.nodes + " nodes, not " + nodes);
        }
        return kind;
    }

    private void readGroups() throws IOException {
        for (int tag = input.integer(); tag != -1; tag = input.integer()) {
            skipNumbers(6);
            int count = input.count(input.textInteger());
            input.restOfLine();
            String given = input.restOfLine();
            String name = given.isEmpty() ? Integer.toString(tag) : given;
            boolean hasElements = false;
            for (int k = 0; k < count; k++) {
                boolean isElement = input.integer() == ELEMENT_ENTITY;
                long label = input.textInteger();
                skipNumbers(2);
                if (isElement) {
                    join(label, tag, name);
                }
                hasElements |= isElement;
            }
            if (!hasElements && count > 0) {
                content.warn("the group \"" + name
                        + "\" holds only nodes, so it is no boundary; make it a group of faces or edges");
            }
        }
    }

    private void join(long label, int tag, String name) {
        int element = elementOfLabel.getOrDefault(label, -1);
        if (element < 0) {
            throw input.error("the group \"" + name + "\" holds element " + label + ", which the file does not have");
        }
        elements.putInGroup(element, tag);
        content.name(elements.dimensionOf(element), tag, name);
    }

    private void skipNumbers(int count) throws IOException {
        for (int k = 0; k < count; k++) {
            input.textInteger();
        }
    }

    private void skipDataset() throws IOException {
        String line;
        do {
            line = input.line();
        } while (!line.equals(DELIMITER));
    }
}
