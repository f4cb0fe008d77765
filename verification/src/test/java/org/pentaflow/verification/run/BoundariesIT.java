package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.ExternalFlow;
import org.pentaflow.verification.validation.OpenBoundaries;
import org.pentaflow.verification.validation.PeriodicFlows;
import org.pentaflow.verification.validation.Sheet;

class BoundariesIT extends UserTest {
    private static final String DUCT = """
    mesh.box = { to = [1, 0.2], cells = [12, 2] }
    time.method = "steady"
    gas.viscosity = 0
    initial = { p = 1e5, T = 300 }
    boundary.default.type = "slip"
    solver.tolerance = 1e-9
    output = { probes = [[0.5, 0.1]], surfaces = ["xmin", "xmax"] }
    """;

    @Test
    void theNozzleChokesAndItsShockStandsWhereTheoryPutsIt() {
        Result free = job("nozzle", "out").run();
        assertThat(ExternalFlow.last(free, "outlet.mass_flow"))
                .isCloseTo(OpenBoundaries.CHOKED_FLOW, withinPercentage(1));
        assertThat(free.text("warnings")).isEqualTo("[]");
        assertThat(OpenBoundaries.shockIn(
                        job("nozzle", "out").set("boundary.outlet.p", 7.5e5).run()))
                .isCloseTo(OpenBoundaries.shockByTheory(7.5e5), withinPercentage(5));
    }

    /** The last of these chokes, and in the one before the flow turns round, and enters through the outlet. */
    @ParameterizedTest
    @CsvSource({
        "internal, 0.001, false",
        "total, 0.001, false",
        "internal, 0.5, false",
        "total, 0.05, true",
        "total, 1.5, false"
    })
    void aDuctFlowsAtTheMachNumberOfItsPressures(String energy, double mach, boolean backward) {
        double total = 1e5 * Math.pow(1 + 0.2 * mach * mach, 3.5);
        JsonNode summary = pentaflow.solve(
                pentaflow.write("case.toml", DUCT),
                1,
                "flow.energy=" + energy,
                "time={ end = " + 0.3 / mach + ", slabs = 40 }",
                "boundary.xmin={ type = 'reservoir', T = 300, p = " + (backward ? 1e5 : total) + " }",
                "boundary.xmax={ type = 'outlet', p = " + (backward ? total : 1e5) + " }");
        double reached = number(summary, "probes.0.u.0") / Math.sqrt(1.4 * 287 * number(summary, "probes.0.T"));
        assertThat(reached).isCloseTo(backward ? -mach : Math.min(1, mach), withinPercentage(mach > 1 ? 3 : 0.5));
        assertThat(last("xmin.mass_flow")).isCloseTo(-last("xmax.mass_flow"), withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"farfield, 1, 100, 0.01", "outlet, 1, 100, 0.01", "farfield, 2, 24, 0.05", "outlet, 2, 24, 0.05"})
    void soundLeaves(String type, int dimension, int cells, double most) {
        assertThat(OpenBoundaries.echo(
                        OpenBoundaries.pulse(job("round-pulse", "near"), type, dimension, 1, cells),
                        OpenBoundaries.pulse(job("round-pulse", "far"), type, dimension, 2, cells)))
                .isLessThan(most);
    }

    @Test
    void anOutletRemembersOverARestartOnOtherRanks() {
        String file = Pentaflow.example("round-pulse");
        String[] settings = {
            "boundary.default.type=outlet", "mesh.box.cells=[12, 12]", "time.slabs=20", "solver.tolerance=1e-9"
        };
        double unbroken = number(pentaflow.solve(file, 1, settings), "probes.0.p");
        pentaflow
                .run(
                        file,
                        3,
                        Stream.concat(Stream.of(settings), Stream.of("--stop-after 14"))
                                .toArray(String[]::new))
                .expect(75);
        assertThat(number(
                        pentaflow.solve(
                                file,
                                1,
                                Stream.concat(Stream.of(settings), Stream.of("--restart"))
                                        .toArray(String[]::new)),
                        "probes.0.p"))
                .isCloseTo(unbroken, within(1e-6));
    }

    @Test
    void anAerofoilHasItsLiftInOneFarField() {
        assertThat(ExternalFlow.last(
                        job("naca-m05", "out")
                                .set("boundary", OpenBoundaries.FARFIELD)
                                .run(),
                        "foil.lift_coefficient"))
                .isCloseTo(0.2828, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"internal", "total"})
    void heatEntersByItsFluxAndLeavesByTransfer(String energy) {
        JsonNode summary = pentaflow.solve(
                pentaflow.write("case.toml", DUCT),
                1,
                "flow.energy=" + energy,
                "gas.viscosity=0.071",
                "boundary.xmin={ type = 'wall', heat_flux = 500 }",
                "boundary.xmax={ type = 'wall', transfer = { h = 20, T = 280 } }");
        assertThat(number(summary, "probes.0.T")).isCloseTo(280 + 500.0 / 20 + 250 / 100.45, within(1e-3));
        assertThat(last("xmin.heat_flow")).isCloseTo(-100, within(1e-6));
        assertThat(last("xmax.heat_flow")).isCloseTo(100, within(1e-3));
        assertThat(pentaflow.column("out/surfaces/xmax-000001.csv", "heat_flux")[0])
                .isCloseTo(500, within(1e-2));
    }

