package org.pentaflow.io.foreign;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.elements.MeshContent;
import org.pentaflow.io.elements.MeshInput;
import org.pentaflow.io.elements.Shape;
import org.pentaflow.io.mesh.MeshRemarks;

/** Reads SU2's text format, of one zone. Markers become groups, numbered from 1 in their order. */
public final class Su2Reader {
    private static final Pattern KEYWORD = Pattern.compile("(\\w+)\\s*=\\s*(.*)");

    private final MeshInput input;
    private final MeshContent content;
    private final ElementList elements;
    private final List<String> markers = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private int dimension;
    private int markersLeft;
    private int marker;

    private Su2Reader(MeshInput input) {
        this.input = input;
        content = new MeshContent(input);
        elements = new ElementList(input);
    }

    public static SimplexMesh read(Path file, MeshRemarks remarks) {
        return MeshInput.read(file, input -> new Su2Reader(input).readAll()).toMesh(file, remarks);
    }

    private MeshContent readAll() throws IOException {
        boolean inOtherSection = false;
        for (String line = nextLine(); !line.isEmpty(); line = nextLine()) {
            Matcher keyword = KEYWORD.matcher(line);
            if (keyword.matches()) {
                inOtherSection = !readSection(keyword.group(1).toUpperCase(Locale.ROOT), keyword.group(2));
            } else if (!inOtherSection) {
                throw input.unexpected("a keyword, as the last count is used up", line);
            }
        }
        if (markersLeft > 0 || !seen.containsAll(List.of("NELEM", "NPOIN", "NMARK"))) {
            throw input.cutOff();
        }
        return elements.addTo(content);
    }

    /** False for a section of no use here, such as those for design. */
    private boolean readSection(String key, String value) throws IOException {
        if (key.equals("NZONE") ? count(value) > 1 : !seen.add(key) && key.matches("NDIME|NELEM|NPOIN|NMARK")) {
            throw input.error("the file has several zones; save the one to solve on as a file of its own");
        }
        if (dimension == 0 && List.of("NELEM", "NPOIN", "NMARK").contains(key)) {
            throw input.error("NDIME must come before " + key);
        }
        switch (key) {
            case "NDIME" -> {
                dimension = count(value);
                if (dimension != 2 && dimension != 3) {
                    throw input.error("NDIME must be 2 or 3");
                }
            }
            case "NELEM" -> readElements(count(value), dimension);
            case "NPOIN" -> readPoints(count(value));
            case "NMARK" -> markersLeft = count(value);
            case "MARKER_TAG" -> beginMarker(value.replaceAll("^[\"']|[\"']$", ""));
            case "MARKER_ELEMS" -> readMarker(count(value));
            default -> {
                return false;
            }
        }
        return true;
    }

    private void beginMarker(String name) {
        if (markersLeft == 0 || name.isEmpty()) {
            throw input.error(name.isEmpty() ? "this marker has no name" : "this marker is one more than NMARK counts");
        }
        if (!markers.contains(name)) {
            markers.add(name);
        }
        marker = markers.indexOf(name) + 1;
    }

    private void readMarker(int count) throws IOException {
        if (marker == 0) {
            throw input.error("MARKER_TAG must come before MARKER_ELEMS");
        }
        int first = elements.size();
        readElements(count, dimension - 1);
        for (int element = first; element < elements.size(); element++) {
            elements.putInGroup(element, marker);
        }
        if (count > 0) {
            content.name(dimension - 1, marker, markers.get(marker - 1));
        }
        marker = 0;
        markersLeft--;
    }

    /** A row may end in its own number. */
    private void readElements(int count, int wanted) throws IOException {
        for (int k = 0; k < count; k++) {
            String[] words = row();
            long number = input.whole(words[0]);
            Shape.Type type = VtkTypes.of(number)
                    .filter(known -> known.shape().dimension == wanted)
                    .orElseThrow(() -> input.error(
                            "element type " + number + " is not a linear element of " + wanted + " dimensions"));
            if (words.length <= type.nodes() || words.length > type.nodes() + 2) {
                throw input.error("an element of type " + number + " has " + type.nodes() + " nodes, but this row has "
                        + (words.length - 1) + " numbers");
            }
            long[] nodes = new long[type.nodes()];
            Arrays.setAll(nodes, node -> input.whole(words[node + 1]));
            elements.add(type.shape(), nodes, VtkTypes.cornerPlaces(number));
        }
    }

    /** Points count from 0 in their order, whatever number their rows end in. */
    private void readPoints(int count) throws IOException {
        for (int point = 0; point < count; point++) {
            String[] words = row();
            if (words.length < dimension) {
                throw input.error("a point needs " + dimension + " coordinates");
            }
            content.addTag(point);
            for (int axis = 0; axis < 3; axis++) {
                content.addCoordinate(axis < dimension ? input.real(words[axis]) : 0);
            }
        }
    }

    private int count(String value) {
        return input.count(input.whole(value.split("\\s", 2)[0]));
    }

    private String[] row() throws IOException {
        String line = nextLine();
        if (line.isEmpty()) {
            throw input.cutOff();
        }
        if (line.contains("=")) {
            throw input.unexpected("more rows, by the last count", line);
        }
        return MeshInput.words(line);
    }

    /** Without comments; empty at the end. */
    private String nextLine() throws IOException {
        while (!input.atEnd()) {
            String line = input.restOfLine();
            line = line.contains("%") && !line.startsWith("MARKER_TAG")
                    ? line.substring(0, line.indexOf('%')).strip()
                    : line;
            if (!line.isEmpty()) {
                return line;
            }
        }
        return "";
    }
}
