package org.pentaflow.io.elements;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.PointMatch;

/** Chooses the order of the vertices by which a mesh's elements are cut into simplices. One order for all makes the pieces conform. */
final class CutRanks {
    /** A piece with less than this share of its element's volume is flat. */
    private static final double FLAT = 1e-10;
    /** Parallel edges cross a thin layer if they are below this share of the element's other edges. */
    private static final double THIN = 0.3;
    /** A face's corner is straight if the cosine of its angle is below this: from about 175°. */
    private static final double STRAIGHT = -0.996;

    private final SimplexList cells;
    private final int dimension;
    private final double[] coordinates;

    CutRanks(SimplexList cells, int dimension, double[] coordinates) {
        this.cells = cells;
        this.dimension = dimension;
        this.coordinates = coordinates;
    }

    /** Empty if the cut by numbers is to stay. */
    Optional<IntToLongFunction> choose(Diagonals diagonals) {
        return switch (diagonals) {
            case BY_NUMBERS -> Optional.empty();
            case BY_PLACE -> Optional.of(byPlace());
            case ALTERNATING -> soundest();
        };
    }

    private Optional<IntToLongFunction> soundest() {
        Chequering colours = new Chequering(cells, coordinates.length / dimension);
        if (colours.suits(cells, coordinates) && spoiled(colours::rank) == 0) {
            return Optional.of(colours::rank);
        }
        int byNumbers = spoiled(vertex -> vertex);
        return byNumbers == 0
                ? Optional.empty()
                : Stream.of(byShape(), byPlace())
                        .min(Comparator.comparingInt(this::spoiled))
                        .filter(rank -> spoiled(rank) < byNumbers);
    }

    /** The elements that would have a piece that is flat or inside out. */
    private int spoiled(IntToLongFunction rank) {
        int[] count = {0};
        cells.forEachCut((shape, corners, at) -> count[0] +=
                dimension == 3 && !(Chequering.worstShare(shape, corners, rank, coordinates) > FLAT) ? 1 : 0);
        return count[0];
    }

    private IntToLongFunction byPlace() {
        int[] order = IntStream.range(0, coordinates.length / dimension)
                .boxed()
                .sorted(Comparator.comparingDouble(vertex -> PointMatch.key(coordinates, vertex, dimension)))
                .mapToInt(vertex -> vertex)
                .toArray();
        int[] ranks = new int[order.length];
        IntStream.range(0, order.length).forEach(k -> ranks[order[k]] = k);
        return vertex -> ranks[vertex];
    }

    /**
     * Straight corners come first, since a face must be cut through them. The vertices of a column through thin layers follow one another, so
     * that the diagonals of a layer's two large faces are parallel.
     */
    private IntToLongFunction byShape() {
        int[] column = IntStream.range(0, coordinates.length / dimension).toArray();
        BitSet straight = new BitSet();
        cells.forEachCut((shape, corners, at) -> {
            for (int[] face : shape.faces()) {
                for (int k = 0; face.length == 4 && k < 4; k++) {
                    int vertex = corners[face[k]];
                    double[] ahead = edge(vertex, corners[face[(k + 1) % 4]]);
                    double[] behind = edge(vertex, corners[face[(k + 3) % 4]]);
                    if (Vectors.dot(Vectors.unit(ahead), Vectors.unit(behind), 3) < STRAIGHT) {
                        straight.set(vertex);
                    }
                }
            }
            joinAcrossLayer(shape, corners, column);
        });
        return vertex -> (straight.get(vertex) ? 0 : 1L << 62) + ((long) root(column, vertex) << 31) + vertex;
    }

    /** Joins the ends of the element's shortest family of parallel edges, if those are thin. */
    private void joinAcrossLayer(Shape shape, int[] corners, int[] column) {
        List<String> families =
                switch (shape) {
                    case HEXAHEDRON -> List.of("04152637", "01324576", "03124756");
                    case PRISM -> List.of("031425", "011220");
                    default -> List.<String>of();
                };
        double[] lengths = families.stream()
                .mapToDouble(edges -> IntStream.range(0, edges.length() / 2)
                        .mapToDouble(k -> Vectors.length(
                                edge(corners[edges.charAt(2 * k) - '0'], corners[edges.charAt(2 * k + 1) - '0']), 0, 3))
                        .average()
                        .orElseThrow())
                .toArray();
        for (int family = 0; family < (shape == Shape.PRISM ? 1 : lengths.length); family++) {
            double length = lengths[family];
            if (DoubleStream.of(lengths).filter(other -> length < THIN * other).count() == lengths.length - 1) {
                int[] ends = families.get(family)
                        .chars()
                        .map(corner -> corners[corner - '0'])
                        .toArray();
                for (int k = 0; k < ends.length; k += 2) {
                    column[root(column, ends[k])] = root(column, ends[k + 1]);
                }
            }
        }
    }

    private static int root(int[] parents, int vertex) {
        int root = vertex;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    private double[] edge(int from, int to) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> coordinates[3 * to + axis] - coordinates[3 * from + axis])
                .toArray();
    }
}
