package org.pentaflow.core.refine;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Replaces cells by their children. It needs no more of the mesh than those cells and their edges. */
public final class CellSplitter {
    /** {@code [cell][corner]}, as in a mesh. */
    public record Cells(int corners, int[] vertices, int[] labels) {
        /** Each cell's corners in the order of their numbers. */
        public Cells sorted() {
            Cells sorted = new Cells(corners, new int[vertices.length], new int[labels.length]);
            for (int at = 0; at < vertices.length; at++) {
                int first = at - at % corners;
                int place = first;
                for (int other = first; other < first + corners; other++) {
                    place += vertices[other] < vertices[at] ? 1 : 0;
                }
                sorted.vertices[place] = vertices[at];
                sorted.labels[place] = labels[at];
            }
            return sorted;
        }
    }

    private static final int WEIGHT_BITS = 30;

    private final int corners;
    private final boolean byDiagonals;
    private final Edges edges;
    private final int[] midpoints;
    private final long[] weights;
    private final Decomposition freudenthal;
    private final Map<Integer, Decomposition> byCode = new HashMap<>();
    /** Of the present cell, by node. */
    private final int[] nodeVertices;

    private final long[] nodeWeights;

    /**
     * Lengths are compared as integers: rounded sums of doubles could give neighbouring facets diagonals that no children
     * fit.
     *
     * @param midpoints the new vertex on each edge
     * @param longest the largest squared length in the whole mesh
     */
    public CellSplitter(
            int dimension, RefinementRule rule, Edges edges, int[] midpoints, double[] squaredLengths, double longest) {
        corners = dimension + 1;
        byDiagonals = rule == RefinementRule.SHORTEST && dimension > 2;
        this.edges = edges;
        this.midpoints = midpoints;
        weights = DoubleStream.of(squaredLengths)
                .mapToLong(
                        squared -> (long) Math.rint(Math.scalb(squared, WEIGHT_BITS - 1 - Math.getExponent(longest))))
                .toArray();
        freudenthal = Decomposition.freudenthal(dimension);
        nodeVertices = new int[1 << corners];
        nodeWeights = new long[1 << corners];
    }

    /** The children of a chosen cell take its place; the others stay. */
    public Cells split(Cells cells, IntPredicate chosen) {
        int count = cells.vertices.length / corners;
        int length = Math.toIntExact(
                (count + IntStream.range(0, count).filter(chosen).count() * (freudenthal.childCount() - 1)) * corners);
        Cells next = new Cells(corners, new int[length], new int[length]);
        int at = 0;
        for (int first = 0; first < cells.vertices.length; first += corners) {
            if (!chosen.test(first / corners)) {
                System.arraycopy(cells.vertices, first, next.vertices, at, corners);
                System.arraycopy(cells.labels, first, next.labels, at, corners);
                at += corners;
                continue;
            }
            loadNodes(cells.vertices, first);
            Decomposition decomposition = byDiagonals ? shortest() : freudenthal;
            for (int child = 0; child < decomposition.childCount(); child++) {
                for (int corner = 0; corner < corners; corner++) {
                    int facet = decomposition.parentFacet(child, corner);
                    next.vertices[at] = nodeVertices[decomposition.node(child, corner)];
                    next.labels[at++] = facet < 0 ? 0 : cells.labels[first + facet];
                }
            }
        }
        return next;
    }

    private void loadNodes(int[] vertices, int first) {
        for (int a = 0; a < corners; a++) {
            nodeVertices[1 << a] = vertices[first + a];
            for (int b = 0; b < a; b++) {
                int edge = edges.indexOf(vertices[first + a], vertices[first + b]);
                nodeVertices[1 << a | 1 << b] = midpoints[edge];
                nodeWeights[1 << a | 1 << b] = weights[edge];
            }
        }
    }

    private Decomposition shortest() {
        if (corners == 4) {
            return byCode.computeIfAbsent(shortestDiagonal(0b1111), Decomposition::ofTetrahedron);
        }
        int code = 0;
        for (int facet = corners - 1; facet >= 0; facet--) {
            code = 3 * code + shortestDiagonal(0b11111 ^ 1 << facet);
        }
        return byCode.computeIfAbsent(code, known -> new Fixing(known).decomposition());
    }

    /** The longer two opposite edges are, the closer their midpoints. On a tie the first diagonal wins. */
    private int shortestDiagonal(int tetrahedron) {
        int best = 0;
        long largest = -1;
        for (int choice = 0; choice < 3; choice++) {
            int[] ends = Decomposition.diagonal(tetrahedron, choice);
            if (nodeWeights[ends[0]] + nodeWeights[ends[1]] > largest) {
                largest = nodeWeights[ends[0]] + nodeWeights[ends[1]];
                best = choice;
            }
        }
        return best;
    }
}
