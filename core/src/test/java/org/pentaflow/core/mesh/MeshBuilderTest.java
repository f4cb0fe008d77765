package org.pentaflow.core.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pentaflow.core.InputException;

class MeshBuilderTest {
    private static final double[] SQUARE = {0, 0, 1, 0, 1, 1, 0, 1};

    private final List<String> warnings = new ArrayList<>();

    @Test
    void labelsFacetsByTheirCombinationOfGroups() {
        SimplexMesh mesh = new MeshBuilder(2, SQUARE, new int[] {0, 1, 2, 0, 3, 2})
                .group(1, 7, "wall", new int[] {0, 1, 1, 2, 1, 0})
                .group(1, 8, "probe", new int[] {2, 1, 0, 2})
                .build(warnings::add);
        Groups groups = mesh.groups();
        assertThat(groups.all()).containsExactly(new Group(1, 7, "wall", 2), new Group(1, 8, "probe", 2));
        assertThat(groups.patch(mesh.facetLabel(0, 2))).isEqualTo(new Groups.Patch(List.of(0), 1, 0));
        assertThat(groups.patch(mesh.facetLabel(0, 0))).isEqualTo(new Groups.Patch(List.of(0, 1), 1, 0));
        assertThat(groups.patch(mesh.facetLabel(1, 0))).isEqualTo(new Groups.Patch(List.of(), 2, 0));
        assertThat(groups.patch(mesh.facetLabel(0, 1))).isEqualTo(new Groups.Patch(List.of(1), 0, 1));
        assertThat(mesh.facetLabel(0, 1)).isNegative().isEqualTo(mesh.facetLabel(1, 1));
        assertThat(warnings).isEmpty();
    }

    @Test
    void dropsUnusedVerticesAndKeepsTheOrder() {
        SimplexMesh mesh = build(1, new double[] {9, 3, 8, 1, 2}, 3, 4, 4, 1);
        assertThat(mesh.coordinates()).containsExactly(3, 1, 2);
        assertThat(mesh.cells()).containsExactly(1, 2, 2, 0);
    }

    @Test
    void refusesFlatCellsButNotStretchedOnes() {
        refused("x = 1, y = 1 has zero volume", new double[] {1, 1, 2, 2, 3, 3}, 0, 1, 2);
        refused("zero volume", new double[] {0, 0.3, 1, 0.1 + 0.2, 2, 0.3}, 0, 1, 2);
        assertThat(build(2, new double[] {0, 0, 1e3, 0, 0, 1e-15}, 0, 1, 2).cellCount())
                .isOne();
    }

    @Test
    void refusesRepeatedCellsAndFacetsOfThreeCells() {
        refused("listed twice", SQUARE, 0, 1, 2, 2, 1, 0);
        refused("three cells", new double[] {0, 0, 1, 0, 0, 1, 0, -1, 1, 1}, 0, 1, 2, 0, 1, 3, 0, 1, 4);
    }

    @Test
    void refusesAGroupMemberThatIsNoFacet() {
        MeshBuilder builder = new MeshBuilder(2, SQUARE, new int[] {0, 1, 2}).group(1, 1, "cut", new int[] {2, 3});
        assertThatThrownBy(() -> builder.build(warnings::add)).hasMessageContainingAll("\"cut\"", "not a facet");
    }

    @Test
    void warnsOfUnmergedVertices() {
        build(1, new double[] {0, 1, 1, 2}, 0, 1, 2, 3);
        assertThat(warnings).singleElement().asString().contains("coincide", "x = 1");
    }

    @Test
    void doesNotTakeAThinWallCellForUnmergedVertices() {
        build(1, new double[] {0, 1e-7, 1000}, 0, 1, 1, 2);
        assertThat(warnings).isEmpty();
    }

    @Test
    void warnsOfFolds() {
        build(2, SQUARE, 0, 1, 2, 1, 0, 3);
        assertThat(warnings).singleElement().asString().contains("folded");
    }

    @Test
    void theOrderOfCornersChangesNothing() {
        Random random = new Random(1);
        for (int d = 1; d <= 4; d++) {
            double[] to = random.doubles(d, 1, 2).toArray();
            SimplexMesh box =
                    BoxMesh.create(new double[d], to, random.ints(d, 2, 4).toArray());
            int[] cells = box.cells().clone();
            for (int at = 0; at < cells.length; at++) {
                int other = at - random.nextInt(at % (d + 1) + 1);
                int kept = cells[at];
                cells[at] = cells[other];
                cells[other] = kept;
            }
            assertThat(MeshStatistics.of(build(d, box.coordinates(), cells)).boundaryFacets())
                    .isEqualTo(MeshStatistics.of(box).boundaryFacets());
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void theTableAgreesWithAMap() {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            int corners = 1 + random.nextInt(4);
            int spread = trial % 2 == 0 ? 1 : 100_000_000;
            int[] vertices = random.ints(corners * (long) random.nextInt(200), 0, 9)
                    .map(v -> v * spread)
                    .toArray();
            SimplexTable table = SimplexTable.of(vertices, corners);
            int[] first = table.firstEqual();
            Map<String, Integer> expected = new HashMap<>();
            for (int k = 0; k < first.length; k++) {
                String key = key(Arrays.copyOfRange(vertices, k * corners, (k + 1) * corners));
                expected.putIfAbsent(key, k);
                assertThat(first[k]).isEqualTo(expected.get(key));
            }
            for (int k = 0; k < 50; k++) {
                int[] wanted = random.ints(corners, 0, 12).map(v -> v * spread).toArray();
                assertThat(table.find(wanted, 0)).isEqualTo(expected.getOrDefault(key(wanted), -1));
            }
        }
    }

    private static String key(int[] vertices) {
        return Arrays.toString(Arrays.stream(vertices).sorted().toArray());
    }

    private SimplexMesh build(int dimension, double[] coordinates, int... cells) {
        return new MeshBuilder(dimension, coordinates, cells).build(warnings::add);
    }

    private void refused(String cause, double[] coordinates, int... triangles) {
        assertThatThrownBy(() -> build(2, coordinates, triangles))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
