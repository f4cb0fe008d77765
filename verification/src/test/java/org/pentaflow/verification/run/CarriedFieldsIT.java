package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.CarriedFields;
import org.pentaflow.verification.validation.Sheet;

/** Temperature in liquids, scalars, and formulas that use the solution. */
class CarriedFieldsIT extends UserTest {
    /** A warm blob rises in a closed box, past a paddle. T is solved with the flow, and the dye after it. */
    private static final String BLOB = """
            equations = "incompressible-flow"
            mesh.box = { to = [1, 1], cells = [14, 14] }
            time = { end = 0.6, slabs = 6 }
            fluid = { viscosity = "0.02 * exp(-T) * (1 + shear_rate)^-0.3", conductivity = "0.01 * (1 + T)", heat_capacity = 2, expansion = { coefficient = 0.1, T = 1 } }
            scalar.dye.diffusivity = 1e-4
            source.acceleration = [0, -9.81]
            initial = { T = "1 + exp(-30 * ((x - 0.4)^2 + (y - 0.3)^2))", dye = "y < 0.4" }
            boundary.default.type = "wall"
            solver.tolerance = 1e-9
            """;

    private Job blob(String folder) {
        return new Job(
                        pentaflow.folder().resolve(pentaflow.write("blob.toml", BLOB)),
                        pentaflow.folder().resolve(folder))
                .quiet();
    }

    private Result result() {
        return Result.open(pentaflow.folder().resolve("out"));
    }

    @Test
    void aLiquidConvectsAsDeVahlDavisFound() {
        pentaflow.solve(Pentaflow.example("liquid-cavity"), 1, "mesh.box.cells=[40, 40]");
        assertThat(last("xmax.heat_flow")).isCloseTo(4.519, withinPercentage(2));
        assertThat(last("xmin.heat_flow")).isCloseTo(-last("xmax.heat_flow"), within(1e-4));
    }

    /** Couette flow has one shear rate, so a conductivity of that is a constant. */
    @Test
    void aSurfacesHeatFluxSeesTheShearRate() {
        pentaflow.solve(pentaflow.write("couette.toml", """
            equations = "incompressible-flow"
            mesh.box = { to = [1, 1], cells = [4, 4] }
            time.method = "steady"
            fluid = { viscosity = 1, conductivity = "2 * shear_rate", heat_capacity = 1 }
            initial.T = 1
            boundary.default = { type = "open", u = ["3 * y", 0], T = "1 + y" }
            output.surfaces = ["ymin"]
            """), 1);
        assertThat(pentaflow.column("out/surfaces/ymin-000001.csv", "heat_flux"))
                .containsExactly(new double[] {6, 6, 6, 6}, within(1e-4));
    }

    @Test
    void aPipeWithAHotWallHasGraetzsNusseltNumber() {
        Result run = job("hot-pipe", "out")
                .ranks(2)
                .set("mesh.parameters.layers", 15)
                .set("mesh.parameters.h", 0.2)
                .run();
        assertThat(CarriedFields.pipeNusselt(run)).isCloseTo(CarriedFields.GRAETZ, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.5, 1.5})
    void aPowerLawProfileConvergesAtSecondOrder(double exponent) {
        assertThat(Sheet.order(
                        CarriedFields.powerLawError(job("power-law", "out"), exponent, 16),
                        CarriedFields.powerLawError(job("power-law", "out"), exponent, 32)))
                .isGreaterThan(1.8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time.method=fst",
                "time.refine=[{ where = 'x > 0.5', factor = 3 }]",
                "mesh.position=['x + 0.03 * sin(2 * pi * x) * sin(6 * t)', 'y']"
            })
    void aFrontIsConservedAndBounded(String setting) {
        pentaflow.solve(
                Pentaflow.example("dye"), 1, "mesh.box.cells=[20, 20]", "time.end=0.5", "time.slabs=10", setting);
        assertThat(CarriedFields.loss(result(), "dye")).isLessThan(1e-6);
        assertThat(CarriedFields.excess(result(), "dye")).isLessThan(0.02);
    }

    /** SST's default cut falls short of that at this Courant number, which {@code validate carried} shows. */
    @ParameterizedTest
    @CsvSource({"fst, scattered", "sst, flow"})
    void aSmoothScalarConvergesAtSecondOrder(String method, String cut) {
        assertThat(Sheet.order(
                        CarriedFields.waveError(job("dye", "out").set("time.cut", cut), method, 16),
                        CarriedFields.waveError(job("dye", "out").set("time.cut", cut), method, 32)))
                .isGreaterThan(1.8);
    }

    /** By t = 0.2, the contact has moved from 0.5 to 0.6855. */
    @Test
    void aScalarMarksTheContactInAShockTube() {
        JsonNode summary = pentaflow.solve(
                Pentaflow.example("sod"),
                1,
                "mesh.box.cells=[200]",
                "time.slabs=60",
                "scalar.c.diffusivity=0",
                "initial.c=left",
                "output.probes=[[0.67], [0.70]]");
        assertThat(number(summary, "probes.0.c")).isGreaterThan(0.6);
        assertThat(number(summary, "probes.1.c")).isLessThan(0.4);
        assertThat(CarriedFields.loss(result(), "c")).isLessThan(1e-6);
        assertThat(CarriedFields.excess(result(), "c")).isLessThan(0.02);
    }

