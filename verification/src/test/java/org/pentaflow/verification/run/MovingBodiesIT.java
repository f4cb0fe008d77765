package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.mesh.PointInCell;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.MovingBodyFlows;

class MovingBodiesIT extends UserTest {
    private static final String CARRIED = """
            mesh.box = { to = [2, 1], cells = [24, 12] }
            time = { end = 0.6, slabs = 8 }
            body.egg = { shape = "hypot(x / 2, y) - 0.15", turn.angle = 0.6, move = ["0.6 + 0.7 * t", "0.45 + 0.1 * t"] }
            output = { probes = [[1.1, 0.6]], surfaces = ["egg"] }
            """;

    private static final String GAS = CARRIED + """
            gas = { R = 1, viscosity = 0.01 }
            initial = { p = 1, u = [0.7, 0.1], T = 1 }
            boundary.egg.type = "wall"
            boundary.default = { type = "farfield", p = 1, u = [0.7, 0.1], T = 1 }
            """;

    @Test
    void gasThatCarriesABodyStaysUniformAndItsProbeIsEmptyWhileCovered() {
        checkUniform(pentaflow.solve(
                pentaflow.write("case.toml", GAS), 1, "boundary.egg.type=slip", "time.refine=auto", "time.slabs=3"));
        Result run = Result.open(pentaflow.folder().resolve("out"));
        assertThat(run.history("probe1.p")[0]).isCloseTo(1, within(1e-9));
        assertThat(run.history("probe1.p")[2]).isNaN();
        assertThat(run.lastFrame().field("time_factor")).contains(1, 3);
        assertThat(PointInCell.find(FieldPicture.meshOf(run.lastFrame()), new double[] {1.02, 0.51}))
                .isEmpty();
    }

    @Test
    void soDoesALiquidBetweenPeriodicSides() {
        checkUniform(pentaflow.solve(pentaflow.write("case.toml", CARRIED + """
                equations = "incompressible-flow"
                fluid.viscosity = 0.01
                initial.u = [0.7, 0.1]
                boundary.egg.type = "wall"
                boundary.xmin = { type = "periodic", with = "xmax" }
                boundary.default = { type = "open", u = [0.7, 0.1] }
                """), 3));
    }

    @Test
    void aSwellingDiscCompressesItsGasAtSecondOrder() {
        double[] errors = new double[2];
        for (int fine = 0; fine < 2; fine++) {
            Result run = job("swelling-ball", "out")
                    .set("define.cells", 20 << fine)
                    .set("define.duration", 80)
                    .set("mesh.box", "{ to = [1, 1], cells = ['cells', 'cells'] }")
                    .set("body.ball.shape", "hypot(x - 0.48, y - 0.51) - r")
                    .set("define.volume", "pi * r^2")
                    .set("define.first", "pi / 16")
                    .run();
            errors[fine] = run.number("errors.p.max");
            assertThat(run.number("mass.end")).isCloseTo(run.number("mass.start"), withinPercentage(0.1));
        }
        assertThat(errors[0] / errors[1]).isGreaterThan(3.3);
    }

    /**
     * Its exact solution is u = e^(-2t) sin(x + 0.3) cos y, of which ∫ 2u flows into a body. The order needs the regular cut by numbers.
     * The default cut has a lower order, as the README's Limits say, but smaller errors on these meshes.
     */
    @Test
    void heatRoundATurningBodyIsOfSecondOrderOnARegularCut() {
        String file = pentaflow.write("case.toml", """
                equations = "heat"
                define = { n = 32, e = "exp(-2 * t) * sin(x + 0.3) * cos(y)" }
                mesh.box = { to = [1, 1], cells = ["n", "n"] }
                time = { end = 0.3, slabs = "n / 2" }
                initial.u = "e"
                body.egg = { shape = "hypot(x / 1.5, y) - 0.15", move = ["0.35 + t", 0.51], turn.angle = "2 * t" }
                boundary.default = { type = "value", u = "e" }
                boundary.ymin = { type = "flux", q = 0 }
                exact.u = "e"
                output.surfaces = ["egg"]
                """);
        double coarse = number(pentaflow.solve(file, 1, "time.cut=numbers"), "errors.u.l2");
        double fine = number(pentaflow.solve(file, 1, "define.n=64", "time.cut=numbers"), "errors.u.l2");
        assertThat(coarse / fine).isGreaterThan(3.3);
        assertThat(number(pentaflow.solve(file, 2, "define.n=64"), "errors.u.l2"))
                .isLessThan(fine);
        double middle = 0.3 - 0.3 / 64;
        double mean = Math.exp(-2 * middle) * Math.sin(0.65 + middle) * Math.cos(0.51);
        assertThat(last("egg.heat_flow")).isCloseTo(-2 * mean * Math.PI * 0.15 * 0.225, withinPercentage(4));
    }

