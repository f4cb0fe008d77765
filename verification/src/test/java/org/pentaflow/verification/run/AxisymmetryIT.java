package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.RoundFlows;

class AxisymmetryIT extends UserTest {
    @ParameterizedTest
    @CsvSource({"true, steady", "true, sst", "false, fst"})
    void aManufacturedFlowOnTheAxisIsOfSecondOrderAndConserved(boolean isGas, String method) {
        List<Result> runs = RoundFlows.manufactured(pentaflow.folder(), isGas, 0, method, 16);
        assertThat(RoundFlows.orderOf(runs, "u")).isGreaterThan(1.8);
        assertThat(runs.get(1).number("balance.mass")).isLessThan(1e-7);
        if (isGas) {
            assertThat(RoundFlows.orderOf(runs, "T")).isGreaterThan(1.8);
            assertThat(runs.get(1).number("balance.energy")).isLessThan(1e-7);
        }
    }

    @Test
    void aPipeHasPoiseuillesPressureAndForceOnThreeRanks() {
        pentaflow.solve(pentaflow.write("case.toml", RoundFlows.PIPE), 3);
        assertThat(last("probe1.p") - last("probe2.p")).isCloseTo(RoundFlows.PIPE_DROP, withinPercentage(0.5));
        assertThat(last("ymax.force_x")).isCloseTo(RoundFlows.PIPE_DROP * Math.PI * 1e-4, withinPercentage(0.5));
        assertThat(last("ymax.force_y")).isZero();
        assertThat(last("xmax.mass_flow")).isCloseTo(0.01, within(1e-8));
        assertThat(pentaflow.read("out/report.html")).contains("mass flow (kg/s)");
    }

    @Test
    void aConeHasTaylorAndMaccollsDrag() {
        pentaflow.solve(Pentaflow.example("cone"), 1, "mesh.parameters.size=0.022");
        assertThat(last("cone.drag_coefficient")).isCloseTo(RoundFlows.CONE_DRAG, withinPercentage(1));
    }

    /** The way to this flow passes a shock at the seat's edge. */
    @Test
    void aSlowFlowEndsAsIfItHadNeverCapturedAShock() {
        String[] coarse = {"mesh.parameters.size=1.1", "boundary.inlet.p=1.3e5"};
        assertThat(pentaflow
                        .solve(Pentaflow.example("poppet-open"), 1, coarse)
                        .get("warnings")
                        .toString())
                .doesNotContain("shock");
        assertThat(pentaflow.read("out/run.log"))
                .containsSubsequence("needs total energy and shock capturing", "goes on without shock capturing");
        double chosen = last("outlet.mass_flow");
        pentaflow.solve(
                Pentaflow.example("poppet-open"),
                1,
                coarse[0],
                coarse[1],
                "flow={ energy = 'total', shock_capturing = false }");
        assertThat(chosen).isCloseTo(last("outlet.mass_flow"), withinPercentage(0.1));
    }

    @Test
    void aRodLosesTheHeatThatItsWholeVolumeMakes() {
        JsonNode summary = pentaflow.solve(pentaflow.write("case.toml", """
                equations = "heat"
                mesh = { box = { to = [1, 1], cells = [4, 16] }, axisymmetric = true }
                time.method = "steady"
                source.u = 4
                exact.u = "1 - y^2"
                boundary.ymax = { type = "convection", h = 2, u = -1 }
                boundary.default = { type = "flux", q = 0 }
                output.surfaces = ["ymax"]
                """), 1);
        assertThat(number(summary, "errors.u.l2")).isLessThan(4e-3);
        assertThat(last("ymax.heat_flow")).isCloseTo(4 * Math.PI, within(1e-6));
    }

    @Test
    void aBlastStaysRoundAndKeepsItsMassOnMeshesThatAdapt() {
        pentaflow.solve(pentaflow.write("case.toml", """
                mesh = { box = { from = [-1, 0], to = [1, 1], cells = [24, 12] }, axisymmetric = true }
                time = { end = 8e-4, slabs = 12 }
                gas.viscosity = 0
                initial = { p = "1e5 * (1 + 2 * exp(-(x^2 + y^2) / 0.06))", T = 300, c = "1 + x" }
                scalar.c.diffusivity = 1
                boundary.default.type = "slip"
                adapt.levels = 1
                output.probes = [[0.5, 0], [0, 0.5]]
                """), 1);
        assertThat(last("probe1.p") - 1e5).isCloseTo(last("probe2.p") - 1e5, withinPercentage(3));
        for (String total : List.of("mass", "total_c")) {
            assertThat(last(total)).isCloseTo(pentaflow.column("out/history.csv", total)[0], withinPercentage(1e-3));
        }
    }

    /** It sets off with g (2 - 1) / (2 + 1 / 2), as a ball has half of the liquid's mass added. The walls add 1 % to that. */
    @Test
    void aFreeBallSetsOffWithItsAddedMass() {
        pentaflow.solve(pentaflow.write("case.toml", """
                equations = "incompressible-flow"
                mesh = { box = { from = [-1, 0], to = [1, 1], cells = [60, 30] }, axisymmetric = true }
                time = { end = 0.1, slabs = 5 }
                fluid.viscosity = 1e-6
                source.acceleration = [-10, 0]
                boundary.default.type = "slip"
                body.ball = { shape = "hypot(x, y) - 0.25", free.density = 2 }
                """), 1);
        assertThat(last("ball.u_x")).isCloseTo(-0.4, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesh.box.from=[0, -0.01] | the mesh crosses the axis, as at x = 0, y = -0.01
            mesh.box={ to = [1, 1, 1], cells = [2, 2, 2] } | needs 2 space dimensions
            fluid.degree=2 | axisymmetry
            body.flap={ shape = 'hypot(x - 0.05, y) - 0.004', hinge = { centre = [0, 0], inertia = 1 } } | only along x
            """)
    void whatHasNoMeaningRoundAnAxisIsRefused(String setting, String cause) {
        assertThat(pentaflow
                        .command("check", pentaflow.write("case.toml", RoundFlows.PIPE), "--set", setting)
                        .expect(2)
                        .err())
                .contains(cause);
    }
}
