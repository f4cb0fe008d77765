package org.pentaflow.io.foreign;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.elements.MeshContent;
import org.pentaflow.io.elements.MeshInput;
import org.pentaflow.io.elements.Shape;
import org.pentaflow.io.mesh.MeshRemarks;

/**
 * Reads unstructured grids in VTK's legacy format, text or binary, up to version 5. An array of whole numbers on the cells gives
 * the groups, known by those numbers; 0 is none.
 */
public final class VtkReader {
    /** The arrays in which Gmsh and meshio keep groups, the best first. */
    private static final List<String> GROUP_ARRAYS =
            List.of("gmsh:physical", "CellEntityIds", "medit:ref", "su2:tag", "cell_tags");

    private final MeshInput input;
    private final MeshContent content;
    private final ElementList elements;
    private final Map<String, double[]> wholeCellArrays = new LinkedHashMap<>();
    private double[] offsets = {0};
    private double[] nodes = {};
    private boolean hasOffsets;
    private boolean onCells;

    /** Of the arrays that follow. */
    private int rows;

    private VtkReader(MeshInput input) {
        this.input = input;
        content = new MeshContent(input);
        elements = new ElementList(input);
    }

    public static SimplexMesh read(Path file, MeshRemarks remarks) {
        return MeshInput.read(file, input -> new VtkReader(input).readAll()).toMesh(file, remarks);
    }

    private MeshContent readAll() throws IOException {
        hasOffsets = input.line().matches("(?i).*version\\s+[5-9].*");
        input.restOfLine();
        if (input.line().equalsIgnoreCase("BINARY")) {
            input.startBigEndian();
        }
        while (input.nextMark() >= 0) {
            readSection(header(1));
        }
        if (elements.size() != offsets.length - 1) {
            throw input.cutOff();
        }
        groupArray().ifPresent(this::group);
        return elements.addTo(content);
    }

    /**
     * Gmsh negates the number of a reversed element; if it has saved all elements, even points, -1 stands for no group. MED's families of
     * cells, which meshio writes as cell_tags, are all negative.
     */
    private void group(double[] tags) {
        boolean isSigned = Arrays.equals(tags, wholeCellArrays.get("CellEntityIds"));
        boolean savedAll = isSigned
                && IntStream.range(0, tags.length)
                        .anyMatch(cell -> tags[cell] == -1 && elements.dimensionOf(cell) == 0);
        boolean isNegated = isSigned || DoubleStream.of(tags).allMatch(tag -> tag <= 0);
        for (int cell = 0; cell < tags.length; cell++) {
            int tag = (int) (isNegated && !(savedAll && tags[cell] == -1) ? Math.abs(tags[cell]) : tags[cell]);
            if (tag > 0) {
                elements.putInGroup(cell, tag);
            }
        }
        if (!isNegated && DoubleStream.of(tags).anyMatch(tag -> tag < 0)) {
            content.warn(
                    "its groups have both signs, and the elements of the negative ones were put in no group; give them positive numbers");
        }
    }

    private Optional<double[]> groupArray() {
        Optional<String> known =
                GROUP_ARRAYS.stream().filter(wholeCellArrays::containsKey).findFirst();
        if (known.isEmpty() && wholeCellArrays.size() > 1) {
            content.warn("it has no groups, as any of " + String.join(", ", wholeCellArrays.keySet())
                    + " might hold them; name that array CellEntityIds");
            return Optional.empty();
        }
        return known.or(() -> wholeCellArrays.keySet().stream().findFirst()).map(wholeCellArrays::get);
    }

