package org.pentaflow.io.elements;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.MeshBuilder;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.mesh.MeshRemarks;

/** The nodes, elements and groups found so far in a mesh file. */
public final class MeshContent {
    private record GroupKey(int dimension, int tag) {}

    private final MeshInput input;
    private final LongArrayList tags = new LongArrayList();
    private final DoubleArrayList positions = new DoubleArrayList();
    private final List<SimplexList> simplices =
            Stream.generate(SimplexList::new).limit(4).toList();
    private final Map<GroupKey, String> names = new HashMap<>();
    private final Map<GroupKey, SimplexList> groups =
            new TreeMap<>(Comparator.comparingInt(GroupKey::dimension).thenComparingInt(GroupKey::tag));
    private final int[] corners = new int[8];
    /** A node's vertex number is the place of its tag here. */
    private long[] sortedTags = new long[0];

    private final List<String> remarks = new ArrayList<>();
    private boolean cellsRepeat;
    private boolean curved;
    private int splitCells;

    public MeshContent(MeshInput input) {
        this.input = input;
    }

    public void name(int dimension, int tag, String name) {
        names.put(new GroupKey(dimension, tag), name);
    }

    public void warn(String remark) {
        remarks.add(remark);
    }

    /** Format 2 repeats a cell for each group that it is in. */
    public void cellsRepeatPerGroup() {
        cellsRepeat = true;
    }

    public void addTag(long tag) {
        tags.add(tag);
    }

    public void readPosition() throws IOException {
        for (int axis = 0; axis < 3; axis++) {
            addCoordinate(input.real());
        }
    }

    /** Each node has three. */
    public void addCoordinate(double value) {
        if (!Double.isFinite(value)) {
            throw input.error("a node's coordinate is " + value);
        }
        positions.add(value);
    }

    public boolean hasNode(long tag) {
        return placeOf(tag) >= 0;
    }

    public void nodesDone() {
        if (sortedTags.length > 0) {
            throw input.error("a second section of nodes; save the mesh again as one file");
        }
        sortedTags = tags.toArray();
        Arrays.sort(sortedTags);
        for (int k = 1; k < sortedTags.length; k++) {
            if (sortedTags[k] == sortedTags[k - 1]) {
                throw input.error("node " + sortedTags[k] + " is listed twice");
            }
        }
    }

    public Shape.Type type(int number) {
        return Shape.ofType(number)
                .orElseThrow(() -> input.error("element type " + number + " is not supported; mesh with order 1"));
    }

    /** Reads an element's nodes, which are size_t from format 4 on. */
    public void readElement(Shape.Type type, int[] physicalTags, boolean sizeType) throws IOException {
        Shape shape = type.shape();
        for (int k = 0; k < type.nodes(); k++) {
            long tag = sizeType ? input.size() : input.integer();
            if (k < shape.corners) {
                corners[k] = vertex(tag);
            }
        }
        addCorners(type, physicalTags);
    }

    /** @param cornerTags those of the corners alone */
    public void addElement(Shape.Type type, long[] cornerTags, int[] groupTags) {
        for (int k = 0; k < type.shape().corners; k++) {
            corners[k] = vertex(cornerTags[k]);
        }
        addCorners(type, groupTags);
    }

    private void addCorners(Shape.Type type, int[] physicalTags) {
        Shape shape = type.shape();
        curved |= type.nodes() > shape.corners;
        splitCells += shape.corners > shape.dimension + 1 ? 1 : 0;
        simplices.get(shape.dimension).add(shape, corners);
        for (int tag : physicalTags) {
            groups.computeIfAbsent(new GroupKey(shape.dimension, tag), key -> new SimplexList())
                    .add(shape, corners);
        }
    }

    /** @param shown the file that messages name */
    public SimplexMesh toMesh(Path shown, MeshRemarks caller) {
        try {
            return toMesh(warning -> caller.warn(shown + ": " + warning), caller);
        } catch (InputException e) {
            throw new InputException(shown + ": " + e.getMessage(), e);
        }
    }