    @ParameterizedTest
    @CsvSource({"sst, internal", "fst, total"})
    void anAtmosphereStaysAtRest(String method, String energy) {
        String file = pentaflow.write("case.toml", """
                define.pressure = "1e5 * (1 - y / 30000)^(9.81 * 100 / 287)"
                time = { end = 100, slabs = 5 }
                initial = { p = "pressure", T = "300 - y / 100" }
                source.acceleration = [0, -9.81]
                exact = { p = "pressure", u = [0, 0] }
                boundary.default.type = "slip"
                """);
        List<JsonNode> runs = Stream.of(48, 96)
                .map(cells -> pentaflow.solve(
                        file,
                        1,
                        "time.method=" + method,
                        "flow.energy=" + energy,
                        "mesh.box={ to = [4e3, 4e3], cells = " + List.of(cells, cells) + " }"))
                .toList();
        assertThat(runs)
                .allSatisfy(run -> assertThat(number(run, "extremes.u.max")).isLessThan(1e-3));
        for (String error : List.of("errors.u.l2", "errors.u.max", "errors.p.l2")) {
            assertThat(Sheet.order(number(runs.get(0), error), number(runs.get(1), error)))
                    .as(error)
                    .isGreaterThan(1.8);
        }
        // Sound crosses 170 cells in a step, where ILU(1) and ILU(2) are unstable on simplices.
        assertThat(pentaflow.column("out/history.csv", "failed_attempts")).containsOnly(0);
    }

    @Test
    void theHeatedCavityHasItsNusseltNumber() {
        assertThat(PeriodicFlows.nusselt(job("heated-cavity", "out")
                        .set("define.Ra", 1e4)
                        .set("mesh.box.cells", "[32, 32]")
                        .run()))
                .isCloseTo(2.243, withinPercentage(2));
    }

    @Test
    void aLinearStateIsCarriedToAnotherMeshExactly() {
        String file = pentaflow.write("case.toml", DUCT);
        String linear = "{ p = '1e5 + 300 * x - 900 * y', u = ['x + y', 'y'], T = '300 + 7 * x' }";
        pentaflow
                .run(file, 1, "initial=" + linear, "time={ end = 1e-6, slabs = 1 }")
                .expect(0);
        new Job(Path.of(file), pentaflow.folder().resolve("fine"))
                .ranks(3)
                .quiet()
                .set("mesh.box.cells", "[17, 5]")
                .set("time", "{ end = 1e-6, slabs = 1 }")
                .set("initial", "{ from = 'out/results/step-000000.h5' }")
                .run();
        Frame first = Result.open(pentaflow.folder().resolve("fine")).frames().get(0);
        double[] points = first.points();
        assertThat(first.field("p"))
                .containsExactly(
                        IntStream.range(0, points.length / 3)
                                .mapToDouble(k -> 1e5 + 300 * points[3 * k] - 900 * points[3 * k + 1])
                                .toArray(),
                        within(1e-8));
        Result larger = new Job(Path.of(file), pentaflow.folder().resolve("larger"))
                .quiet()
                .set("mesh.box.to", "[2, 0.2]")
                .set("time", "{ end = 1e-6, slabs = 1 }")
                .set("initial", "{ from = 'out/results/step-000000.h5' }")
                .run();
        assertThat(larger.text("warnings")).contains("reaches 1");
        assertThat(DoubleStream.of(larger.frames().get(0).field("T")).max().orElseThrow())
                .isCloseTo(307, within(1e-9));
    }

    /** The puff has left the nozzle after 4 transits. Sound crosses the chamber in 2. */
    @Test
    void theDemosRingingDiesAway() {
        Result run = job("vortex-ring", "out")
                .set("mesh.parameters", "{ fine = 0.3, coarse = 0.7 }")
                .set("time.end", "14 * transit")
                .set("time.slabs", 70)
                .set("output.probes", "[['4.5 * diameter', '-diameter', 'diameter']]")
                .run();
        double[] excess = DoubleStream.of(run.history("probe1.p"))
                .map(p -> Math.abs(p - 1e5))
                .toArray();
        assertThat(DoubleStream.of(excess).skip(55).max().orElseThrow())
                .isLessThan(0.2 * DoubleStream.of(excess).max().orElseThrow())
                .isLessThan(200);
    }
}
