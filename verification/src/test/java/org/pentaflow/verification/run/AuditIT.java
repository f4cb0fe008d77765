package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.UserTest;

class AuditIT extends UserTest {
    private static final String TUBE = """
        mesh.box = { to = [1], cells = [40] }
        time = { method = "fst", end = 4e-4, slabs = 20 }
        gas.viscosity = 0
        initial = { p = "if(x < 0.5, 3e5, 1e5)", T = 300 }
        boundary.default.type = "slip"
        """;

    @Test
    void aShockAgainstItsSettingsIsNamedOnceAndRememberedOverARestart() {
        String file = pentaflow.write(
                "case.toml", TUBE + "solver.tolerance = 1e-6\nflow = { energy = 'internal', shock_capturing = false }");
        assertThat(pentaflow.run(file, 2, "--stop-after 10").expect(75).err())
                .containsOnlyOnce("warning: a shock has formed at x = 0.5");
        assertThat(pentaflow.run(file, 1, "--restart").expect(0).err()).doesNotContain("shock");
        JsonNode restarted = pentaflow.summary();
        assertThat(restarted.get("warnings").toString()).contains("flow.shock_capturing");
        assertThat(pentaflow.read("out/report.html")).contains("Warning: a shock", "Balance and extremes");
        JsonNode unbroken = pentaflow.solve(file, 3);
        for (String key : List.of("balance.energy", "extremes.p.max", "extremes.T.min", "extremes.u.max_at.0")) {
            assertThat(number(restarted, key)).isCloseTo(number(unbroken, key), withinPercentage(0.1));
        }
        double[] energy = pentaflow.column("out/history.csv", "energy");
        double start = (0.4875 * 3e5 + 0.5125 * 1e5) / 0.4;
        assertThat(number(unbroken, "balance.energy")).isCloseTo(Math.abs(energy[19] / start - 1), withinPercentage(1));
        assertThat(pentaflow
                        .solve(file, 1, "flow={ energy = 'total', shock_capturing = true }")
                        .get("warnings"))
                .isEmpty();
    }

    @Test
    void sourcesAreAccountedForAndLostEnergyIsNot() {
        String file = pentaflow.write("case.toml", TUBE);
        JsonNode summary = pentaflow.solve(
                file,
                2,
                "initial.p=1e5",
                "source={ mass = '500 * x', momentum = 1e5, energy = 1e8 }",
                "flow.energy=total");
        assertThat(number(summary, "mass.end") - number(summary, "mass.start")).isCloseTo(0.1, withinPercentage(0.01));
        assertThat(number(summary, "balance.mass")).isLessThan(1e-6);
        assertThat(number(summary, "balance.energy")).isLessThan(1e-6);
        assertThat(pentaflow
                        .run(
                                file,
                                1,
                                "time={ end = 0.05, slabs = 20 }",
                                "flow.energy=internal",
                                "initial={ p = 1e5, T = 300, u = '250 * sin(pi * x)' }")
                        .expect(0)
                        .err())
                .contains("of the energy is not accounted for");
    }

    @Test
    void aPressureInletThatTurnsSupersonicIsNamed() {
        String file = pentaflow.write("case.toml", TUBE);
        assertThat(pentaflow
                        .run(
                                file,
                                1,
                                "initial={ p = 1e5, T = 300, u = 400 }",
                                "boundary={ xmin = { type = 'open', p = 1e5, T = 300 }, xmax.type = 'open' }")
                        .expect(0)
                        .err())
                .contains("faster than sound through boundary.xmin");
        JsonNode summary = pentaflow.summary();
        assertThat(pentaflow.column("out/history.csv", "residual"))
                .as("at round-off")
                .containsOnly(0);
        assertThat(number(summary, "extremes.Mach.max")).isCloseTo(400 / Math.sqrt(1.4 * 287 * 300), within(1e-9));
    }

    @Test
    void aPressureThatTheVelocityCannotFeedIsNamed() {
        assertThat(pentaflow
                        .run(
                                pentaflow.write("case.toml", TUBE),
                                1,
                                "initial.p=1e5",
                                "time.end=0.1",
                                "boundary.xmin={ type = 'open', p = '1e5 + 1e6 * t', u = 0, T = 300 }")
                        .expect(0)
                        .err())
                .contains("add mass that their velocity does not carry");
    }

