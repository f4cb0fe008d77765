package org.pentaflow.core.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.InputException;

class BoxMeshTest {
    private static final double[] FROM = {-1, 0, 2, 0};
    private static final double[] TO = {1, 3, 3, 1e-9};
    private static final int[] DIVISIONS = {2, 3, 1, 2};

    @ParameterizedTest
    @CsvSource({"1, 3, 2, 2, 2", "2, 12, 12, 10, 6", "3, 24, 36, 44, 6", "4, 72, 288, 336, 6e-9"})
    void hasKuhnsCountsAndNamedSides(int d, int vertices, int cells, int boundary, double measure) {
        SimplexMesh mesh = box(d);
        assertThat(mesh.vertexCount()).isEqualTo(vertices);
        assertThat(mesh.cellCount()).isEqualTo(cells);
        assertThat(MeshStatistics.of(mesh).boundaryFacets()).isEqualTo(boundary);
        assertThat(MeshStatistics.of(mesh).measure()).isCloseTo(measure, withinPercentage(1e-12));
        assertThat(mesh.groups().all().stream().map(Group::name))
                .isEqualTo(List.of("xmin", "xmax", "ymin", "ymax", "zmin", "zmax", "tmin", "tmax")
                        .subList(0, 2 * d));
        for (int facet = 0; facet < cells * (d + 1); facet++) {
            int label = mesh.facetLabels()[facet];
            for (int step = 1; label != 0 && step <= d; step++) {
                int side = mesh.groups().patch(label).groups().get(0);
                int vertex = mesh.vertex(facet / (d + 1), (facet + step) % (d + 1));
                assertThat(mesh.coordinates()[vertex * d + side / 2]).isEqualTo((side % 2 == 0 ? FROM : TO)[side / 2]);
            }
        }
    }

    @Test
    void numbersVerticesWithXFastestAndCutsAlongRisingDiagonals() {
        SimplexMesh mesh = BoxMesh.create(new double[2], new double[] {1, 2}, new int[] {1, 1});
        assertThat(mesh.coordinates()).containsExactly(0, 0, 1, 0, 0, 2, 1, 2);
        assertThat(mesh.cells()).containsExactly(0, 1, 3, 0, 2, 3);
    }

    @Test
    void refusesMoreCellsThanCanBeNumbered() {
        assertThatThrownBy(() -> BoxMesh.create(FROM, TO, new int[] {70, 70, 70, 70}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("32-bit indices");
    }

    @Test
    void qualityIsOneForARegularCellOfAnySize() {
        double[] corners = {7, 7, 7, 7, -7, -7, -7, 7, -7, -7, -7, 7};
        MeshStatistics regular =
                MeshStatistics.of(new MeshBuilder(3, corners, new int[] {0, 1, 2, 3}).build(warning -> {}));
        assertThat(regular.quality().getMin()).isCloseTo(1, within(1e-14));
        assertThat(regular.diameters().getMax()).isCloseTo(14 * Math.sqrt(2), within(1e-14));
        assertThat(MeshStatistics.of(box(2)).quality().getAverage()).isCloseTo(Math.sqrt(3) / 2, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void locatesPointsInsideAndOnTheBoundaryOnly(int d) {
        SimplexMesh mesh = box(d);
        Random random = new Random(d);
        for (int trial = 0; trial < 50; trial++) {
            double[] point = new double[d];
            Arrays.setAll(point, i -> random.nextInt(3) == 0 ? TO[i] : random.nextDouble(FROM[i], TO[i]));
            PointInCell found = PointInCell.find(mesh, point).orElseThrow();
            for (int axis = 0; axis < d; axis++) {
                double x = 0;
                for (int a = 0; a <= d; a++) {
                    x += found.barycentric()[a] * mesh.coordinates()[mesh.vertex(found.cell(), a) * d + axis];
                }
                assertThat(x).isCloseTo(point[axis], within(1e-14 * TO[axis]));
            }
            point[d - 1] = TO[d - 1] * (1 + 1e-6);
            assertThat(PointInCell.find(mesh, point)).isEmpty();
        }
    }

    private static SimplexMesh box(int d) {
        return BoxMesh.create(Arrays.copyOf(FROM, d), Arrays.copyOf(TO, d), Arrays.copyOf(DIVISIONS, d));
    }
}
