package org.pentaflow.core.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.Extrusion;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.MeshBuilder;
import org.pentaflow.core.mesh.MeshStatistics;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.TimeCaps;
import org.pentaflow.core.slab.RandomMeshes;

class SlicerTest {
    /** Planes through vertices and facets, and in general position. */
    @ParameterizedTest
    @CsvSource({"2, 0.5", "2, 0.37", "3, 0", "3, 0.5", "3, 0.37", "4, 0", "4, 0.5", "4, 1", "4, 0.37"})
    void aCutOfACubeConformsAndIsExactForLinearFields(int d, double time) {
        for (int seed = 0; seed < 4; seed++) {
            int[] cells = new int[d];
            Arrays.fill(cells, 2);
            double[] ones = DoubleStream.generate(() -> 1).limit(d).toArray();
            LocalMesh local = seed == 0
                    ? LocalMesh.whole(BoxMesh.create(new double[d], ones, cells))
                    : RandomMeshes.cube(d, 1, 2, new Random(seed));
            double[] coordinates = local.mesh().coordinates();
            Section section = Slicer.cut(local, Hyperplane.atTime(time, Bounds.of(coordinates, d)), cell -> true);
            SimplexMesh cut = section.mesh();
            SimplexMesh rebuilt = new MeshBuilder(
                            d - 1, cut.coordinates().clone(), cut.cells().clone())
                    .build(Assertions::fail);
            assertThat(MeshStatistics.of(rebuilt).measure()).isCloseTo(1, within(1e-12));
            assertThat(boundaryMeasure(rebuilt)).isCloseTo(2 * (d - 1), within(1e-12));
            if (time == 0.37) {
                assertThat(boundaryMeasure(cut)).isCloseTo(2 * (d - 1), within(1e-12));
            }
            double[] field = IntStream.range(0, coordinates.length / d)
                    .mapToDouble(v -> 2 * coordinates[v * d] - 3 * coordinates[v * d + d - 1])
                    .toArray();
            assertThat(section.interpolate(field, 1))
                    .containsExactly(
                            IntStream.range(0, cut.vertexCount())
                                    .mapToDouble(v -> 2 * cut.coordinates()[v * (d - 1)] - 3 * time)
                                    .toArray(),
                            within(1e-13));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anExtrusionHasTheLabelsThatItsCellsImply(int n) {
        SimplexMesh mesh =
                Extrusion.extrude(RandomMeshes.cube(n, 1, 2, new Random(n)).mesh(), 3, 2);
        SimplexMesh rebuilt =
                new MeshBuilder(n + 1, mesh.coordinates().clone(), mesh.cells().clone()).build(Assertions::fail);
        assertThat(IntStream.of(mesh.facetLabels()).map(Integer::signum).toArray())
                .isEqualTo(rebuilt.facetLabels());
        assertThat(MeshStatistics.of(mesh).measure()).isCloseTo(3, within(1e-12));
        for (int label = 1; label <= mesh.groups().patches().size(); label++) {
            int patch = label;
            assertThat(IntStream.of(mesh.facetLabels())
                            .filter(each -> each == patch)
                            .count())
                    .isEqualTo(mesh.groups().patch(label).boundaryFacets());
        }
        SimplexMesh marked = TimeCaps.mark(mesh);
        assertThat(marked.groups().patch(TimeCaps.of(marked.groups()).last()).boundaryFacets())
                .isEqualTo(mesh.cellCount() / (2 * (n + 1)));
    }

    private static double boundaryMeasure(SimplexMesh mesh) {
        Simplex simplex = new Simplex(mesh.dimension());
        return IntStream.range(0, mesh.cells().length)
                .filter(facet -> mesh.facetLabels()[facet] > 0)
                .mapToDouble(facet -> {
                    simplex.load(mesh, facet / mesh.corners());
                    return Math.sqrt(IntStream.range(0, mesh.dimension())
                            .mapToDouble(i -> Math.pow(simplex.facetVector(facet % mesh.corners(), i), 2))
                            .sum());
                })
                .sum();
    }
}
