package org.pentaflow.io.gmsh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.MeshStatistics;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.mesh.MeshSource;

/** Other projects' meshes, against a table of what Gmsh and meshio find in them. */
class PublishedMeshesTest {
    private static final Path FOLDER = Path.of(System.getProperty("pentaflow.root", ".."), "../shared/meshes");
    private static final Map<String, String> REFUSALS = Map.of(
            "petsc_gmsh-3d-ascii-msh4.msh", "format 4.0 is not supported; convert it",
            "nutils_mesh3dmani_p1_v4.msh", "curved or tilted surface");

    /** Gmsh lists these as groups, but they are only where partitions meet inside a group of a higher dimension. */
    private static final List<String> PARTITION_SEAMS =
            List.of("lehrfempp_piece_of_cake.msh 0:2", "lehrfempp_piece_of_cake.msh 1:3");

    @TestFactory
    Stream<DynamicTest> eachAgreesWithTheTable() throws IOException {
        assumeTrue(Files.isDirectory(FOLDER), "no published meshes at " + FOLDER);
        List<List<String>> rows = Files.readAllLines(FOLDER.resolve("SOURCES.tsv")).stream()
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
        return rows.stream()
                .filter(row -> row.get(0).endsWith(".msh"))
                .map(row -> DynamicTest.dynamicTest(
                        row.get(0), () -> check(column -> row.get(rows.get(0).indexOf(column)))));
    }

    @ParameterizedTest
    @CsvSource({"24, 16, 48, 1 3 5", "96, 25, 96, 1 2 3"})
    void mfemsTesseractsAgreeWithTheTable(int cells, int vertices, int boundary, String attributes) {
        assumeTrue(Files.isDirectory(FOLDER), "no published meshes at " + FOLDER);
        SimplexMesh mesh = MeshSource.load("mfem_cube4d_" + cells + ".MFEM", FOLDER, Map.of(), warning -> {
            throw new AssertionError(warning);
        });
        assertThat(List.of(mesh.dimension(), mesh.cellCount(), mesh.vertexCount()))
                .containsExactly(4, cells, vertices);
        assertThat(MeshStatistics.of(mesh).measure()).isCloseTo(1, within(1e-12));
        assertThat(MeshStatistics.of(mesh).boundaryFacets()).isEqualTo(boundary);
        List<Group> sides = mesh.groups().all().stream()
                .filter(group -> group.dimension() == 3)
                .toList();
        assertThat(sides).extracting(Group::name).containsExactly(attributes.split(" "));
        assertThat(sides).extracting(Group::members).containsExactly(boundary / 8L, 6L * boundary / 8, boundary / 8L);
    }

    @TestFactory
    Stream<DynamicTest> su2sMeshesAgreeWithTheTable() throws IOException {
        assumeTrue(Files.isDirectory(FOLDER), "no published meshes at " + FOLDER);
        List<List<String>> rows = Files.readAllLines(FOLDER.resolve("SOURCES.tsv")).stream()
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
        return rows.stream()
                .filter(row -> row.get(0).endsWith(".su2"))
                .map(row -> DynamicTest.dynamicTest(row.get(0), () -> {
                    UnaryOperator<String> cell = column -> row.get(rows.get(0).indexOf(column));
                    SimplexMesh mesh = MeshSource.load(
                            row.get(0),
                            FOLDER,
                            Map.of(),
                            warning -> assertThat(warning).contains("were cut"));
                    assertThat(mesh.vertexCount()).hasToString(cell.apply("node_count"));
                    assertThat(MeshStatistics.of(mesh).measure())
                            .isCloseTo(Double.parseDouble(cell.apply("total_measure")), withinPercentage(1e-5));
                    assertThat(mesh.groups().all().stream().map(group -> group.name() + " (" + group.members() + ")"))
                            .containsExactlyInAnyOrder(cell.apply("physical_groups")
                                    .replace(" edges", "")
                                    .split("; "));
                }));
    }

    private static void check(UnaryOperator<String> row) {
        Path file = FOLDER.resolve(row.apply("file"));
        String refusal = REFUSALS.get(row.apply("file"));
        if (refusal != null) {
            assertThatThrownBy(() -> GmshReader.read(file, warning -> {}))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(file.toString(), refusal);
            return;
        }
        SimplexMesh mesh = GmshReader.read(file, warning -> assertThat(warning).containsAnyOf("corners", "were cut"));
        MeshStatistics statistics = MeshStatistics.of(mesh);
        assertThat(mesh.dimension()).hasToString(row.apply("dimension"));
        if (!row.apply("notes").contains("second order")) {
            assertThat(mesh.vertexCount()).hasToString(row.apply("node_count"));
        }
        assertThat(mesh.groups().all().stream().map(PublishedMeshesTest::describe))
                .containsExactlyElementsOf(
                        Arrays.stream(row.apply("physical_groups").split("; "))
                                .filter(group -> !group.equals("none"))
                                .filter(group -> !PARTITION_SEAMS.contains(row.apply("file") + " " + group))
                                .toList());
        if (row.apply("measure_straight_sided").equals("-")) {
            // The table has 8 digits here.
            assertThat(statistics.measure())
                    .isCloseTo(Double.parseDouble(row.apply("total_measure")), withinPercentage(1e-5));
            return;
        }
        assertThat(statistics.measure())
                .isCloseTo(Double.parseDouble(row.apply("measure_straight_sided")), withinPercentage(1e-9));
        assertThat(statistics.boundaryFacets()).hasToString(row.apply("boundary_facets"));
        assertThat(row.apply("cell_count_by_type"))
                .containsPattern(
                        (mesh.dimension() == 2 ? "triangle" : "tetrahedron") + "\\d+=" + mesh.cellCount() + "\\b");
        if (!mesh.groups().all().isEmpty()) {
            assertThat(mesh.groups().patches().stream()
                            .filter(patch -> patch.groups().isEmpty())
                            .mapToLong(patch -> patch.boundaryFacets())
                            .sum())
                    .hasToString(row.apply("boundary_facets_without_element"));
        }
    }

    private static String describe(Group group) {
        boolean named = !group.name().equals(Integer.toString(group.tag()));
        return group.dimension() + ":" + group.tag() + (named ? "=\"" + group.name() + "\"" : "");
    }
}