    @Test
    void aWallRadiatesWhatItConducts() {
        Result run = job("radiating-wall", "out").run();
        assertThat(run.number("probes.0.u")).isCloseTo(CarriedFields.radiatingSide(), within(0.01));
        assertThat(run.history("residual")).hasSizeLessThanOrEqualTo(10);
    }

    /** The cells' Reynolds number is 200, and nothing but the plug resists. */
    @Test
    void aPorousPlugHasItsDropOfPressureFromRest() {
        Result run = job("porous-plug", "out").run();
        assertThat(run.number("probes.0.p") - run.number("probes.1.p"))
                .isCloseTo(CarriedFields.PLUG_DROP, withinPercentage(0.5));
        assertThat(run.history("residual")).hasSizeLessThanOrEqualTo(10);
    }

    /** Coriolis's force turns a uniform flow clockwise at 2 Ω, here by a quarter turn. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "incompressible-flow | fluid.viscosity = 1e-3 | u = [1, 0]",
                "compressible-flow | gas.viscosity = 0 | u = [1, 0], p = 1e5, T = 300"
            })
    void aRotatingFrameTurnsTheFlow(String equations, String medium, String start) {
        JsonNode summary = pentaflow.solve(pentaflow.write("case.toml", """
                equations = "%s"
                %s
                initial = { %s }
                mesh.box = { to = [1, 1], cells = [4, 4] }
                time = { method = "fst", end = 1, slabs = 10 }
                source.acceleration = ["pi / 2 * u_y", "-pi / 2 * u_x"]
                boundary.xmin = { type = "periodic", with = "xmax" }
                boundary.ymin = { type = "periodic", with = "ymax" }
                output.probes = [[0.5, 0.5]]
                """.formatted(equations, medium, start)), 1);
        assertThat(number(summary, "probes.0.u.0")).isCloseTo(0, within(1e-3));
        assertThat(number(summary, "probes.0.u.1")).isCloseTo(-1, within(1e-3));
    }

    /** The reactant decays as exp(-k x / U), and its product makes up the rest. */
    @Test
    void scalarsReactInAPlugFlow() {
        JsonNode summary = pentaflow.solve(
                Pentaflow.example("porous-plug"),
                1,
                "scalar={ a = { diffusivity = 0 }, b = { diffusivity = 0 } }",
                "source.a=-2 * a",
                "source.b=2 * a",
                "boundary.xmin.a=1");
        assertThat(number(summary, "probes.1.a")).isCloseTo(Math.exp(-1.8), withinPercentage(0.5));
        assertThat(number(summary, "probes.1.b")).isCloseTo(1 - Math.exp(-1.8), withinPercentage(0.5));
    }

    @Test
    void aMarchIsTheSameOnThreeRanksAndAfterARestart() {
        Result whole = blob("whole").run();
        assertThat(whole.number("extremes.u.max")).isGreaterThan(0.05);
        assertThat(CarriedFields.loss(whole, "T")).isLessThan(1e-8);
        blob("out").ranks(3).options("--stop-after", "3").run();
        Result resumed = blob("out").options("--restart").run();
        for (String field : List.of("u", "T", "dye")) {
            assertThat(resumed.lastFrame().field(field))
                    .as(field)
                    .containsExactly(whole.lastFrame().field(field), within(1e-5));
        }
    }

    /** The fluid's cells change as the paddle moves, but what is uniform stays so. */
    @Test
    void aMovingBodyStirsWithoutMakingOrLosingDye() {
        Result run = blob("out")
                .set("solver.tolerance", 1e-6)
                .set("body.paddle.shape", "hypot(x - 0.6, y - 0.55) - 0.17")
                .set("body.paddle.move", "[0, '-0.3 * t']")
                .set("scalar.salt.diffusivity", 0)
                .set("initial.salt", 3)
                .run();
        assertThat(CarriedFields.loss(run, "dye")).isLessThan(0.01);
        assertThat(CarriedFields.excess(run, "dye")).isLessThan(0.02);
        assertThat(DoubleStream.of(run.lastFrame().field("salt"))
                        .filter(Double::isFinite)
                        .toArray())
                .containsOnly(new double[] {3}, within(1e-6));
    }

    @Test
    void aNegativeConductivityIsNoAnswer() {
        assertThat(pentaflow
                        .run(Pentaflow.example("radiating-wall"), 1, "heat.diffusivity=900 - u")
                        .expect(3)
                        .err())
                .contains("not a number for u at");
    }

    /** In the first, u falls as exp(-q x / 2e4), with the q that the far side radiates. In the second, that side radiates all that enters. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"heat.diffusivity=2e4 / u | 876.4", "boundary.xmin={ type = 'flux', q = 1e4 } | 691.4"})
    void formulasThatFailAtZeroNeedNoInitialValue(String setting, double expected) {
        assertThat(number(pentaflow.solve(Pentaflow.example("radiating-wall"), 1, setting), "probes.0.u"))
                .isCloseTo(expected, within(0.5));
    }
}
