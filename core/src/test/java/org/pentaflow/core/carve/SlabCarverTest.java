package org.pentaflow.core.carve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexTable;
import org.pentaflow.core.slab.Cut;
import org.pentaflow.core.slab.RandomMeshes;
import org.pentaflow.core.slab.Slab;

class SlabCarverTest {
    private static final int BODY = 100;

    @ParameterizedTest
    @CsvSource({"1, 24", "2, 10", "3, 5"})
    void slabsAreSoundAndEachTopIsTheNextBottom(int n, int cells) {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            LocalMesh local = RandomMeshes.cube(n, 1, cells, random);
            List<Body> balls = IntStream.range(0, 2)
                    .mapToObj(k -> ball(
                            random.doubles(n).toArray(),
                            random.doubles(n, -0.4, 0.4).toArray(),
                            0.1 + 0.05 * n,
                            0.2 * random.nextDouble()))
                    .toList();
            SlabCarver carver = new SlabCarver(
                    Ensemble.ALONE,
                    Halo.NONE,
                    local,
                    new MovingBodies(new BodySearch(balls, 1), List.of(), BODY),
                    Cut.SCATTERED);
            CarvedLevel level = carver.levelAt(0);
            for (int k = 1; k <= 4; k++) {
                int[] intervals =
                        random.ints(local.mesh().vertexCount(), 1, 2 + seed % 3).toArray();
                SlabCarver.Carved carved = carver.carve(level.footprint(), 0.2 * k, 0.2, intervals, 1);
                Slab slab = carved.slab().slab();
                assertThat(shapes(slab.coordinates(), n + 1, slab.bottom(), n))
                        .as("seed %d", seed)
                        .isEqualTo(shapes(
                                level.mesh().coordinates(), n, level.mesh().cells(), n));
                level = carved.top();
                assertThat(shapes(slab.coordinates(), n + 1, slab.top(), n))
                        .as("seed %d", seed)
                        .isEqualTo(shapes(
                                level.mesh().coordinates(), n, level.mesh().cells(), n));
                checkSound(slab);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 20, 3.14159265359", "3, 10, 4.18879020479"})
    void theSweptVolumeIsOfSecondOrder(int n, int cells, double unitBall) {
        double[] errors = new double[2];
        for (int fine = 0; fine < 2; fine++) {
            LocalMesh local = RandomMeshes.cube(n, 1, cells << fine, new Random(1));
            Body ball = ball(
                    Arrays.copyOf(new double[] {0.46, 0.5, 0.49}, n),
                    Arrays.copyOf(new double[] {0.07, 0.02, 0}, n),
                    0.28,
                    0);
            SlabCarver carver = new SlabCarver(
                    Ensemble.ALONE,
                    Halo.NONE,
                    local,
                    new MovingBodies(new BodySearch(List.of(ball), 1), List.of(), BODY),
                    Cut.SCATTERED);
            int[] intervals = IntStream.range(0, local.mesh().vertexCount())
                    .map(vertex -> 1)
                    .toArray();
            Slab slab = carver.carve(carver.levelAt(0).footprint(), 1, 1, intervals, 1 << fine)
                    .slab()
                    .slab();
            Simplex simplex = new Simplex(n + 1);
            errors[fine] = unitBall * Math.pow(0.28, n)
                    - 1
                    + IntStream.range(0, slab.elementCount())
                            .mapToDouble(element -> simplex.load(slab.coordinates(), slab.elements(), element * (n + 2))
                                    .measure())
                            .sum();
        }
        assertThat(errors[0] / errors[1]).isBetween(3.2, 5.0);
    }

    /** Two elements lie on opposite sides of the facet that they share, and every other facet is listed as a side or an end. */
    private static void checkSound(Slab slab) {
        int d = slab.spaceDimension() + 1;
        int[] first = SimplexTable.ofFacets(slab.elements(), d + 1).firstEqual();
        double[] normals = new double[first.length * d];
        double[] sizes = new double[first.length];
        int[] copies = new int[first.length];
        Simplex simplex = new Simplex(d);
        for (int facet = 0; facet < first.length; facet++) {
            assertThat(simplex.load(slab.coordinates(), slab.elements(), facet - facet % (d + 1))
                            .measure())
                    .isGreaterThan(1e-12);
            copies[first[facet]]++;
            for (int i = 0; i < d; i++) {
                normals[first[facet] * d + i] += simplex.facetVector(facet % (d + 1), i);
                sizes[first[facet]] += Math.abs(simplex.facetVector(facet % (d + 1), i));
            }
        }
        SimplexTable table = SimplexTable.ofFacets(slab.elements(), d + 1);
        int[] listed = new int[first.length];
        for (int side = 0; side < slab.sideLabels().length; side++) {
            listed[table.find(slab.sides(), side * (d + 1) + 1)]++;
        }
        for (int[] end : List.of(slab.bottom(), slab.top())) {
            IntStream.range(0, end.length / d).forEach(cell -> listed[table.find(end, cell * d)]++);
        }
        for (int facet = 0; facet < first.length; facet++) {
            // A body that is one facet thick has that as a side twice.
            boolean sound = copies[facet] == 2
                    ? listed[facet] != 1 && Vectors.length(normals, facet * d, d) < 1e-8 * sizes[facet]
                    : copies[facet] < 2 && listed[facet] == copies[facet];
            if (!sound) {
                throw new AssertionError("facet " + facet + " has " + copies[facet] + " elements, and is listed "
                        + listed[facet] + " times");
            }
        }
    }

    private static Set<Set<List<Double>>> shapes(double[] points, int stride, int[] cells, int n) {
        return IntStream.range(0, cells.length / (n + 1))
                .mapToObj(cell -> Arrays.stream(cells, cell * (n + 1), (cell + 1) * (n + 1))
                        .mapToObj(point -> Arrays.stream(points, point * stride, point * stride + n)
                                .boxed()
                                .toList())
                        .collect(Collectors.toSet()))
                .collect(Collectors.toSet());
    }

    private static Body ball(double[] centre, double[] velocity, double radius, double growth) {
        int n = centre.length;
        return new Body("ball", x -> {
            double[] arm = new double[n];
            Arrays.setAll(arm, i -> x[i] - centre[i] - velocity[i] * x[n]);
            return Vectors.length(arm, 0, n) < radius + growth * x[n];
        });
    }
}
