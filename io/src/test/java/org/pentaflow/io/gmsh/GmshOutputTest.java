package org.pentaflow.io.gmsh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.MeshStatistics;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.mesh.MeshSource;

/** What Gmsh itself writes. */
class GmshOutputTest {
    private static final String LINE = "Point(1) = {0, 0, 0, 0.7}; Extrude {1, 0, 0} { Point{1}; }\n";
    /** Three unit cubes: hexahedra, prisms beside them, and pyramids and tetrahedra on the hexahedra. */
    private static final String HYBRID = """
            Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
            Line(1) = {1, 2}; Line(2) = {2, 3}; Transfinite Curve{1, 2} = 3;
            a[] = Extrude {0, 1, 0} { Curve{1}; Layers{2}; Recombine; };
            b[] = Extrude {0, 1, 0} { Curve{2}; Layers{2}; };
            c[] = Extrude {0, 0, 1} { Surface{a[1], b[1]}; Layers{2}; Recombine; };
            Extrude {0, 0, 1} { Surface{c[0]}; }
            Physical Volume("fluid", 1) = Volume{:};
            Physical Surface("outer wall", 1) = CombinedBoundary{ Volume{:}; };
            Physical Surface("floor", 2) = {a[1], b[1]};
            Physical Surface("interface", 3) = {c[0]};
            """;

    private static final String SQUARE = LINE + """
        a[] = Extrude {0, 2, 0} { Curve{1}; };
        Physical Surface("fluid", 1) = {a[1]};
        Physical Curve("floor", 7) = {1};
        Physical Curve("sides", 5) = {a[2], a[3]};
        """;

    private final Path folder;
    private final List<String> warnings = new ArrayList<>();

    GmshOutputTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @BeforeAll
    static void needGmsh() {
        assumeTrue(GmshRunner.version().isPresent(), "Gmsh is not installed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-format msh22",
                "-format msh22 -bin -order 2",
                "-format msh22 -save_parametric",
                "-format msh22 -bin -save_parametric",
                "-format msh22 -part 3 -part_ghosts",
                "-format msh41 -save_all -order 3",
                "-format msh41 -bin -save_parametric",
                "-format msh41 -part 3",
                "-format msh41 -bin -part 3 -part_ghosts",
                "-order 3 -setnumber Mesh.SecondOrderIncomplete 1"
            })
    void splitsAllShapesConformingly(String options) throws IOException {
        SimplexMesh mesh = GmshReader.read(save(options), warnings::add);
        assertThat(MeshStatistics.of(mesh).measure()).isCloseTo(3, within(1e-12));
        // Faces cut differently from their two sides would add to the boundary.
        assertThat(boundaryArea(mesh)).isCloseTo(14, within(1e-12));
        assertThat(mesh.groups().all())
                .containsExactly(
                        new Group(2, 1, "outer wall", MeshStatistics.of(mesh).boundaryFacets()),
                        new Group(2, 2, "floor", 16),
                        new Group(2, 3, "interface", 8),
                        new Group(3, 1, "fluid", mesh.cellCount()));
        assertThat(warnings).hasSize(options.contains("-order") ? 2 : 1);
    }

