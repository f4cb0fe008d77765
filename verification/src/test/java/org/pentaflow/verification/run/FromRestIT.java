package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** Steady runs start from rest, and stop only when they are done. */
class FromRestIT extends UserTest {
    private static final String WATER = """
        equations = "incompressible-flow"
        time.method = "steady"
        solver.max_iterations = 40
        fluid = { density = 1000, viscosity = 1e-3 }
        """;

    /** Poiseuille: the pressure falls by 12 μ U / H² a metre. */
    @ParameterizedTest
    @ValueSource(ints = {1, 100, 1000})
    void aChannelStartsAtAnyReynoldsNumber(int reynolds) {
        double viscosity = 0.5 / reynolds;
        pentaflow.solve(pentaflow.write("case.toml", WATER + """
            mesh.box = { to = [0.2, 0.01], cells = [60, 16] }
            boundary.xmin = { type = "open", u = ["3000 * y * (0.01 - y)", 0] }
            boundary.xmax.type = "outlet"
            boundary.default.type = "wall"
            output.probes = [[0.05, 0.005], [0.15, 0.005]]
            """), 1, "fluid.viscosity=" + viscosity);
        assertThat(last("probe1.p") - last("probe2.p")).isCloseTo(600 * viscosity, withinPercentage(2));
    }

    @Test
    void aPipeWithThinLayersStarts() {
        JsonNode summary = pentaflow.solve(
                pentaflow.write("case.toml", WATER + """
            mesh.scale = 2e-3
            boundary.inlet = { type = "open", u = [0, 0, "0.25 * max(0, 1 - (x^2 + y^2) / 4e-6)"] }
            boundary.outlet.type = "outlet"
            boundary.wall.type = "wall"
            output.probes = [[0, 0, 0.005], [0, 0, 0.015]]
            """),
                2,
                "mesh.file=" + Pentaflow.mesh("layered-pipe.geo"),
                "mesh.parameters.h=0.18");
        assertThat(last("probe1.p") - last("probe2.p")).isCloseTo(2.5, withinPercentage(4));
        assertThat(summary.get("warnings")).isEmpty();
    }

    /** A straight duct, a bend, a step, and then both; at Reynolds numbers from 1 to 300. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void randomDuctsConverge(int seed) {
        Random random = new Random(7919L * seed + 1);
        double speed = 1e-4 * Math.pow(300, Math.sqrt(random.nextDouble()));
        pentaflow.solve(
                pentaflow.write("case.toml", WATER + """
                    mesh.scale = 0.01
                    boundary.outlet.type = "outlet"
                    boundary.default.type = "wall"
                    output.surfaces = ["outlet"]
                    """),
                1,
                "mesh.file=" + Pentaflow.mesh("bent-duct.geo"),
                String.format(
                        Locale.ROOT,
                        "mesh.parameters={ h = %f, angle = %f, step = %f, radius = %f }",
                        random.nextDouble(0.12, 0.25),
                        seed % 2 == 1 || seed > 3 ? random.nextDouble(0.3, 3) : 0,
                        seed > 1 ? random.nextDouble(0.3, 1) : 0,
                        random.nextDouble(0.5, 3)),
                "boundary.inlet={ type = 'open', u = [" + speed + ", 0] }");
        assertThat(last("outlet.mass_flow")).isCloseTo(10 * speed, withinPercentage(0.1));
    }

    /** The pressure that drives it is down to 1e-11 of that of the air. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 3e-3})
    void slowAirIsSolvedToTheEnd(double speed) {
        pentaflow.solve(pentaflow.write("case.toml", """
            mesh.box = { to = [0.05, 0.01], cells = [45, 20] }
            time.method = "steady"
            gas.viscosity = 1.8e-5
            initial = { p = 101325, T = 300 }
            boundary.xmin = { type = "open", u = ["6e4 * U * y * (0.01 - y)", 0], T = 300 }
            boundary.xmax = { type = "outlet", p = 101325 }
            boundary.default = { type = "wall", T = 300 }
            output = { surfaces = ["ymin"], probes = [[0.025, 0.005]] }
            """), 1, "define.U=" + speed);
        assertThat(last("probe1.u_x")).isCloseTo(1.5 * speed, withinPercentage(1));
        assertThat(last("ymin.friction_x")).isCloseTo(30 * 1.8e-5 * speed, withinPercentage(1));
        assertThat(last("residual")).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"type = 'wall'", "type = 'open', p = 1e5"})
    void stillWaterStaysStill(String top) {
        JsonNode summary =
                pentaflow.solve(pentaflow.write("case.toml", WATER + """
            mesh.box = { to = [1, 1], cells = [20, 20] }
            source.acceleration = [0, -9.81]
            boundary.default.type = "wall"
            output.probes = [[0.5, 0.1], [0.5, 0.9]]
            """), 1, "boundary.ymax={ " + top + " }");
        assertThat(number(summary, "extremes.u.max")).isLessThan(1e-6);
        assertThat(last("probe1.p") - last("probe2.p")).isCloseTo(0.8 * 9810, withinPercentage(1e-4));
        assertThat(summary.get("warnings")).isEmpty();
    }

    /** Each box is heated from 300 K to 360 K at its own mass. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void separatePartsKeepTheirOwnGas(int ranks) {
        pentaflow.solve(pentaflow.write("case.toml", """
            mesh.scale = 1e-4
            time.method = "steady"
            initial = { p = "1e5 * (1 + (x > 1.5e-4))", T = 300 }
            boundary.default = { type = "wall", T = 360 }
            output.probes = [[0.5e-4, 0.5e-4], [2.5e-4, 0.5e-4]]
            """), ranks, "mesh.file=" + Pentaflow.mesh("two-boxes.geo"));
        assertThat(last("probe1.p")).isCloseTo(1.2e5, withinPercentage(0.01));
        assertThat(last("probe2.p")).isCloseTo(2.4e5, withinPercentage(0.01));
    }

    /** Slow flow is linear, so twice the lid's speed gives twice the pressure about each box's own level. */
    @ParameterizedTest
    @CsvSource({"supg, 1", "supg, 3", "dg, 1"})
    void separatePartsKeepTheirOwnLevelOfPressure(String method, int ranks) {
        pentaflow.solve(
                pentaflow.write("case.toml", WATER + """
            boundary.lids = { type = "wall", u = ["1e-3 * (1 + (x > 1.5)) * sin(pi * x)^2", 0] }
            boundary.default.type = "wall"
            output.probes = [[0.8, 0.8], [2.8, 0.8]]
            """),
                ranks,
                "mesh.file=" + Pentaflow.mesh("two-boxes.geo"),
                "fluid.viscosity=1e3",
                "fluid.discretisation=" + method);
        assertThat(last("probe1.p")).isBetween(1.0, 6.0);
        assertThat(last("probe2.p")).isCloseTo(2 * last("probe1.p"), withinPercentage(5));
    }
}
