package org.pentaflow.core.mesh;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * What the busiest rank would get of a mesh, were its vertices divided by halving the longest side again and again.
 *
 * @param cells the share of all cells that it computes
 * @param ghosts its ghosts, as a share of all vertices
 * @param neighbours the ranks that it talks to
 */
public record MeshShares(double cells, double ghosts, int neighbours) {
    public static MeshShares of(SimplexMesh mesh, int ranks) {
        int[] parts = new int[mesh.vertexCount()];
        halve(mesh, IntStream.range(0, parts.length).toArray(), 0, ranks, parts);
        int corners = mesh.dimension() + 1;
        int[] cells = mesh.cells();
        int[] computed = new int[ranks];
        int[] ghosts = new int[ranks];
        int[] neighbours = new int[ranks];
        LongHashSet knownGhosts = new LongHashSet();
        LongHashSet knownNeighbours = new LongHashSet();
        for (int at = 0; at < cells.length; at++) {
            int part = parts[cells[at]];
            boolean isFirst = true;
            for (int other = at - at % corners; other < at - at % corners + corners; other++) {
                if (parts[cells[other]] == part) {
                    isFirst &= other >= at;
                } else if (knownGhosts.add((long) part << 32 | cells[other])) {
                    ghosts[part]++;
                    neighbours[part] += knownNeighbours.add((long) part << 32 | parts[cells[other]]) ? 1 : 0;
                }
            }
            computed[part] += isFirst ? 1 : 0;
        }
        // A run evens out the computed cells, so their mean counts.
        return new MeshShares(
                IntStream.of(computed).asDoubleStream().sum() / Math.min(ranks, parts.length) / mesh.cellCount(),
                IntStream.of(ghosts).max().orElseThrow() / (double) parts.length,
                IntStream.of(neighbours).max().orElseThrow());
    }

    /** Each level of refinement halves the layer between the parts. */
    public MeshShares refined(int levels, int ranks) {
        return new MeshShares(
                1.0 / ranks + Math.scalb(cells - 1.0 / ranks, -levels), Math.scalb(ghosts, -levels), neighbours);
    }

    private static void halve(SimplexMesh mesh, int[] vertices, int first, int ranks, int[] parts) {
        if (ranks == 1 || vertices.length < 2) {
            IntStream.of(vertices).forEach(vertex -> parts[vertex] = first);
            return;
        }
        int[] sorted = alongLongestSide(mesh, vertices);
        int cut = (int) ((long) vertices.length * (ranks / 2) / ranks);
        halve(mesh, Arrays.copyOf(sorted, cut), first, ranks / 2, parts);
        halve(mesh, Arrays.copyOfRange(sorted, cut, sorted.length), first + ranks / 2, ranks - ranks / 2, parts);
    }

    /** Some vertices, sorted along the longest side of their bounds. */
    public static int[] alongLongestSide(SimplexMesh mesh, int[] vertices) {
        int d = mesh.dimension();
        double[] points = new double[vertices.length * d];
        Arrays.setAll(points, at -> mesh.coordinates()[vertices[at / d] * d + at % d]);
        Bounds bounds = Bounds.of(points, d);
        int axis = IntStream.range(0, d)
                .boxed()
                .max(Comparator.comparingDouble(bounds::extent))
                .orElseThrow();
        int[] order = IndirectSort.mergesort(
                0, vertices.length, (a, b) -> Double.compare(points[a * d + axis], points[b * d + axis]));
        return IntStream.of(order).map(k -> vertices[k]).toArray();
    }
}
