package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.InputException;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.PointInCell;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.mesh.MeshSource;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.launch.PreparedCase;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** Meshes, solids and earlier results as users bring them. */
class UsersFilesIT extends UserTest {
    private static final Path FILES = Pentaflow.ROOT.resolve("../shared/cases/files");
    private static final String STEADY_HEAT = """
        equations = "heat"
        time.method = "steady"
        mesh.box = { to = [1, 1], cells = [4, 4] }
        boundary.default = { type = "value", u = "x" }
        """;

    private static Path shared(String name) {
        assumeTrue(Files.exists(FILES.resolve(name)), "the shared files are absent");
        return FILES.resolve(name);
    }

    /** Its warnings, or the message that refuses it. */
    private static String verdict(Path file, String... overrides) {
        List<String> told = new ArrayList<>();
        try {
            PreparedCase.load(file, List.of(overrides), told::add);
        } catch (InputException e) {
            told.add("refused: " + e.getMessage());
        }
        return String.join("\n", told);
    }

    @ParameterizedTest
    @CsvSource({
        "collapsed-hexahedron.su2, 0.5, base",
        "flat-corner-hexahedron-b.su2, 0.5, base",
        "thin-layer-shuffled.su2, 9.05e-5, ",
        "hexaedra.mesh, 1.3333, 1",
        "from-med.vtk, 1, 6 7 8",
        "v-nan.vtk, 1, 1 7",
        "v-string.vtk, 1, 1 7",
        "v-bit-binary.vtk, 1, 1 7"
    })
    void aMeshHasItsVolumeAndGroups(String name, double volume, String groups) {
        List<String> warnings = new ArrayList<>();
        SimplexMesh mesh = MeshSource.load(shared(name).toString(), FILES, Map.of(), warnings::add);
        Simplex simplex = new Simplex(mesh.dimension());
        assertThat(IntStream.range(0, mesh.cellCount())
                        .mapToDouble(cell -> simplex.load(mesh, cell).measure())
                        .sum())
                .isCloseTo(volume, withinPercentage(0.1));
        assertThat(warnings).allMatch(warning -> warning.contains("cut into simplices"));
        if (groups != null) {
            assertThat(mesh.groups().all()).extracting(Group::name).containsExactlyInAnyOrder(groups.split(" "));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lost-pyramids.toml | | left out the pyramids",
                "sector-periodic.toml | | turned against each other by 30°",
                "body-name-newline.toml | | may not hold a line break",
                "stl-messages.toml | | far from closed",
                "stl-messages.toml | body.b.file=count.stl | announces 2147483647 triangles"
            })
    void aFaultIsNamed(String name, String override, String words) {
        assertThat(verdict(shared(name), override == null ? new String[0] : new String[] {override}))
                .contains(words);
    }

    /** All are cubes of side 0.5, or two halves of one. */
    @ParameterizedTest
    @ValueSource(strings = {"s-side-by-side.stl", "s-end-solid.stl", "s-padded.stl", "s-count0.stl"})
    void aSolidIsCarvedWithNoMethodGiven(String solid) {
        PreparedCase prepared =
                PreparedCase.load(shared("body-no-method.toml"), List.of("body.b.file=" + solid), Assertions::fail);
        assertThat(prepared.setup().time().method()).isEqualTo(TimeMethod.SST);
        assertThat(PointInCell.find(prepared.mesh(), new double[] {0.501, 0.502, 0.503}))
                .isEmpty();
        assertThat(PointInCell.find(prepared.mesh(), new double[] {0.1, 0.1, 0.1}))
                .isPresent();
    }

    @Test
    void periodicSidesOfQuadrilateralsAndOfSevenDigitsAreJoined() {
        pentaflow.solve(shared("periodic-hexahedra.toml").toString(), 2);
        assertThat(last("walls.force_x")).isCloseTo(8, withinPercentage(0.01));
        String cascade = shared("periodic-rounded.toml").toString();
        assertThat(number(pentaflow.solve(cascade, 3), "errors.u.max")).isLessThan(1e-5);
    }

    @Test
    void aMovedResultIsReadByPlace() {
        String file = pentaflow.write("case.toml", """
            mesh.box = { to = [1, 1], cells = [8, 8] }
            time = { end = 1e-6, slabs = 1 }
            gas = { R = 1, viscosity = 0 }
            initial = { p = 1, T = "1 + x" }
            boundary.default.type = "slip"
            output.probes = [[0.5, 0.5]]
            """);
        pentaflow
                .command("run", file, "--out", "moved", "--set", "mesh.position=['x + 0.2 * sin(pi * x)', 'y']")
                .expect(0);
        assertThat(number(pentaflow.solve(file, 2, "initial={ from = 'moved' }"), "probes.0.T"))
                .isCloseTo(1.5, within(1e-6));
    }

