package org.pentaflow.verification.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.Sheet;

/** Heat on a mesh of space. */
class ConductionIT extends UserTest {
    /** The first term of the series for a Biot number of 1, whose root is 0.8603, at a Fourier number of 2.4. */
    @Test
    void aPlateCoolsAsTheSeriesSaysAndItsHeatLeavesThroughTheSurface() {
        Result run = job("quench", "out").run();
        double root = 0.860334;
        double middle = 500 * 4 * Math.sin(root) / (2 * root + Math.sin(2 * root)) * Math.exp(-2.4 * root * root);
        assertThat(run.number("probes.0.u")).isCloseTo(300 + middle, within(0.1));
        assertThat(15 * DoubleStream.of(run.history("xmax.heat_flow")).sum())
                .isCloseTo(4e6 * 0.05 * (500 - middle * Math.sin(root) / root), withinPercentage(0.05));
    }

    @ParameterizedTest
    @CsvSource({"steady, strong", "steady, nitsche", "sst, strong"})
    void twoMaterialsShareTheDropByTheirResistances(String method, String dirichlet) {
        String file = pentaflow.write("case.toml", """
                equations = "heat"
                mesh.box = { to = [0.1, 0.02, 0.02], cells = [4, 1, 1] }
                time = { end = 4e4, slabs = 10 }
                heat.diffusivity = "if(x < 0.05, 1e-5, 1e-6)"
                initial.u = 0
                boundary.xmin = { type = "value", u = 100 }
                boundary.xmax = { type = "value", u = 0 }
                boundary.default = { type = "flux", q = 0 }
                output = { probes = [[0.05, 0.01, 0.01]], surfaces = ["xmin", "xmax"] }
                """);
        assertThat(number(
                        pentaflow.solve(file, 1, "time.method=" + method, "heat.dirichlet=" + dirichlet), "probes.0.u"))
                .isCloseTo(1000.0 / 11, within(1e-3));
        double flow = 4e-4 * 100 / (0.05 / 1e-5 + 0.05 / 1e-6);
        assertThat(last("xmax.heat_flow")).isCloseTo(flow, withinPercentage(0.01));
        assertThat(last("xmin.heat_flow")).isCloseTo(-flow, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"steady, 1", "steady, 2", "sst, 1", "sst, 2"})
    void smoothCoefficientsKeepTheOrder(String method, int degree) {
        String file = pentaflow.write("case.toml", """
                equations = "heat"
                define = { v = "sin(2 * x + y) * exp(-rate * t)", w = "cos(2 * x + y) * exp(-rate * t)" }
                heat = { diffusivity = "1 + x", capacity = "2 + y" }
                initial.u = "v"
                exact.u = "v"
                source.u = "(5 * (1 + x) - rate * (2 + y)) * v - 2 * w"
                boundary.xmax = { type = "convection", h = 3, u = "v + 4 * w / 3" }
                boundary.default = { type = "value", u = "v" }
                solver.tolerance = 1e-10
                """);
        double[] errors = IntStream.of(6, 12)
                .mapToDouble(cells -> number(
                        pentaflow.solve(
                                file,
                                1,
                                "heat.degree=" + degree,
                                "define.rate=" + (method.equals("sst") ? 1 : 0),
                                "time={ method = '" + method + "', end = 0.5, slabs = " + cells / 2 + " }",
                                "mesh.box={ to = [1, 1], cells = [" + cells + ", " + cells + "] }"),
                        "errors.u.l2"))
                .toArray();
        assertThat(Sheet.order(errors[0], errors[1])).isGreaterThan(degree + 0.75);
    }
}