    /** The content tells the format, so each is given the name of another. */
    @ParameterizedTest
    @CsvSource({
        "su2, ''",
        "unv, ''",
        "vtk, ''",
        "vtk, -bin",
        "mesh, -setnumber Mesh.SaveElementTagType 2",
        "unv, -order 2 -setnumber Mesh.SecondOrderIncomplete 1",
        "vtk, -order 2"
    })
    void otherFormatsGiveTheMeasureAndGroupsOfTheirTwin(String format, String options) throws IOException {
        // Not every writer has pyramids, or a facet in two groups.
        String shapes = HYBRID.replace(
                        "Extrude {0, 0, 1} { Surface{c[0]}; }",
                        format.equals("su2") ? "Extrude {0, 0, 1} { Surface{c[0]}; }" : "")
                .replace("Physical Surface(\"outer wall\", 1) = CombinedBoundary{ Volume{:}; };", "");
        for (String text : List.of(
                shapes, shapes.replace("Recombine;", "").replace("Extrude {0, 0, 1} { Surface{c[0]}; }", ""), SQUARE)) {
            if (format.equals("mesh") && text.equals(shapes)) {
                continue; // Gmsh 4.8 leaves prisms out of a Medit file
            }
            SimplexMesh twin = GmshRunner.mesh(geometry(text), warning -> {});
            Path file = folder.resolve("other.msh");
            GmshRunner.run(
                    file,
                    Stream.concat(
                                    Stream.of(
                                            geometry(text).toString(), "-3", "-format", format, "-o", file.toString()),
                                    Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
                            .toList());
            SimplexMesh mesh = MeshSource.load(
                    "other.msh",
                    folder,
                    Map.of(),
                    warning -> assertThat(warning).containsAnyOf("corners", "were cut"));
            assertThat(MeshStatistics.of(mesh).measure())
                    .isCloseTo(MeshStatistics.of(twin).measure(), within(1e-12));
            assertThat(MeshStatistics.of(mesh).boundaryFacets())
                    .isEqualTo(MeshStatistics.of(twin).boundaryFacets());
            boolean named = format.equals("su2") || format.equals("unv");
            assertThat(sides(mesh, named)).isNotEmpty().isEqualTo(sides(twin, named));
        }
    }

    private static Map<Object, Long> sides(SimplexMesh mesh, boolean named) {
        return mesh.groups().all().stream()
                .filter(group -> group.dimension() == mesh.dimension() - 1)
                .collect(Collectors.toMap(group -> named ? group.name() : group.tag(), Group::members));
    }

    @Test
    void warnsThatSaveAllLosesTheGroupsOfFormat2() throws IOException {
        GmshReader.read(save("-format msh22 -save_all"), warnings::add);
        assertThat(warnings).anyMatch(warning -> warning.contains("-save_all"));
    }

    @Test
    void warnsOfASinglePartition() throws IOException {
        GmshReader.read(save("-part 2 -part_split").resolveSibling("a_1.msh"), warnings::add);
        assertThat(warnings).anyMatch(warning -> warning.contains("one of 2 partitions"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void meshesAGeometryInItsHighestDimension(int dimension) throws IOException {
        List<String> steps = List.of(LINE, "Extrude {0, 2, 0} { Curve{1}; }", "Extrude {0, 0, 3} { Surface{:}; }");
        SimplexMesh mesh = GmshRunner.mesh(geometry(String.join("\n", steps.subList(0, dimension))), warnings::add);
        assertThat(mesh.dimension()).isEqualTo(dimension);
        assertThat(MeshStatistics.of(mesh).measure()).isCloseTo(new double[] {1, 2, 6}[dimension - 1], within(1e-12));
        assertThat(warnings).isEmpty();
    }

    @Test
    void passesOnGmshsErrors() throws IOException {
        Path geometry = geometry(LINE + "Line(5) = {1, nowhere};");
        assertThatThrownBy(() -> GmshRunner.mesh(geometry, warnings::add))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("my part.geo", "line 2", "nowhere");
    }

    private static double boundaryArea(SimplexMesh mesh) {
        Simplex cell = new Simplex(3);
        double area = 0;
        for (int facet = 0; facet < mesh.cells().length; facet++) {
            if (mesh.facetLabels()[facet] > 0) {
                cell.load(mesh, facet / 4);
                int a = facet % 4;
                area += Math.hypot(cell.facetVector(a, 0), Math.hypot(cell.facetVector(a, 1), cell.facetVector(a, 2)));
            }
        }
        return area;
    }

    private Path geometry(String text) throws IOException {
        return Files.writeString(folder.resolve("my part.geo"), text + "\n");
    }

    private Path save(String options) throws IOException {
        Path mesh = folder.resolve("a.msh");
        List<String> arguments = new ArrayList<>(List.of(geometry(HYBRID).toString(), "-3", "-o", mesh.toString()));
        arguments.addAll(List.of(options.split(" ")));
        GmshRunner.run(mesh, arguments);
        return mesh;
    }
}
