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
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.ClassicFlows;

class BodiesIT extends UserTest {
    private static final String GAS = """
    mesh.box = { to = [2, 1], cells = [24, 12] }
    time = { end = 0.6, slabs = 4, refine = [{ where = "x < 1", factor = 2 }] }
    gas = { R = 1, viscosity = 0.01 }
    flow.energy = "total"
    initial = { p = "1 + 0.1 * exp(-10 * x^2)", T = 1 }
    body.egg = { shape = "hypot(x / 2, y) - 0.15", turn.angle = 0.6, move = [0.8, 0.5] }
    boundary.default.type = "wall"
    solver.tolerance = 1e-10
    output = { probes = [[0.4, 0.8]], surfaces = ["egg"] }
    """;

    @Test
    void theCarvedCylinderHasThePublishedDrag() {
        Result run = job("cylinder-carved", "out").run();
        assertThat(ClassicFlows.last(run)[0]).isCloseTo(ClassicFlows.STEADY.get(0), withinPercentage(1));
        assertThat(run.text("warnings")).isEqualTo("[]");
    }

    @Test
    void gasRoundTwoBodiesIsKeptOnAnyRanksAndOverARestart() {
        String file = pentaflow.write("case.toml", GAS + "body.step.shape = 'max(abs(x - 0.7) - 0.3, y - 0.38)'\n");
        JsonNode alone = pentaflow.solve(file, 1);
        assertThat(number(alone, "balance.mass")).isLessThan(1e-9);
        assertThat(number(alone, "balance.energy")).isLessThan(1e-9);
        double force = last("egg.force_x");
        pentaflow.run(file, 3, "--stop-after 2").expect(75);
        assertThat(pentaflow
                        .run(file, 1, "--restart", "body.egg.turn.angle=0.7")
                        .expect(2)
                        .err())
                .contains("less its bodies");
        pentaflow.solve(file, 1, "--restart");
        assertThat(last("egg.force_x")).isCloseTo(force, within(1e-7));
    }

    /** u = 0.3 / r, so 4 π 0.3 flows out of the ball. Its file is in millimetres. */
    @ParameterizedTest
    @CsvSource({"-bin, 1", "-v 1, 3"})
    void aBallFromAnStlFileGivesOffItsHeat(String option, int ranks) {
        pentaflow.write(
                "ball.geo", "SetFactory(\"OpenCASCADE\"); Sphere(1) = {0, 0, 0, 300}; Mesh.MeshSizeMax = 25;\n");
        pentaflow
                .execute(List.of(("gmsh ball.geo -2 -o ball.stl " + option).split(" ")))
                .expect(0);
        String file = pentaflow.write("case.toml", """
        equations = "heat"
        time.method = "steady"
        mesh = { box = { to = [0.6, 0.6, 0.6], cells = [5, 5, 5] }, refine = 1 }
        body.ball = { file = "ball.stl", scale = 1e-3 }
        boundary.ball = { type = "value", u = 1 }
        boundary.default = { type = "value", u = "0.3 / hypot(x, y, z)" }
        boundary.xmin = { type = "flux", q = 0 }
        boundary.ymin = { type = "flux", q = 0 }
        boundary.zmin = { type = "flux", q = 0 }
        output.surfaces = ["ball"]
        """);
        assertThat(pentaflow.solve(file, ranks).get("warnings")).isEmpty();
        assertThat(Math.abs(last("ball.heat_flow"))).isCloseTo(4 * Math.PI * 0.3 / 8, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "body.egg.move=[80, 50] | 2 | misses the mesh",
                "body.egg.shape=-1 | 2 | nothing is left",
                "body.egg.shape=sqrt(x) | 2 | is not a number at",
                "body.egg={ shap = 1 } | 2 | did you mean \"shape\"",
                "body.egg={ shape = 'x - 0.1' } | 0 | is valid",
                "body.egg={ shape = 'abs(y - 0.54) - 0.01' } | 2 | thinner than the cells",
                "body.egg={ shape = 'abs(x - 1) - 0.2' } | 0 | 2 separate parts",
                "body.xmin.shape=x - 0.1 | 2 | has a group of that name"
            })
    void checkTellsOfBadBodies(String setting, int code, String words) {
        var outcome = pentaflow
                .command("check", pentaflow.write("case.toml", GAS), "--set", setting)
                .expect(code);
        assertThat(outcome.out() + outcome.err()).contains(words);
    }
}
