package org.pentaflow.core.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.carve.Body;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.MeshBuilder;
import org.pentaflow.core.mesh.PeriodicPair;
import org.pentaflow.core.mesh.PeriodicSides;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.quadrature.Quadrature;
import org.pentaflow.core.slab.RandomMeshes;

class ForestTest {
    /** A law of conservation that is far from linear. */
    private static final Conserving GAS = new Conserving() {
        @Override
        public void toConserved(double[] values) {
            values[0] /= values[1];
            values[1] *= values[0] * values[1];
        }

        @Override
        public boolean fromConserved(double[] values) {
            values[1] = Math.sqrt(values[1] / values[0]);
            values[0] *= values[1];
            return values[0] > 0 && values[1] > 0;
        }
    };

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void randomDemandsLeaveAConformingMeshThatCoarsensBack(int d) {
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            Forest given = unrefined(RandomMeshes.cube(d, 1, 3, random).mesh());
            Forest forest = given;
            for (int round = 0; round < 4; round++) {
                forest = adapted(forest, 3, random);
                assertConforms(forest);
                assertThat(volume(forest.mesh)).isCloseTo(1, within(1e-12));
                assertThat(IntStream.of(forest.depths).max().orElseThrow()).isBetween(d, 3 * d);
                assertThat(new Forest(Ensemble.ALONE, forest.roots, forest.depths).mesh.cells())
                        .hasSameSizeAs(forest.mesh.cells());
            }
            Forest back = new Forest(Ensemble.ALONE, forest.roots, new Demand(forest, 3, 0).plan(true, Long.MAX_VALUE));
            assertThat(back.mesh.cells()).isEqualTo(given.mesh.cells());
            assertThat(back.mesh.coordinates()).isEqualTo(given.mesh.coordinates());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void shapesStopGettingWorse(int d) {
        for (int seed = 0; seed < 4; seed++) {
            Roots all = unrefined(RandomMeshes.cube(d, 1, 3, new Random(seed)).mesh()).roots;
            Roots one = new Roots(d, Arrays.copyOfRange(all.rows(), 9 * Roots.width(d), 10 * Roots.width(d)));
            double[] worst = IntStream.rangeClosed(0, 15)
                    .mapToDouble(depth -> worstShape(uniform(one, depth).mesh))
                    .toArray();
            assertThat(Arrays.stream(worst, 9, 16).min().orElseThrow())
                    .isCloseTo(Arrays.stream(worst, 3, 9).min().orElseThrow(), withinPercentage(1e-6))
                    .isGreaterThan(0.2 * worst[0]);
            assertThat(uniform(all, d).depths).containsOnly(d);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aTransferConservesAndKeepsALinearField(int d) {
        for (int seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            Forest from = adapted(unrefined(RandomMeshes.cube(d, 1, 3, random).mesh()), 2, random);
            Forest to = adapted(from, 2, random);
            Transfer transfer = new Transfer(from, to, Symmetry.NONE);
            assertThat(transfer.interpolate(from.mesh.coordinates(), d))
                    .containsExactly(to.mesh.coordinates(), within(1e-14));
            double[] state = random.doubles(2L * from.mesh.vertexCount(), 1, 2).toArray();
            double[] moved = transfer.conserve(state, 2, GAS);
            assertThat(totals(to.mesh, moved)).containsExactly(totals(from.mesh, state), within(1e-12));
            assertThat(DoubleStream.of(moved).min().orElseThrow()).isGreaterThan(0.5);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void periodicSidesStayTwins(int d) {
        SimplexMesh box =
                mapped(d, 4, point -> point[1] += 0.1 * Math.sin(2 * Math.PI * point[0]) * point[1] * (1 - point[1]));
        PeriodicPair pair = new PeriodicPair(Set.of(1), Set.of(2), new double[0]);
        Body ball = new Body("ball", point -> Math.hypot(point[0] - 0.1, point[1] - 0.3) < 0.2);
        SimplexMesh mesh = SharpMesh.of(
                        box,
                        List.of(PeriodicSides.of(box, pair, d)),
                        List.of(ball),
                        new Bound(2, Field.constant(1), 1_000_000),
                        level -> 1)
                .mesh();
        PeriodicSides sides = PeriodicSides.of(mesh, pair, d);
        assertThat(sides.mismatch()).isEmpty();
        assertThat(sides.images())
                .hasSizeGreaterThan(PeriodicSides.of(box, pair, d).images().length)
                .isSorted();
    }

    /**
     * The wall bulges by 0.0078. In 3D a slanted edge is no arc of a circle, and follows to a hundredth of that. Tetrahedra that are thinner than the bulge
     * cannot follow, and must only stay sound. Nor can an edge from one crease to another.
     */
    @ParameterizedTest
    @CsvSource({"2, 1e-4, 1.9, 2e-5", "3, 0.04, 1.1, 7.8e-5", "3, 1e-4, 1.9, 0.008"})
    void layersFollowARoundWall(int d, double first, double growth, double tolerance) {
        SimplexMesh sector = mapped(d, 12, point -> {
            double radius = 1 + first * (Math.pow(growth, 12 * point[1]) - 1) / (growth - 1);
            point[1] = radius * Math.sin(3 * point[0]);
            point[0] = radius * Math.cos(3 * point[0]);
        });
        Random random = new Random(2);
        Forest forest = adapted(adapted(unrefined(sector), 2, random), 2, random);
        assertConforms(forest);
        for (Forest refined : List.of(forest, uniform(forest.roots, 2 * d))) {
            int[] onWall = PeriodicPair.facets(refined.mesh.cells(), refined.mesh.facetLabels(), d + 1, Set.of(3));
            assertThat(IntStream.of(onWall)
                            .filter(vertex -> d == 2 || Math.abs(refined.mesh.coordinates()[vertex * d]) < 0.92)
                            .mapToDouble(
                                    vertex -> Math.abs(Vectors.length(refined.mesh.coordinates(), vertex * d, 2) - 1))
                            .max()
                            .orElseThrow())
                    .isLessThan(tolerance);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aSlightKinkStaysSharp(int d) {
        SimplexMesh ramp = mapped(d, 6, point -> point[1] += 0.15 * Math.max(0, point[0] - 0.5));
        Forest forest = uniform(unrefined(ramp).roots, 2 * d);
        assertThat(forest.mesh.coordinates()).isEqualTo(forest.vertices.straight.toArray());
    }

    @Test
    void theBoundStopsTheSharpening() {
        SimplexMesh box = mapped(2, 8, point -> {});
        List<Body> ball = List.of(new Body("ball", point -> Math.hypot(point[0] - 0.5, point[1] - 0.5) < 0.3));
        assertThat(SharpMesh.of(box, List.of(), ball, new Bound(10, Field.constant(1), 2000), level -> 1)
                        .mesh()
                        .vertexCount())
                .isBetween(700, 2000);
    }

    private static SimplexMesh mapped(int d, int cells, Consumer<double[]> map) {
        SimplexMesh box = BoxMesh.create(
                new double[d], Arrays.copyOf(new double[] {1, 1, 1}, d), Arrays.copyOf(new int[] {cells, cells, 4}, d));
        for (int at = 0; at < box.coordinates().length; at += d) {
            double[] point = Arrays.copyOfRange(box.coordinates(), at, at + d);
            map.accept(point);
            System.arraycopy(point, 0, box.coordinates(), at, d);
        }
        return box;
    }

    private static Forest unrefined(SimplexMesh mesh) {
        return Forest.unrefined(Ensemble.ALONE, SharpMesh.rootsOf(mesh, List.of()));
    }

    private static Forest uniform(Roots roots, int depth) {
        return new Forest(
                Ensemble.ALONE,
                roots,
                IntStream.range(0, roots.count() << depth).map(leaf -> depth).toArray());
    }

    private static Forest adapted(Forest forest, int levels, Random random) {
        Demand demand = new Demand(forest, levels, 0.5);
        random.ints(3, 0, forest.mesh.vertexCount()).forEach(vertex -> demand.want(vertex, 1 + vertex % levels, 0.1));
        return new Forest(
                Ensemble.ALONE, forest.roots, demand.spread(vertex -> true).plan(true, Long.MAX_VALUE));
    }

    /** Just the labelled facets have no neighbour, and no cell is folded. */
    private static void assertConforms(Forest forest) {
        SimplexMesh mesh = forest.mesh;
        List<String> folds = new ArrayList<>();
        SimplexMesh rebuilt = new MeshBuilder(
                        mesh.dimension(), mesh.coordinates(), mesh.cells().clone())
                .build(folds::add);
        assertThat(folds).isEmpty();
        assertThat(IntStream.range(0, mesh.cells().length)
                        .filter(facet -> (mesh.facetLabels()[facet] > 0) != (rebuilt.facetLabels()[facet] > 0)))
                .isEmpty();
    }

    private static double volume(SimplexMesh mesh) {
        Simplex simplex = new Simplex(mesh.dimension());
        return IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> simplex.load(mesh, cell).measure())
                .sum();
    }

    /** The measure over that of a cube on the longest edge. */
    private static double worstShape(SimplexMesh mesh) {
        int d = mesh.dimension();
        Simplex simplex = new Simplex(d);
        return IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> simplex.load(mesh, cell).measure()
                        / Math.pow(
                                Arrays.stream(Roots.EDGES, 0, Roots.edges(d))
                                        .mapToDouble(edge -> simplex.squaredDistance(edge[0], edge[1]))
                                        .max()
                                        .orElseThrow(),
                                d / 2.0))
                .min()
                .orElseThrow();
    }

    private static double[] totals(SimplexMesh mesh, double[] state) {
        Simplex simplex = new Simplex(mesh.dimension());
        double[] sums = new double[2];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (double[] barycentric : Quadrature.degreeTwo(mesh.dimension()).barycentric()) {
                double[] value = new double[2];
                for (int k = 0; k < 2 * barycentric.length; k++) {
                    value[k % 2] += barycentric[k / 2] * state[2 * mesh.vertex(cell, k / 2) + k % 2];
                }
                GAS.toConserved(value);
                Vectors.add(sums, simplex.load(mesh, cell).measure() / barycentric.length, value);
            }
        }
        return sums;
    }
}
