package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.AdaptedFlows;

class AdaptIT extends UserTest {
    /** A pulse with a dye crosses the periodic sides. */
    private static final String PULSE = """
define.bump = "exp(-((mod(x + 0.35, 1) - 0.5)^2 + (y - 0.43)^2 + (z - 0.1)^2) / 0.008)"
mesh.box = { to = [1, 1], cells = [8, 8] }
adapt.levels = 2
time = { end = 0.3, slabs = 6 }
gas = { R = 1, viscosity = 0 }
flow.energy = "total"
initial = { p = "1 + 0.2 * bump", T = 1, u = [-0.5, 0], dye = "bump" }
scalar.dye.diffusivity = 1e-3
boundary.xmin = { type = "periodic", with = "xmax" }
boundary.default.type = "slip"
solver.tolerance = 1e-10
""";

    private static final String SPOT = """
equations = "heat"
mesh.box = { from = [-1, -1], to = [1, 1], cells = [8, 8] }
adapt.levels = 3
time = { method = "sst", end = 0.1 }
heat.diffusivity = 0.1
initial.u = "exp(-(x^2 + y^2) / 0.004)"
exact.u = "0.01 / (t + 0.01) * exp(-(x^2 + y^2) / (0.4 * (t + 0.01)))"
boundary.default = { type = "value", u = 0 }
""";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ranksAndRestartsChangeNeitherTheMeshNorTheTotals(boolean isIn3D) {
        String file = pentaflow.write(
                "case.toml",
                !isIn3D
                        ? PULSE
                        : PULSE.replace("[1, 1], cells = [8, 8]", "[1, 1, 0.4], cells = [6, 6, 2]")
                                .replace("[-0.5, 0]", "[-0.5, 0, 0]")
                                .replace("levels = 2", "levels = 1")
                                .replace("0.3, slabs = 6", "0.15, slabs = 4"));
        JsonNode summary = pentaflow.solve(file, 1);
        double[] unknowns = pentaflow.column("out/history.csv", "unknowns");
        Frame alone = Result.open(pentaflow.folder().resolve("out")).lastFrame();
        assertThat(DoubleStream.of(unknowns).distinct().count()).isGreaterThan(1);
        assertThat(number(summary, "mass.end")).isCloseTo(number(summary, "mass.start"), withinPercentage(1e-9));
        pentaflow.run(file, 3, "--stop-after 2").expect(75);
        pentaflow.run(file, 2, "--restart").expect(0);
        Frame shared = Result.open(pentaflow.folder().resolve("out")).lastFrame();
        assertThat(pentaflow.column("out/history.csv", "unknowns")).isEqualTo(unknowns);
        assertThat(shared.cells()).isEqualTo(alone.cells());
        assertThat(shared.points()).isEqualTo(alone.points());
        assertThat(shared.field("p")).containsExactly(alone.field("p"), within(1e-6));
        for (String total : List.of("mass", "energy", "total_dye")) {
            double[] values = pentaflow.column("out/history.csv", total);
            assertThat(values[values.length - 1]).as(total).isCloseTo(values[0], withinPercentage(1e-6));
        }
    }

    @Test
    void aVortexErrsAsOnTheFinestMesh() {
        Supplier<Job> small = () -> job("adaptive-vortex", "out")
                .set("define.half", 8)
                .set("flow.shock_capturing", false)
                .set("mesh.box", "{ from = [-8, -8], to = [8, 8], cells = [16, 16] }")
                .set("adapt.levels", 2)
                .set("time", "{ end = 3, slabs = 6 }");
        Result even = AdaptedFlows.even(small.get().set("mesh.refine", 2), 12).run();
        double error = even.number("errors.u.l2");
        double unknowns = even.number("unknowns_solved");
        Result adapted = small.get().run();
        assertThat(adapted.number("errors.u.l2")).isLessThan(1.5 * error);
        assertThat(adapted.number("unknowns_solved")).isLessThan(0.5 * unknowns);
        assertThat(DoubleStream.of(adapted.lastFrame().field("time_factor")).distinct())
                .containsOnly(1.0, 2.0, 4.0);
        assertThat(pentaflow.read("out/report.html")).contains("\"level\"");
    }

