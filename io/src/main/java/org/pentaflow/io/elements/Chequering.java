package org.pentaflow.io.elements;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.mesh.Simplex;

/**
 * Colours the vertices of quadrilaterals and hexahedra like a chequerboard, by whether their distance in edges from the first is
 * even. If every element is cut through its even corners, the diagonals alternate.
 */
final class Chequering {
    /** A hexahedron's worst piece may shrink to this share of what the cut by numbers gives it. */
    private static final double LEAST_SHARE = 0.25;

    private final BitSet odd = new BitSet();

    /** @param cells the elements of the mesh's own dimension */
    Chequering(SimplexList cells, int vertexCount) {
        IntArrayList edges = new IntArrayList();
        cells.forEachCut((shape, corners, at) -> {
            if (shape == Shape.QUADRILATERAL || shape == Shape.HEXAHEDRON) {
                for (int k = 0; k < shape.corners; k++) {
                    edges.add(corners[k], corners[k / 4 * 4 + (k + 1) % 4]);
                }
                for (int k = 4; k < shape.corners; k++) {
                    edges.add(corners[k - 4], corners[k]);
                }
            }
        });
        if (!edges.isEmpty()) {
            colour(BlockGraph.ofElements(edges.toArray(), 2, vertexCount));
        }
    }

    /** Even vertices come before odd ones, and otherwise the numbers decide. */
    long rank(int vertex) {
        return (odd.get(vertex) ? 1L << Integer.SIZE : 0) + vertex;
    }

    /**
     * Whether this order spoils no element. In a thin, warped layer of hexahedra it would: the diagonals of their two large faces
     * then cross, and the faces cut into each other.
     */
    boolean suits(SimplexList cells, double[] coordinates) {
        boolean[] suits = {!odd.isEmpty()};
        cells.forEachCut((shape, corners, at) -> suits[0] = suits[0]
                && IntStream.of(corners).distinct().count() == shape.corners
                && (shape.dimension < 3
                        || worstShare(shape, corners, this::rank, coordinates)
                                >= LEAST_SHARE
                                        * Math.max(0, worstShare(shape, corners, vertex -> vertex, coordinates))));
        return suits[0];
    }

    /** The smallest piece's share of the volume; negative if a piece is inside out. */
    static double worstShare(Shape shape, int[] corners, IntToLongFunction rank, double[] coordinates) {
        IntArrayList pieces = new IntArrayList();
        shape.split(corners, rank, pieces);
        int[] ideal = IntStream.of(pieces.toArray())
                .map(vertex -> IntStream.range(0, corners.length)
                        .filter(k -> corners[k] == vertex)
                        .findFirst()
                        .orElseThrow())
                .toArray();
        boolean isCollapsed = IntStream.of(corners).distinct().count()
                < corners.length; // so the ideal element cannot tell its pieces' signs
        Simplex simplex = new Simplex(3);
        DoubleSummaryStatistics volumes = new DoubleSummaryStatistics();
        for (int first = 0; first < pieces.size(); first += 4) {
            double sign =
                    Math.signum(simplex.load(shape.idealCorners(), ideal, first).signedMeasure());
            simplex.load(coordinates, pieces.buffer, first);
            volumes.accept(isCollapsed ? simplex.measure() : sign * simplex.signedMeasure());
        }
        return (volumes.getSum() > 0 ? volumes.getMin() : volumes.getMax()) / volumes.getSum();
    }

    private void colour(BlockGraph graph) {
        BitSet seen = new BitSet();
        IntArrayDeque front = new IntArrayDeque();
        for (int first = 0; first < graph.rows(); first = seen.nextClearBit(first)) {
            seen.set(first);
            front.addLast(first);
            while (!front.isEmpty()) {
                int vertex = front.removeFirst();
                for (int entry = graph.rowStart()[vertex]; entry < graph.rowStart()[vertex + 1]; entry++) {
                    int next = graph.columns()[entry];
                    if (!seen.get(next)) {
                        seen.set(next);
                        odd.set(next, !odd.get(vertex));
                        front.addLast(next);
                    }
                }
            }
        }
    }
}