    /** The wall is an arc, so each mesh reaches over the other's. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aResultIsReadFromTheRightSideOfAThinWall(int ranks) {
        pentaflow.write("rooms.geo", """
            DefineConstant[ size = 0.2 ];
            SetFactory("OpenCASCADE");
            Disk(1) = {0, 0, 0, 2}; Disk(2) = {0, 0, 0, 1};
            BooleanDifference(3) = { Surface{1}; Delete; }{ Surface{2}; Delete; };
            Disk(4) = {0, 0, 0, 1};
            Mesh.MeshSizeMax = size;
            Physical Curve("ring") = Boundary{ Surface{3}; }; Physical Curve("core") = Boundary{ Surface{4}; };
            Physical Surface("air") = {3, 4};
            """);
        String file = pentaflow.write("case.toml", """
            equations = "heat"
            mesh.file = "rooms.geo"
            time.method = "steady"
            boundary = { core = { type = "value", u = 2 }, ring = { type = "value", u = 0 } }
            """);
        pentaflow.command("run", file, "--out", "first").expect(0);
        JsonNode summary = pentaflow.solve(
                file,
                ranks,
                "mesh.parameters.size=0.13",
                "initial={ from = 'first' }",
                "time={ method = 'sst', end = 1e-6, slabs = 1 }");
        assertThat(summary.get("warnings")).isEmpty();
        Frame start = Result.open(pentaflow.folder().resolve("out")).frames().get(0);
        double[] values = start.field("u");
        assertThat(IntStream.range(0, start.cells().length))
                .allMatch(at -> Math.abs(values[start.cells()[at]] - values[start.cells()[at - at % 3]]) < 1e-4);
    }

    @Test
    void twoChambersStayAtRestOnAnotherMesh() {
        pentaflow.command("run", shared("baffle.toml").toString()).expect(0);
        JsonNode summary = pentaflow.solve(shared("baffle-from.toml").toString(), 2);
        assertThat(number(summary, "mass.end")).isCloseTo(3.4843, within(1e-4));
        assertThat(number(summary, "extremes.u.max")).isLessThan(0.01);
    }

    /** They are joined if the tetrahedra happen to have the diagonal along which the hexahedron is cut. */
    @Test
    void aHexahedronBesideTetrahedraIsJoinedOrNamed() throws IOException {
        String file = shared("unjoined-faces.toml").toString();
        assertThat(number(pentaflow.solve(file, 1), "errors.u.max")).isLessThan(1e-6);
        String mirrored = pentaflow.write(
                "mirrored.su2",
                Files.readString(shared("hex-beside-tets.su2"))
                        .replace("10 6 4 5 9", "10 6 4 7 9")
                        .replace("10 6 7 5 9", "10 4 7 5 9"));
        assertThat(verdict(Path.of(file), "mesh.file=" + mirrored))
                .contains("have cells on both sides but do not join them, as at x = 1");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aProbeMayLieOnATrueCurvedWall(int ranks) {
        pentaflow.write("disc.geo", "SetFactory(\"OpenCASCADE\"); Disk(1) = {0, 0, 0, 1}; Mesh.MeshSizeMax = 0.3;\n");
        String file = pentaflow.write("case.toml", STEADY_HEAT);
        assertThat(number(
                        pentaflow.solve(file, ranks, "mesh.file=disc.geo", "output.probes=[[0.6, 0.8]]"), "probes.0.u"))
                .isCloseTo(0.6, within(0.012));
        assertThat(verdict(Path.of(file), "mesh.file=disc.geo", "output.probes=[[0.66, 0.88]]"))
                .contains("outside the mesh");
    }

    @Test
    void aHangingNodeIsNamedInTheSummary() {
        pentaflow.write("hanging.mesh", """
            MeshVersionFormatted 1 Dimension 2
            Vertices 5  0 0 0  1 0 0  1 1 0  2 0 0  1 0.5 0
            Triangles 3  1 2 3 0  2 4 5 0  5 4 3 0
            Polygons 1  3 1 2 3 0
            End
            """);
        assertThat(pentaflow
                        .run(pentaflow.write("case.toml", STEADY_HEAT), 1, "mesh.file=hanging.mesh")
                        .expect(0)
                        .err())
                .contains("\"Polygons\" at line 4 is unknown");
        assertThat(pentaflow.summary().get("warnings").toString()).contains("3 faces have cells on both sides");
    }

    @Test
    void steadyHeatWithNoTransferIsRefused() {
        assertThat(verdict(
                        Path.of(pentaflow.write("case.toml", STEADY_HEAT)),
                        "boundary.default={ type = 'convection', h = 0, u = 1 }"))
                .contains("refused", "h above 0");
    }
}
