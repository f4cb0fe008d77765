package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.UserTest;

/** Each equation, with each discretisation and time strategy that it has on a mesh of space. */
class EveryModeIT extends UserTest {
    private static final String FLOW = """
            equations = "incompressible-flow"
            mesh.box = { to = [2, 1], cells = [10, 6] }
            time = { method = "sst", end = 1, slabs = 5 }
            fluid = { density = 2, viscosity = 0.04 }
            boundary.xmin = { type = "open", u = ["y * (1 - y) * (3 + 2 * y) * (1 + t)", 0] }
            boundary.xmax = { type = "outlet", p = 3 }
            boundary.ymin.type = "wall"
            boundary.ymax.type = "slip"
            solver.tolerance = 1e-10
            output = { probes = [[0.73, 0.41]], surfaces = ["ymin", "xmax"] }
            """;
    private static final String HEAT = """
            equations = "heat"
            mesh.box = { to = [2, 1], cells = [6, 4] }
            time = { method = "sst", end = 1, slabs = 5 }
            heat = { diffusivity = "0.3 + 0.2 * x", capacity = "1 + y", degree = 2 }
            initial.u = "x * y"
            source.u = "sin(x + t)"
            boundary.xmin = { type = "value", u = "t * y" }
            boundary.xmax = { type = "convection", h = 2, u = "3 + t" }
            boundary.default = { type = "flux", q = 0.1 }
            solver.tolerance = 1e-11
            output = { probes = [[0.73, 0.41]], surfaces = ["xmin", "xmax"] }
            """;
    private static final String MOVING = "mesh.position=['x', 'y * (1 + 0.1 * t * sin(pi * x / 2))']";

    private Result solve(String equation, int ranks, String settings, String... more) {
        String file = pentaflow.write("case.toml", equation.equals("heat") ? HEAT : FLOW);
        pentaflow
                .run(
                        file,
                        ranks,
                        Stream.concat(Stream.of(settings.split("; ")), Stream.of(more))
                                .toArray(String[]::new))
                .expect(List.of(more).contains("--stop-after 2") ? 75 : 0);
        return Result.open(pentaflow.folder().resolve("out"));
    }

    private double[] observed(String equation) {
        return (equation.equals("heat")
                        ? Stream.of("probe1.u", "xmin.heat_flow", "xmax.heat_flow")
                        : Stream.of("probe1.p", "probe1.u_x", "ymin.force_x", "xmax.mass_flow"))
                .mapToDouble(this::last)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "flow | time.method=steady",
                "flow | time.method=fst",
                "flow | time.refine=[{ where = 'x < 1', factor = 3 }]; " + MOVING,
                "flow | time.refine=auto",
                "flow | time.method=ust; mesh.extrude={ end = 1, layers = 4 }; fluid.discretisation=supg",
                "flow | time.method=steady; fluid.degree=2",
                "flow | fluid.discretisation=dg; " + MOVING,
                "heat | " + MOVING
            })
    void threeRanksAndARestartGiveTheSame(String equation, String settings) {
        Result alone = solve(equation, 1, settings);
        assertThat(alone.text("warnings")).isEqualTo("[]");
        double[] expected = observed(equation);
        assertThat(DoubleStream.of(expected).map(Math::abs).min().orElseThrow()).isGreaterThan(1e-2);
        solve(equation, 3, settings, "--stop-after 2");
        solve(equation, 1, settings, "--restart");
        assertThat(observed(equation)).containsExactly(expected, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "flow | u | fluid.discretisation=dg; " + MOVING,
                "heat | u | " + MOVING,
                "heat | u | heat.dirichlet=nitsche"
            })
    void marchedDgEqualsTheSameMeshSolvedWhole(String equation, String field, String settings) {
        Result marched = solve(equation, 1, settings);
        String path = "probes.0." + field + (equation.equals("flow") ? ".0" : "");
        double value = marched.number(path);
        assertThat(solve(equation, 1, settings, "time={}", "mesh.extrude={ end = 1, layers = 5 }", "output.times=[1]")
                        .number(path))
                .isCloseTo(value, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"heat, heat.degree=2", "flow, fluid.degree=2", "flow, fluid.degree=1"})
    void aMarchFromTheSteadyStateStaysThere(String equation, String degree) throws IOException {
        String frozen = degree
                + (equation.equals("heat")
                        ? "; source.u=1; boundary.xmin.u=y; boundary.xmax.u=3"
                        : "; boundary.xmin.u=['4 * y * (1 - y)', 0]; boundary.ymax.type=wall");
        solve(equation, 3, frozen, "time.method=steady");
        double[] steady = observed(equation);
        Files.move(pentaflow.folder().resolve("out"), pentaflow.folder().resolve("steady"));
        solve(equation, 1, frozen, "initial={ from = 'steady' }", "time.slabs=2");
        // The stabilisation and the penalties depend on the time step.
        assertThat(observed(equation)).containsExactly(steady, within(0.02));
    }
}