    private void readSection(String[] words) throws IOException {
        switch (words[0].toUpperCase(Locale.ROOT)) {
            case "DATASET" -> {
                if (!word(words, 1).equalsIgnoreCase("UNSTRUCTURED_GRID")) {
                    throw input.error(
                            "only an UNSTRUCTURED_GRID is read; in ParaView, apply Append Datasets and save that");
                }
            }
            case "POINTS" -> readPoints(values(3L * count(words, 1), word(words, 2)));
            case "CELLS" -> readCells(count(words, 1), count(words, 2));
            case "CELL_TYPES" -> readTypes(values(count(words, 1), "int"));
            case "CELL_DATA", "POINT_DATA" -> {
                onCells = words[0].equalsIgnoreCase("CELL_DATA");
                rows = count(words, 1);
            }
            case "SCALARS" -> {
                header(2); // names the lookup table
                readArray(word(words, 1), words.length > 3 ? count(words, 3) : 1, rows, word(words, 2));
            }
            case "FIELD" -> readField(count(words, 2));
            case "METADATA" -> skipToBlankLine();
            default -> skipAttribute(words);
        }
    }

    private void skipAttribute(String[] words) throws IOException {
        String colours = input.isBinary() ? "unsigned_char" : "float";
        switch (words[0].toUpperCase(Locale.ROOT)) {
            case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" -> readArray("vtkIds", 1, rows, word(words, 2));
            case "VECTORS", "NORMALS" -> values(3L * rows, word(words, 2));
            case "TENSORS6" -> values(6L * rows, word(words, 2));
            case "TENSORS" -> values(9L * rows, word(words, 2));
            case "TEXTURE_COORDINATES" -> values((long) count(words, 2) * rows, word(words, 3));
            case "COLOR_SCALARS" -> values((long) count(words, 2) * rows, colours);
            case "LOOKUP_TABLE" -> values(4L * count(words, 2), colours);
            default -> throw input.unexpected("a keyword of VTK", words[0]);
        }
    }

    private void readPoints(double[] coordinates) {
        for (int at = 0; at < coordinates.length; at++) {
            if (at % 3 == 0) {
                content.addTag(at / 3);
            }
            content.addCoordinate(coordinates[at]);
        }
    }

    /** Before version 5, each cell starts with its number of nodes. */
    private void readCells(int count, int length) throws IOException {
        if (hasOffsets) {
            offsets = values(count, header(2)[1]);
            nodes = values(length, header(2)[1]);
            return;
        }
        double[] listed = values(length, "int");
        offsets = new double[Math.min(count, length) + 1];
        nodes = new double[length];
        int at = 0;
        for (int cell = 0; cell < count; cell++) {
            if (at == length || !(listed[at] >= 0 && listed[at] < length - at)) {
                throw input.error("cell " + cell + " does not fit the size that CELLS gives");
            }
            System.arraycopy(listed, at + 1, nodes, at - cell, (int) listed[at]);
            at += (int) listed[at] + 1;
            offsets[cell + 1] = at - cell - 1;
        }
    }

    private void readTypes(double[] types) {
        if (types.length != offsets.length - 1) {
            throw input.error("CELL_TYPES and CELLS count other numbers of cells");
        }
        for (int cell = 0; cell < types.length; cell++) {
            double count = offsets[cell + 1] - offsets[cell];
            long number = types[cell] == VtkTypes.POLYGON && count <= 4 ? (count == 3 ? 5 : 9) : (long) types[cell];
            Shape.Type type = VtkTypes.of(number)
                    .orElseThrow(() -> input.error("cell type " + number
                            + " is not supported; in ParaView, apply Tetrahedralize and save that"));
            if (count != type.nodes() || offsets[cell] < 0 || offsets[cell + 1] > nodes.length) {
                throw input.error("cell " + cell + " does not have the " + type.nodes() + " nodes of its type");
            }
            int first = (int) offsets[cell];
            elements.add(
                    type.shape(),
                    Arrays.stream(nodes, first, first + type.nodes())
                            .mapToLong(node -> (long) node)
                            .toArray(),
                    VtkTypes.cornerPlaces(number));
        }
    }

