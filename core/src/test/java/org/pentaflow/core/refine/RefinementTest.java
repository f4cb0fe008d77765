package org.pentaflow.core.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.BuiltInMeshes;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.MeshBuilder;
import org.pentaflow.core.mesh.MeshStatistics;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slab.RandomMeshes;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Slicer;

class RefinementTest {
    @Test
    void exactlyTheConnectedFixingsTileTheirParent() {
        List<Fixing> connected = IntStream.range(0, Fixing.COUNT)
                .mapToObj(Fixing::new)
                .filter(Fixing::isConnected)
                .toList();
        assertThat(connected.stream()
                        .collect(Collectors.groupingBy(fixing -> fixing.leaves().size(), Collectors.counting())))
                .isEqualTo(Map.of(0, 12L, 3, 60L, 4, 15L));
        double[] coordinates = new double[32 * 4];
        Arrays.setAll(coordinates, at -> at < 4 ? 0 : (double) (at / 4 >> at % 4 + 1 & 1) / Integer.bitCount(at / 4));
        for (Fixing fixing : connected) {
            Decomposition children = fixing.decomposition();
            assertThat(children.childCount()).isEqualTo(16);
            int[] cells = IntStream.range(0, 80)
                    .map(at -> children.node(at / 5, at % 5))
                    .toArray();
            int[] aroundDiagonal = new int[5];
            for (int at = 0; at < 80; at++) {
                assertThat(new Simplex(4).load(coordinates, cells, at - at % 5).measure())
                        .isCloseTo(1.0 / 24 / 16, within(1e-15));
                int facet = children.parentFacet(at / 5, at % 5);
                if (facet >= 0
                        && Arrays.stream(cells, at - at % 5, at - at % 5 + 5)
                                        .filter(node ->
                                                node == fixing.diagonal(facet)[0] || node == fixing.diagonal(facet)[1])
                                        .count()
                                == 2) {
                    aroundDiagonal[facet]++;
                }
            }
            assertThat(aroundDiagonal).containsOnly(4);
            MeshStatistics tiling = MeshStatistics.of(
                    new MeshBuilder(4, coordinates, cells).build(org.junit.jupiter.api.Assertions::fail));
            assertThat(List.of(tiling.interiorFacets(), tiling.boundaryFacets()))
                    .containsExactly(20L, 40L);
        }
    }

    /** Freudenthal's diameters are Neumüller and Steinbach's; the shortest rule's are from an independent prototype. */
    @ParameterizedTest
    @CsvSource({
        "pentatope, FREUDENTHAL, 5 15 70 495 4845, 1.4142 1 0.5 0.25 0.125",
        "pentatope, SHORTEST, 5 15 70 495 4845, 1.4142 1 0.5590 0.3062 0.1531",
        "cube96, FREUDENTHAL, 25 169 1681 21025 297025, 1.4142 0.8660 0.4330 0.2165 0.1083",
        "cube96, SHORTEST, 25 169 1681 21025 297025, 1.4142 0.7071 0.3750 0.1875 0.09375",
        "kuhn4, FREUDENTHAL, 16 81 625 6561 83521, 2 1 0.5 0.25 0.125",
        "kuhn4, SHORTEST, 16 81 625 6561 83521, 2 1 0.5 0.25 0.125"
    })
    void countsAndDiametersAreThePublishedOnes(String name, RefinementRule rule, String vertices, String diameters) {
        SimplexMesh coarse = BuiltInMeshes.create(name);
        for (int level = 0; level <= 4; level++) {
            SimplexMesh mesh = new Refinement(level, rule).apply(coarse);
            MeshStatistics statistics = MeshStatistics.of(mesh);
            assertThat(mesh.vertexCount()).hasToString(vertices.split(" ")[level]);
            assertThat(mesh.cellCount()).isEqualTo(coarse.cellCount() << 4 * level);
            assertThat(statistics.boundaryFacets())
                    .isEqualTo(MeshStatistics.of(coarse).boundaryFacets() << 3 * level);
            assertThat(statistics.diameters().getMax())
                    .isCloseTo(Double.parseDouble(diameters.split(" ")[level]), within(6e-5));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void renumberedRotatedAndPerturbedMeshesStayConforming(int d) {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            SimplexMesh coarse = scrambled(RandomMeshes.cube(d, 1, seed % 3 == 0 ? 2 : 1, random), random);
            for (RefinementRule rule : RefinementRule.values()) {
                SimplexMesh fine = new Refinement(seed % 3 == 0 ? 1 : 2, rule).apply(coarse);
                SimplexMesh rebuilt = new MeshBuilder(
                                d, fine.coordinates(), fine.cells().clone())
                        .build(org.junit.jupiter.api.Assertions::fail);
                assertThat(IntStream.of(fine.facetLabels()).map(Integer::signum).toArray())
                        .isEqualTo(rebuilt.facetLabels());
                assertThat(MeshStatistics.of(fine).measure()).isCloseTo(1, within(1e-12));
                assertThat(IntStream.of(fine.facetLabels())
                                .filter(label -> label == 1)
                                .count())
                        .isEqualTo(fine.groups().patch(1).boundaryFacets());
            }
        }
    }

    @Test
    void cutsOfCube96HaveTheReferenceCounts() {
        SimplexMesh mesh = new Refinement(1, RefinementRule.FREUDENTHAL).apply(BuiltInMeshes.create("cube96"));
        Bounds bounds = Bounds.of(mesh.coordinates(), 4);
        assertThat(DoubleStream.of(0, 0.25, 0.3, 0.5, 1)
                        .mapToInt(time -> Slicer.cut(mesh, Hyperplane.atTime(time, bounds))
                                .mesh()
                                .cellCount()))
                .containsExactly(96, 192, 1416, 576, 96);
        SimplexMesh oblique = Slicer.cut(mesh, new Hyperplane(new double[] {1, 1, 1, 1}, 2, bounds))
                .mesh();
        assertThat(oblique.cellCount()).isEqualTo(408);
        assertThat(MeshStatistics.of(oblique).measure()).isCloseTo(4.0 / 3, within(1e-12));
    }

    private static SimplexMesh scrambled(LocalMesh local, Random random) {
        SimplexMesh mesh = local.mesh();
        int d = mesh.dimension();
        double[] points = new double[mesh.coordinates().length];
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
            System.arraycopy(mesh.coordinates(), vertex * d, points, local.globalVertices()[vertex] * d, d);
        }
        for (int axis = 1; axis < d; axis++) {
            double angle = 6 * random.nextDouble();
            for (int at = axis; at < points.length; at += d) {
                double before = points[at - 1];
                points[at - 1] = Math.cos(angle) * before - Math.sin(angle) * points[at];
                points[at] = Math.sin(angle) * before + Math.cos(angle) * points[at];
            }
        }
        return new SimplexMesh(
                d,
                points,
                IntStream.of(mesh.cells())
                        .map(vertex -> local.globalVertices()[vertex])
                        .toArray(),
                mesh.facetLabels(),
                mesh.groups());
    }
}
