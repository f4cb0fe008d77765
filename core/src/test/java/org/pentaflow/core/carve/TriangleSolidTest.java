package org.pentaflow.core.carve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;

class TriangleSolidTest {
    @Test
    void trianglesMayFaceEitherWay() {
        double[] points = cube(0.2, 0.8, true);
        Random random = new Random(1);
        IntStream.range(0, points.length / 9).filter(k -> random.nextBoolean()).forEach(k -> turnOver(points, k));
        assertThat(new TriangleSolid(points).leakiness()).isZero();
        assertThat(misjudged(points, x -> within(x, 0.2, 0.8))).isZero();
    }

    @Test
    void shellsMayOverlapOrBeHollow() {
        assertThat(misjudged(
                        join(cube(0.1, 0.6, true), cube(0.3, 0.9, true)),
                        x -> within(x, 0.1, 0.6) || within(x, 0.3, 0.9)))
                .isZero();
        assertThat(misjudged(
                        join(cube(0.1, 0.9, true), cube(0.3, 0.7, false)),
                        x -> within(x, 0.1, 0.9) && !within(x, 0.3, 0.7)))
                .isZero();
    }

    @Test
    void aSmallGapDoesNoHarmAndALargeOneShows() {
        double[] points = cube(0.2, 0.8, true);
        assertThat(misjudged(Arrays.copyOf(points, points.length - 9), x -> within(x, 0.2, 0.8)))
                .isZero();
        assertThat(new TriangleSolid(Arrays.copyOf(points, points.length / 2)).leakiness())
                .isGreaterThan(0.2);
    }

    /** A tilted cylinder as CAD programs write it. With upright boxes, each ray would meet most of its triangles. */
    @Test
    void aRayMeetsFewOfManySlivers() {
        int sides = 2000;
        double[][] axes = {{0.6, 0.8, 0}, {-0.48, 0.36, 0.8}, {0.64, -0.48, 0.6}};
        int[][] corners = {{0, -1}, {1, -1}, {1, 1}, {0, -1}, {1, 1}, {0, 1}};
        double[] points = new double[sides * corners.length * 3];
        Arrays.setAll(points, at -> {
            int[] corner = corners[at / 3 % corners.length];
            double angle = 2 * Math.PI * (at / (3 * corners.length) + corner[0]) / sides;
            return Math.cos(angle) * axes[0][at % 3] + Math.sin(angle) * axes[1][at % 3] + corner[1] * axes[2][at % 3];
        });
        TriangleTree tree = new TriangleTree(points);
        for (int side = 0; side < sides; side += 37) {
            int wanted = 2 * side;
            double[] direction = new double[3];
            Arrays.setAll(
                    direction, i -> points[9 * wanted + i] + points[9 * wanted + 3 + i] + points[9 * wanted + 6 + i]);
            assertThat(tree.sumAlongRay(new double[3], direction, triangle -> triangle == wanted ? 1 : 0))
                    .isOne();
            assertThat(tree.sumAlongRay(new double[3], direction, triangle -> 1))
                    .isLessThan(40);
        }
    }

    private static long misjudged(double[] points, Predicate<double[]> exact) {
        TriangleSolid solid = new TriangleSolid(points);
        Random random = new Random(2);
        return IntStream.range(0, 5000)
                .mapToObj(k -> random.doubles(3).toArray())
                .filter(x -> solid.holds(x) != exact.test(x))
                .count();
    }

    private static boolean within(double[] x, double low, double high) {
        return Arrays.stream(x).allMatch(entry -> entry > low && entry < high);
    }

    private static double[] join(double[] one, double[] other) {
        return DoubleStream.concat(DoubleStream.of(one), DoubleStream.of(other)).toArray();
    }

    private static double[] cube(double low, double high, boolean outward) {
        SimplexMesh mesh =
                BoxMesh.create(new double[] {low, low, low}, new double[] {high, high, high}, new int[] {6, 6, 6});
        return IntStream.range(0, mesh.cells().length)
                .filter(facet -> mesh.facetLabels()[facet] > 0)
                .mapToObj(facet -> {
                    Simplex cell = new Simplex(3).load(mesh, facet / 4);
                    double[] points = new double[9];
                    Arrays.setAll(points, at -> cell.coordinate((facet + 1 + at / 3) % 4, at % 3));
                    if ((cell.signedMeasure() > 0 == (facet % 2 == 0)) != outward) {
                        turnOver(points, 0);
                    }
                    return points;
                })
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    private static void turnOver(double[] points, int triangle) {
        double[] first = Arrays.copyOfRange(points, 9 * triangle, 9 * triangle + 3);
        System.arraycopy(points, 9 * triangle + 3, points, 9 * triangle, 3);
        System.arraycopy(first, 0, points, 9 * triangle + 3, 3);
    }
}