    @ParameterizedTest
    @ValueSource(strings = {"msh22", "msh41"})
    void periodicSidesAreNamed(String format) {
        String geometry = pentaflow.write("square.geo", """
            Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1, 1, 0}; Point(4) = {0, 1, 0};
            Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {4, 3}; Line(4) = {1, 4};
            Curve Loop(1) = {1, 2, -3, -4}; Plane Surface(1) = {1};
            Periodic Curve{2} = {4} Translate{1, 0, 0};
            """);
        pentaflow
                .execute(List.of("gmsh", "-2", "-bin", "-format", format, geometry))
                .expect(0);
        assertThat(pentaflow
                        .run(pentaflow.write("case.toml", TUBE), 1, "mesh.file=square.msh", "initial.p=1e5")
                        .expect(0)
                        .err())
                .containsOnlyOnce("periodic sides (Gmsh's curves 2 and 4)");
        assertThat(pentaflow.summary().get("warnings").toString()).contains("periodic");
    }

    @Test
    void aFailedFirstSlabCountsItsWork() {
        pentaflow
                .run(pentaflow.write("case.toml", TUBE), 1, "solver.max_iterations=2")
                .expect(3);
        // Two steps each: for the whole slab, and for the first of 2, 4, 8 and 16 pieces.
        assertThat(number(pentaflow.summary(), "newton_iterations")).isEqualTo(10);
        assertThat(number(pentaflow.summary(), "linear_iterations")).isPositive();
    }

    @Test
    void aWholeMeshKeepsItsLinearIterationsOverARestart() {
        String file = pentaflow.write("case.toml", TUBE);
        String[] settings = {
            "time.method=ust", "mesh.extrude={ end = 4e-4, layers = 4 }", "initial.p=1e5 + 1e4 * x", "--stop-after 2"
        };
        pentaflow.run(file, 1, settings).expect(75);
        settings[3] = "--restart";
        JsonNode summary = pentaflow.solve(file, 1, settings);
        assertThat(last("linear_iterations")).isEqualTo(number(summary, "linear_iterations"));
    }

    /** The unit cube: as it is, refined and moved, cut from space-time, and as DG's pieces. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time = { end = 1e-3, slabs = 1 }\nmesh.refine = 1\nmesh.position = ['x + t * y', 'y', 'z']",
                "time.method = 'ust'\nmesh.extrude = { end = 1e-3, layers = 1 }\noutput.times = [3e-4, 1e-3]",
                "equations = 'heat'\nheat.degree = 2\nmesh.extrude = { end = 1e-3, layers = 1 }\noutput.times = [3e-4]"
            })
    void everyWrittenCellHasAPositiveVolume(String tables) {
        String file = pentaflow.write(
                "case.toml",
                tables + "\nmesh.box = { to = [1, 1, 1], cells = [2, 1, 1] }\n"
                        + (tables.contains("heat")
                                ? "initial.u = 1\nboundary.default = { type = 'flux', q = 0 }"
                                : "initial = { p = 1e5, T = 300 }\nboundary.default.type = 'slip'"));
        pentaflow.solve(file, 3);
        for (Frame frame : Result.open(pentaflow.folder().resolve("out")).frames()) {
            assertFillsTheCube(frame.points(), frame.cells());
        }
        if (tables.contains("extrude")) {
            pentaflow
                    .command("slice", "out/results.h5", "--time", "4e-4", "--out", "cut.vtu")
                    .expect(0);
            DoubleBuffer points = array("Points").asDoubleBuffer();
            IntBuffer cells = array("connectivity").asIntBuffer();
            assertFillsTheCube(
                    IntStream.range(0, points.limit()).mapToDouble(points::get).toArray(),
                    IntStream.range(0, cells.limit()).map(cells::get).toArray());
        }
    }

    private ByteBuffer array(String name) {
        String text = pentaflow.read("cut.vtu").replaceFirst("(?s).*Name=\"" + name + "\"[^>]*>([^<]*)<.*", "$1");
        return ByteBuffer.wrap(Base64.getDecoder().decode(text))
                .position(Integer.BYTES)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void assertFillsTheCube(double[] points, int[] cells) {
        Simplex simplex = new Simplex(3);
        DoubleSummaryStatistics volumes = IntStream.range(0, cells.length / 4)
                .mapToDouble(cell -> simplex.load(points, cells, 4 * cell).signedMeasure())
                .summaryStatistics();
        assertThat(volumes.getMin()).isPositive();
        assertThat(volumes.getSum()).isCloseTo(1, within(1e-9));
    }
}