    @Test
    void aGateShutsAlikeOnAnyRanksAndOverARestart() {
        String file = pentaflow.write("case.toml", """
                define.lift = "0.75 * max(0, (cos(2 * pi * t / 0.6) + 0.6) / 1.6)"
                mesh.box = { to = [3, 1], cells = [30, 10] }
                time = { end = 0.5, slabs = 20, refine = [{ where = "abs(x - 1) < 0.3", factor = 2 }] }
                gas.viscosity = 0.1
                initial = { p = 1e5, T = 300 }
                body.gate = { shape = "hypot(x, y) - 0.65", move = [1.5, "0.55 + lift"] }
                body.stop.shape = "hypot(x - 2.5, y) - 0.3"
                boundary.xmin = { type = "reservoir", p = "1e5 + 2e3 * min(1, t / 2e-2)", T = 300 }
                boundary.xmax = { type = "outlet", p = 1e5 }
                boundary.default.type = "wall"
                solver.tolerance = 1e-9
                output.surfaces = ["xmax", "gate"]
                """);
        pentaflow.solve(file, 1);
        double[] flow = pentaflow.column("out/history.csv", "xmax.mass_flow");
        assertThat(Math.abs(flow[14])).isLessThan(1e-3 * flow[19]);
        assertThat(pentaflow.column("out/history.csv", "failed_attempts")).containsOnly(0);
        int[] cells = Result.open(pentaflow.folder().resolve("out")).lastFrame().cells();
        pentaflow.run(file, 3, "--stop-after 12").expect(75);
        assertThat(pentaflow
                        .run(file, 1, "--restart", "define.lift=t")
                        .expect(2)
                        .err())
                .contains("body");
        pentaflow.solve(file, 2, "--restart");
        assertThat(pentaflow.column("out/history.csv", "xmax.mass_flow"))
                .containsExactly(flow, within(1e-6 * flow[19]));
        assertThat(Result.open(pentaflow.folder().resolve("out")).lastFrame().cells())
                .isEqualTo(cells);
    }

    @Test
    void thePoppetShutsOnACoarseMesh() {
        Result run = job("poppet", "out")
                .set("mesh.parameters.size", 2.2)
                .set("time", "{ end = 4.2e-3, slabs = 21 }")
                .set("output.every", 21)
                .run();
        assertThat(MovingBodyFlows.flowWhenShut(run)).isLessThan(1e-3);
        assertThat(run.history("failed_attempts")).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "body.egg.move=['80 + t', 50] | 2 | misses the mesh",
                "body.egg.move=['x * t', 0.5] | 2 | but not on x",
                "body.egg.move=['0.3 + 2 * t', 0.5] | 0 | moves too far in a slab",
                "body.egg.turn={ angle = '30 * t', centre = [0.5, 0] } | 2 | leaps over",
                "body.egg={ shape = 'abs(y - 0.54 - t / 100) - 0.01' } | 2 | thinner than the cells",
                "boundary.egg={ type = 'open' } | 2 | must be a wall or slip",
                "time.method=fst | 2 | needs time.method"
            })
    void checkTellsOfBadMotions(String setting, int code, String words) {
        Pentaflow.Outcome outcome = pentaflow
                .command("check", pentaflow.write("case.toml", GAS), "--set", setting)
                .expect(code);
        assertThat(outcome.err()).contains(words);
    }

    private static void checkUniform(JsonNode summary) {
        assertThat(number(summary, "extremes.u.max") - number(summary, "extremes.u.min"))
                .isLessThan(1e-9);
        assertThat(number(summary, "extremes.p.max") - number(summary, "extremes.p.min"))
                .isLessThan(1e-8);
    }
}