    private void readField(int arrays) throws IOException {
        for (int left = arrays; left > 0; ) {
            String[] words = header(1);
            if (words[0].equalsIgnoreCase("METADATA")) {
                skipToBlankLine();
            } else if (words[0].equals("NULL_ARRAY")) {
                left--;
            } else {
                readArray(words[0], count(words, 1), count(words, 2), word(words, 3));
                left--;
            }
        }
    }

    private void readArray(String name, int width, int count, String type) throws IOException {
        if (skips((long) width * count, type)) {
            return;
        }
        double[] values = values((long) width * count, type);
        boolean isWhole = GROUP_ARRAYS.contains(name) || !(type.matches("(?i)float|double") || name.startsWith("vtk"));
        if (onCells && width == 1 && count == elements.size() && isWhole) {
            wholeCellArrays.put(name, values);
        }
    }

    /** Passes an array of bits or text, and tells whether it was one. */
    private boolean skips(long count, String type) throws IOException {
        if (type.equalsIgnoreCase("bit")) {
            values(input.isBinary() ? (count + 7) / 8 : count, "char");
            return true;
        }
        if (!type.matches("(?i)(utf8_)?string|variant")) {
            return false;
        }
        for (int left = input.count(count); left > 0; left--) {
            if (input.isBinary() && !type.equalsIgnoreCase("variant")) {
                values(stringLength(), "char");
            } else {
                input.restOfLine();
            }
        }
        return true;
    }

    /** The two highest bits tell whether it takes 8, 4, 2 or 1 bytes. */
    private long stringLength() throws IOException {
        int first = input.bytes(1).get(0) & 0xff;
        long length = first & 0x3f;
        for (int left = (8 >> (first >> 6)) - 1; left > 0; left--) {
            length = length << 8 | (input.bytes(1).get(0) & 0xff);
        }
        return length;
    }

    /** A field of results may hold any of C's words for what is not finite. */
    private double text(String kind) throws IOException {
        String word = input.word();
        return (kind.startsWith("float") || kind.equals("double"))
                        && Character.isLetter(word.charAt(word.length() - 1))
                        && word.matches("(?i)[-+]?(nan|inf(inity)?|1\\.#\\w+)")
                ? Double.NaN
                : input.real(word);
    }

    private double[] values(long count, String type) throws IOException {
        double[] values = new double[input.count(count)];
        String kind = type.toLowerCase(Locale.ROOT).replaceFirst("^(unsigned_|signed_|vtktypeu?)", "");
        for (int k = 0; k < values.length; k++) {
            values[k] = !input.isBinary()
                    ? text(kind)
                    : switch (kind) {
                        case "double", "float64" -> input.bytes(Double.BYTES).getDouble(0);
                        case "float", "float32" -> input.bytes(Float.BYTES).getFloat(0);
                        case "long", "int64" -> (double) input.bytes(Long.BYTES).getLong(0);
                        case "int", "int32", "vtkidtype" ->
                            input.bytes(Integer.BYTES).getInt(0);
                        case "short", "int16" -> input.bytes(Short.BYTES).getShort(0);
                        case "char", "int8" -> input.bytes(1).get(0) & 0xff;
                        default -> throw input.unexpected("a type of number", type);
                    };
        }
        return values;
    }

    private void skipToBlankLine() throws IOException {
        String line;
        do {
            line = input.restOfLine();
        } while (!line.isEmpty());
    }

    private String[] header(int leastWords) throws IOException {
        String[] words = MeshInput.words(input.line());
        word(words, leastWords - 1);
        return words;
    }

    private String word(String[] words, int index) {
        if (index >= words.length) {
            throw input.unexpected("a longer line", String.join(" ", words));
        }
        return words[index];
    }

    private int count(String[] words, int index) {
        long count = input.whole(word(words, index));
        if (count < 0 || count >= Integer.MAX_VALUE) {
            throw input.unexpected("a count", words[index]);
        }
        return (int) count;
    }
}
