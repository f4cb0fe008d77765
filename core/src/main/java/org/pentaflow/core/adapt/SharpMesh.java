package org.pentaflow.core.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.carve.Body;
import org.pentaflow.core.mesh.PeriodicSides;
import org.pentaflow.core.mesh.SimplexMesh;

/**
 * A whole mesh that has been refined for its bodies at rest, before they are carved.
 *
 * @param depths the bisections that each cell has behind it; or none
 */
public record SharpMesh(SimplexMesh mesh, int[] depths) {
    /** @param unknownsAtLevel those of a vertex in a slab */
    public static SharpMesh of(
            SimplexMesh given,
            List<PeriodicSides> periodic,
            List<Body> bodies,
            Bound bound,
            IntUnaryOperator unknownsAtLevel) {
        if (!bound.adapts()) {
            return new SharpMesh(given, new int[0]);
        }
        Forest forest = Sharpening.apply(
                Forest.unrefined(Ensemble.ALONE, rootsOf(given, periodic)),
                bound,
                0,
                points -> List.of(cover(bodies, points, given.dimension())),
                grown -> {
                    double[] levels = grown.levels();
                    return grown.sumOverVertices(vertex -> unknownsAtLevel.applyAsInt((int) levels[vertex]));
                });
        int d = given.dimension();
        int[] numbers = IntStream.range(0, forest.mesh.vertexCount())
                .map(forest::givenNumber)
                .toArray();
        int[] made = IntStream.range(0, numbers.length)
                .filter(vertex -> numbers[vertex] < 0)
                .toArray();
        int[] places = Forest.places(
                IntStream.of(made).mapToLong(forest::twinKey).toArray(),
                IntStream.of(made).mapToLong(forest::key).toArray());
        IntStream.range(0, made.length).forEach(k -> numbers[made[k]] = given.vertexCount() + places[k]);
        double[] coordinates = new double[forest.mesh.coordinates().length];
        IntStream.range(0, numbers.length)
                .forEach(vertex ->
                        System.arraycopy(forest.mesh.coordinates(), vertex * d, coordinates, numbers[vertex] * d, d));
        return new SharpMesh(
                new SimplexMesh(
                        d,
                        coordinates,
                        IntStream.of(forest.mesh.cells())
                                .map(vertex -> numbers[vertex])
                                .toArray(),
                        IntStream.of(forest.mesh.facetLabels())
                                .map(label -> isPeriodic(periodic, -label) ? -label : label)
                                .toArray(),
                        given.groups()),
                forest.depths);
    }

    /** For a mesh whose periodic sides have not been joined. */
    public static Roots rootsOf(SimplexMesh mesh, List<PeriodicSides> periodic) {
        int[] masters = IntStream.range(0, mesh.vertexCount()).toArray();
        // A corner reaches its lowest twin across at most one side for each axis.
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            for (PeriodicSides sides : periodic) {
                for (int k = 0; k < sides.images().length; k++) {
                    int lower = Math.min(masters[sides.vertices()[k]], masters[sides.images()[k]]);
                    masters[sides.vertices()[k]] = lower;
                    masters[sides.images()[k]] = lower;
                }
            }
        }
        int d = mesh.dimension();
        double[] points = new double[mesh.cells().length * d];
        Arrays.setAll(points, at -> mesh.coordinates()[mesh.cells()[at / d] * d + at % d]);
        return Roots.of(
                Ensemble.ALONE,
                d,
                0,
                new int[0],
                mesh.cells(),
                IntStream.of(mesh.cells()).map(vertex -> masters[vertex]).toArray(),
                IntStream.of(mesh.facetLabels())
                        .map(label -> isPeriodic(periodic, label) ? -label : label)
                        .toArray(),
                points);
    }

    /** @param origins for each cell of the carved mesh, the cell of this one that it is a part of */
    public SharpMesh carved(SimplexMesh rest, int[] origins) {
        return new SharpMesh(
                rest,
                depths.length == 0
                        ? depths
                        : IntStream.of(origins).map(cell -> depths[cell]).toArray());
    }

    private static boolean isPeriodic(List<PeriodicSides> periodic, int label) {
        return label > 0 && periodic.stream().anyMatch(sides -> sides.pair().holds(label));
    }

    private static int[] cover(List<Body> bodies, double[] points, int d) {
        return IntStream.range(0, points.length / d)
                .map(vertex -> {
                    double[] point = Arrays.copyOfRange(points, vertex * d, (vertex + 1) * d);
                    return IntStream.range(0, bodies.size())
                            .filter(body -> bodies.get(body).inside().test(point))
                            .findFirst()
                            .orElse(-1);
                })
                .toArray();
    }
}