    private SimplexMesh toMesh(Consumer<String> warnings, MeshRemarks caller) {
        int dimension = 3;
        while (dimension > 0 && simplices.get(dimension).vertices.isEmpty()) {
            dimension--;
        }
        if (dimension == 0) {
            throw new InputException(
                    "the file has no cells; mesh the geometry, and put the domain in a physical group");
        }
        remarks.forEach(warnings);
        if (groups.isEmpty() && !names.isEmpty()) {
            warnings.accept("physical groups are named, but no element is in one; in format 2, -save_all"
                    + " (Mesh.SaveAll) drops them, so save without it or in format 4.1");
        }
        if (curved) {
            warnings.accept("elements of second or higher order are read by their corners, with straight sides");
        }
        if (splitCells > 0) {
            warnings.accept(splitCells + " elements that are not simplices were cut into simplices");
        }
        SimplexList elements = simplices.get(dimension);
        double[] coordinates = coordinates(dimension, elements.vertices.toArray());
        if (elements.hasCuts()) {
            new CutRanks(elements, dimension, coordinates)
                    .choose(caller.diagonals())
                    .ifPresent(rank -> {
                        elements.cutBy(rank);
                        groups.values().forEach(members -> members.cutBy(rank));
                    });
        }
        int[] cells = elements.vertices.toArray();
        elements.vertices.release();
        if (dimension == 2) {
            turnOuterDiagonals(elements, coordinates, cells);
        }
        if (cellsRepeat && groupCount(dimension) > 1) {
            cells = MeshBuilder.distinct(cells, dimension + 1);
        }
        MeshBuilder builder = new MeshBuilder(dimension, coordinates, cells);
        groups.forEach((key, members) -> builder.group(
                key.dimension,
                key.tag,
                names.getOrDefault(key, Integer.toString(key.tag)),
                members.vertices.toArray()));
        return builder.build(warnings);
    }

    private long groupCount(int dimension) {
        return groups.keySet().stream()
                .filter(key -> key.dimension == dimension)
                .count();
    }

    /** A quadrilateral that is not convex has only one diagonal inside it. In 2D no neighbour minds which is taken. */
    private static void turnOuterDiagonals(SimplexList elements, double[] coordinates, int[] cells) {
        Simplex triangle = new Simplex(2);
        elements.forEachCut((shape, nodes, at) -> {
            if (IntStream.of(nodes).distinct().count() < nodes.length) {
                return;
            }
            double one = triangle.load(coordinates, cells, at).signedMeasure();
            double other = triangle.load(coordinates, cells, at + 3).signedMeasure();
            if (one * other <= 1e-9 * (one + other) * (one + other)) {
                // The triangles are (a, b, c) and (a, c, d), in either order.
                int abc = cells[at + 2] == cells[at + 4] ? at : at + 3;
                int acd = 2 * at + 3 - abc;
                cells[abc + 2] = cells[acd + 2];
                cells[acd] = cells[abc + 1];
            }
        });
    }

    private double[] coordinates(int dimension, int[] cells) {
        double[] points = new double[positions.size()];
        for (int k = 0; k < tags.size(); k++) {
            System.arraycopy(positions.buffer, 3 * k, points, 3 * vertex(tags.get(k)), 3);
        }
        Bounds bounds = Bounds.of(points, 3);
        double tolerance = 1e-9 * Math.max(bounds.extent(0), bounds.extent(1));
        for (int axis = dimension; axis < 3; axis++) {
            for (int vertex : cells) {
                if (Math.abs(points[3 * vertex + axis] - points[3 * cells[0] + axis]) > tolerance) {
                    throw new InputException(
                            dimension == 2
                                    ? "the cells form a curved or tilted surface in 3D. For a 2D case put it at constant z; for"
                                            + " a 3D case mesh the volume (gmsh -3) and give it a Physical Volume"
                                    : "the cells form a curve off the x axis. For a 1D case put it along x; otherwise mesh the"
                                            + " surface (gmsh -2) and give it a Physical Surface");
                }
            }
        }
        double[] coordinates = new double[tags.size() * dimension];
        Arrays.setAll(coordinates, at -> points[at / dimension * 3 + at % dimension]);
        return coordinates;
    }

    private int vertex(long tag) {
        int found = placeOf(tag);
        if (found < 0) {
            throw input.error("an element uses node " + tag + ", which is not in $Nodes");
        }
        return found;
    }

    /** Negative if there is no such node. Tags mostly count up without gaps, and then need no search. */
    private int placeOf(long tag) {
        long guess = sortedTags.length == 0 ? -1 : tag - sortedTags[0];
        return guess >= 0 && guess < sortedTags.length && sortedTags[(int) guess] == tag
                ? (int) guess
                : Arrays.binarySearch(sortedTags, tag);
    }
}