    @Test
    void automaticSlabsGrowAsHeatSpreadsAndLandOnTheResults() {
        String file = pentaflow.write("case.toml", SPOT);
        double even = number(pentaflow.solve(file, 1, "adapt.levels=0", "mesh.refine=3"), "errors.u.l2");
        assertThat(number(pentaflow.solve(file, 1, "output.times=[0.0123]"), "errors.u.l2"))
                .isLessThan(1.5 * even);
        assertThat(Result.open(pentaflow.folder().resolve("out")).frames())
                .extracting(Frame::time)
                .containsExactly(0.0, 0.0123, 0.1);
        double[] times = pentaflow.column("out/history.csv", "time");
        assertThat(times[times.length - 1] - times[times.length - 2]).isGreaterThan(4 * times[0]);
    }

    @Test
    void theBoundAndTheRegionHold() {
        JsonNode summary = pentaflow.solve(
                pentaflow.write("case.toml", SPOT),
                1,
                "adapt.levels=9",
                "adapt.max_unknowns=3e3",
                "adapt.where='x > -0.01'",
                "time={ method = 'fst', end = 0.01, slabs = 4 }");
        assertThat(DoubleStream.of(pentaflow.column("out/history.csv", "unknowns")))
                .allMatch(count -> count > 500 && count <= 3000);
        assertThat(summary.get("warnings").toString()).contains("adapt.max_unknowns = 3000 keeps");
        Frame last = Result.open(pentaflow.folder().resolve("out")).lastFrame();
        double[] levels = last.field("level");
        double[] points = last.points();
        assertThat(IntStream.range(0, levels.length)
                        .filter(point -> points[3 * point] < -0.6)
                        .mapToDouble(point -> levels[point]))
                .isNotEmpty()
                .allMatch(level -> level <= 1);
    }

    /** Schäfer and Turek's drag, from a cylinder of 16 edges that only new vertices on its circle can mend. */
    @Test
    void steadyCyclesConvergeOnACurvedWallAlsoOverARestart() {
        Supplier<Job> coarse = () -> job("cylinder-steady", "out")
                .set("mesh.parameters", "{ edges = 16, h = 0.08 }")
                .set("adapt.levels", 3);
        Result run = coarse.get().run();
        double drag = last("cylinder.drag_coefficient");
        assertThat(drag).isCloseTo(5.5795, withinPercentage(0.5));
        assertThat(pentaflow
                        .summary()
                        .at("/estimated_errors/cylinder.drag_coefficient")
                        .asDouble())
                .isBetween(Math.abs(drag - 5.5795), 0.2);
        int steps = (int) run.number("newton_iterations");
        coarse.get()
                .ranks(3)
                .options("--stop-after", Integer.toString(steps / 2))
                .run();
        new Job(
                        Path.of(Pentaflow.example("cylinder-steady")),
                        pentaflow.folder().resolve("out"))
                .set("mesh.parameters", "{ edges = 16, h = 0.08 }")
                .set("adapt.levels", 3)
                .options("--restart")
                .quiet()
                .run();
        assertThat(last("cylinder.drag_coefficient")).isCloseTo(drag, withinPercentage(0.01));
        assertThat(pentaflow.summary().get("levels")).hasSize(4);
    }

    /** The rod at rest and the moving one are each a cell thick on the given mesh. */
    @Test
    void bodiesKeepTheirVolume() {
        String file = pentaflow.write("case.toml", """
equations = "incompressible-flow"
mesh.box = { to = [0.4, 0.2], cells = [12, 6] }
adapt.levels = 2
time = { end = 0.2, slabs = 4 }
fluid = { density = 1, viscosity = 5e-4 }
body.rod = { shape = "hypot(x, y) - 0.025", move = ["0.1 + t^2", 0.1] }
body.post.shape = "hypot(x - 0.3, y - 0.1) - 0.025"
boundary.default.type = "wall"
output.surfaces = ["rod"]
solver.tolerance = 1e-9
""");
        pentaflow.solve(file, 1);
        double[] force = pentaflow.column("out/history.csv", "rod.force_x");
        assertThat(0.08 - last("mass")).isCloseTo(2 * Math.PI * 0.025 * 0.025, withinPercentage(3));
        pentaflow.run(file, 3, "--stop-after 2").expect(75);
        pentaflow.run(file, 1, "--restart").expect(0);
        assertThat(pentaflow.column("out/history.csv", "rod.force_x"))
                .containsExactly(force, within(1e-4 * Math.abs(force[3])));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "adapt.levels=11 | adapt.levels",
                "heat.degree=2 | DG does not adapt",
                "output.times=[2] | outside the run's times",
                "adapt.max_unknowns=50 | the given mesh has 162"
            })
    void badKeysAreNamed(String setting, String words) {
        assertThat(pentaflow
                        .run(pentaflow.write("case.toml", SPOT), 1, "--set " + setting)
                        .expect(2)
                        .err())
                .contains(words);
    }
}
