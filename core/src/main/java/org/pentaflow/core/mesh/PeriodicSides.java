package org.pentaflow.core.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A pair of sides in a whole mesh.
 *
 * @param vertices those of the first side, and {@code images} their twins on the second, or -1
 * @param mismatch a vertex where the sides differ, if they do
 */
public record PeriodicSides(PeriodicPair pair, int[] vertices, int[] images, OptionalInt mismatch) {
    public static PeriodicSides of(SimplexMesh mesh, PeriodicPair labels, int spaceDimension) {
        int d = mesh.dimension();
        int[] firstFacets = PeriodicPair.facets(mesh.cells(), mesh.facetLabels(), d + 1, labels.from());
        int[] secondFacets = PeriodicPair.facets(mesh.cells(), mesh.facetLabels(), d + 1, labels.to());
        int[] first = IntStream.of(firstFacets).sorted().distinct().toArray();
        int[] second = IntStream.of(secondFacets).sorted().distinct().toArray();
        double[] here = pointsOf(mesh, first);
        double[] there = pointsOf(mesh, second);
        PeriodicPair pair = labels.between(Bounds.of(here, d), Bounds.of(there, d), spaceDimension);
        Bounds bounds = Bounds.of(mesh.coordinates(), d);
        int[] images = IntStream.of(
                        PointMatch.find(pair.comparable(here, true, bounds), pair.comparable(there, false, bounds), d))
                .map(found -> found < 0 ? -1 : second[found])
                .toArray();
        OptionalInt mismatch = IntStream.range(0, first.length)
                .filter(k -> images[k] < 0)
                .map(k -> first[k])
                .findFirst();
        if (mismatch.isEmpty()) {
            int[] moved = IntStream.of(firstFacets)
                    .map(vertex -> images[Arrays.binarySearch(first, vertex)])
                    .toArray();
            SimplexTable table = SimplexTable.of(moved, d);
            mismatch = IntStream.range(0, secondFacets.length / d)
                    .filter(facet -> table.find(secondFacets, facet * d) < 0)
                    .map(facet -> secondFacets[facet * d])
                    .findFirst();
            mismatch = mismatch.isEmpty() && moved.length != secondFacets.length ? OptionalInt.of(first[0]) : mismatch;
        }
        return new PeriodicSides(pair, first, images, mismatch);
    }

    /**
     * Prisms are cut, and cells are refined, by the order of their vertices' numbers. This gives a mesh in which that order
     * is the same on both sides of each pair: the same mesh, if it is so already.
     */
    public static SimplexMesh ordered(SimplexMesh mesh, List<PeriodicSides> pairs) {
        if (pairs.stream()
                .allMatch(sides ->
                        IntStream.range(1, sides.images.length).allMatch(k -> sides.images[k - 1] < sides.images[k]))) {
            return mesh;
        }
        int d = mesh.dimension();
        int[] lowest = IntStream.range(0, mesh.vertexCount()).toArray();
        // From the lowest twin to each vertex, along a direction that no shift is normal to.
        double[] offsets = new double[lowest.length];
        for (boolean changed = true; changed; ) {
            changed = false;
            for (PeriodicSides sides : pairs) {
                double step = PointMatch.key(sides.pair.shift(), 0, sides.pair.shift().length);
                for (int k = 0; k < sides.images.length; k++) {
                    int one = sides.vertices[k];
                    int other = sides.images[k];
                    if (lowest[one] != lowest[other]) {
                        boolean forward = lowest[one] < lowest[other];
                        changed = true;
                        lowest[forward ? other : one] = lowest[forward ? one : other];
                        offsets[forward ? other : one] = forward ? offsets[one] + step : offsets[other] - step;
                    }
                }
            }
        }
        int[] order = IntStream.range(0, lowest.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(vertex -> lowest[vertex])
                        .thenComparingDouble(vertex -> offsets[vertex]))
                .mapToInt(vertex -> vertex)
                .toArray();
        int[] numbers = new int[order.length];
        IntStream.range(0, order.length).forEach(k -> numbers[order[k]] = k);
        return new SimplexMesh(
                d,
                pointsOf(mesh, order),
                IntStream.of(mesh.cells()).map(vertex -> numbers[vertex]).toArray(),
                mesh.facetLabels(),
                mesh.groups());
    }

    static double[] pointsOf(SimplexMesh mesh, int[] vertices) {
        int d = mesh.dimension();
        double[] points = new double[vertices.length * d];
        Arrays.setAll(points, at -> mesh.coordinates()[vertices[at / d] * d + at % d]);
        return points;
    }
}
