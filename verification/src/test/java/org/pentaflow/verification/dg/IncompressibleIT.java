package org.pentaflow.verification.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.Incompressible;
import org.pentaflow.verification.validation.Sheet;

class IncompressibleIT extends UserTest {
    private static final String ERROR = "errors.u.l2";

    @ParameterizedTest
    @CsvSource({"taylor-green, 2", "ethier-steinman, 1"})
    void exactFlowsConvergeAlikeOnOneAndThreeRanks(String example, int level) {
        BiFunction<Integer, Integer, Result> run = (refine, ranks) -> job(example, "out")
                .set("mesh.refine", refine)
                .set("output.times", 1)
                .ranks(ranks)
                .run();
        Result coarse = run.apply(level, 1);
        Result spread = run.apply(level, 3);
        assertThat(spread.number(ERROR)).isCloseTo(coarse.number(ERROR), withinPercentage(1e-3));
        assertThat(spread.number("errors.p.l2")).isCloseTo(coarse.number("errors.p.l2"), withinPercentage(1e-2));
        assertThat(Sheet.order(coarse.number(ERROR), run.apply(level + 1, 1).number(ERROR)))
                .isGreaterThan(1.75);
    }

    @Test
    void degreeTwoHasThirdOrderAndItsPreconditionerHolds() {
        IntFunction<Result> at = level -> job("taylor-green", "out")
                .set("fluid.degree", 2)
                .set("mesh.refine", level)
                .set("output.times", 1)
                .run();
        double coarse = at.apply(1).number(ERROR);
        Result run = at.apply(2);
        assertThat(Sheet.order(coarse, run.number(ERROR))).isGreaterThan(2.75);
        assertThat(run.number("linear_iterations")).isLessThan(80);
        assertThat(run.number(ERROR)).isLessThan(4e-3);
    }

    @Test
    void couetteFlowHasItsProfileAndTorque() {
        Result run = job("couette", "out").run();
        assertThat(Incompressible.profileError(run)).isLessThan(0.02);
        assertThat(Incompressible.torqueError(run)).isLessThan(0.02);
    }

    @Test
    void aCoarsePumpPumpsAndSurvivesARestart() {
        Supplier<Job> pump = () -> job("pump", "out").set("mesh.parameters.size", 0.12);
        assertThat(pump.get().options("--stop-after", "1").run().status()).isEqualTo("interrupted");
        Result run = pump.get().ranks(2).options("--restart").run();
        assertThat(run.history("outlet.mass_flow")[3]).isGreaterThan(1e-3);
        assertThat(Incompressible.imbalance(run)).isLessThan(0.01);
    }

    /** Degree 2 holds Poiseuille's flow exactly: u = 4 y (1 - y), with μ = 0.5 and ρ = 2. */
    @Test
    void aPressureDropGivesPoiseuillesForceAndFlow() {
        String file = pentaflow.write("case.toml", """
            equations = "incompressible-flow"
            mesh = { box = { to = [2, 1], cells = [3, 2] }, extrude = { end = 1, layers = 2 } }
            fluid = { density = 2, viscosity = 0.5, degree = 2 }
            initial.u = ["4 * y * (1 - y)", 0]
            exact = { u = ["4 * y * (1 - y)", 0], p = "9 - 4 * x" }
            boundary.xmin = { type = "open", p = 9, u = ["free", 0] }
            boundary.xmax = { type = "open", p = 1, u = ["free", 0] }
            boundary.default.type = "wall"
            output = { times = [0.4], surfaces = ["ymin", "xmax"] }
            """);
        JsonNode summary = pentaflow.solve(file, 2);
        assertThat(number(summary, "errors.p.max")).isLessThan(1e-5);
        assertThat(pentaflow.column("out/history.csv", "ymin.force_x")).containsExactly(new double[] {4}, within(1e-5));
        assertThat(pentaflow.column("out/history.csv", "ymin.force_y"))
                .containsExactly(new double[] {-10}, within(1e-5));
        assertThat(pentaflow.column("out/history.csv", "xmax.mass_flow"))
                .containsExactly(new double[] {4.0 / 3}, within(1e-5));
        assertThat(pentaflow
                        .run(file, 2, "boundary.xmin.u=[1, 0]", "boundary.xmax.u=[0, 0]")
                        .expect(2)
                        .err())
                .contains("more enter than leave");
    }
}
