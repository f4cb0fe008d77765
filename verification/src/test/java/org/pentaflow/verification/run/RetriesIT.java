package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.Curve;
import org.pentaflow.verification.validation.StrongShocks;

class RetriesIT extends UserTest {
    @ParameterizedTest
    @CsvSource({"THIRD, fst", "FOURTH, sst", "FIFTH, fst"})
    void strongShocksHaveTheirPlateaus(StrongShocks problem, String method) {
        Result run = problem.in(job("blast", "out"), method).run();
        assertThat(problem.error(run)).isLessThan(0.03);
        assertThat(run.number("balance.energy")).isLessThan(1e-6);
        assertThat(run.history("first_order_vertices")).endsWith(0);
        assertThat(run.text("warnings")).isEqualTo("[]");
    }

    @Test
    void theMarksAreTheSameOnThreeRanksAndOverARestart() {
        Supplier<Job> blast = () -> job("blast", "out")
                .set("mesh.box.cells", "[100]")
                .set("time", "{ end = 0.006, slabs = 30 }")
                .set("flow.shock_capturing", false)
                .set("solver.tolerance", 1e-9);
        Result alone = blast.get().run();
        double[] density = alone.lastFrame().field("density");
        double[] marks = alone.history("first_order_vertices");
        blast.get().ranks(3).options("--stop-after", "12").run();
        Result other = blast.get().options("--restart").run();
        assertThat(other.history("first_order_vertices")).isEqualTo(marks).doesNotContain(0);
        assertThat(other.lastFrame().field("density")).containsExactly(density, within(1e-5));
    }

    @Test
    void aSlabIsSplitButKeepsItsRow() {
        Result run = job("sod", "out")
                .set("time.slabs", 5)
                .set("mesh.box.cells", "[50]")
                .set("solver.max_iterations", 5)
                .set("solver.tolerance", 1e-4)
                .set("output.surfaces", "['xmin']")
                .run();
        assertThat(run.history("time")).containsExactly(new double[] {0.04, 0.08, 0.12, 0.16, 0.2}, within(1e-15));
        assertThat(run.history("pieces")[0]).isGreaterThan(1);
        assertThat(run.history("xmin.force_x")[0]).isCloseTo(-1, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"10, 10", "20, 3", "50, 1.5"})
    void thePlateConvergesOnCoarseMeshes(int cells, double percent) {
        job("flat-plate", "out").set("mesh.parameters.cells", cells).run();
        Curve wall = Curve.sorted(
                pentaflow.column("out/surfaces/plate-000001.csv", "x"),
                pentaflow.column("out/surfaces/plate-000001.csv", "p"));
        assertThat(2 * (wall.at(1) - 7.937e-2)).isCloseTo(0.0673, withinPercentage(percent));
    }

    @Test
    void aWholeMeshTakesAShockTube() {
        Result run = job("sod", "out")
                .set("time", "{ method = 'ust' }")
                .set("mesh.box.cells", "[100]")
                .set("mesh.extrude", "{ end = 0.15, layers = 40 }")
                .set("initial", "{ p = '0.01 + 0.99 * left', T = '0.1 + 0.9 * left' }")
                .set("output.probes", "[[0.6]]")
                .run();
        assertThat(run.number("probes.0.p")).isCloseTo(0.2085, withinPercentage(10));
    }

    /** Richardson's iteration with a tiny factor would take hours. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSignalIsObeyedWithinALinearSolve(int ranks) throws IOException, InterruptedException {
        Process process = job("cavity", "out")
                .ranks(ranks)
                .set("mesh.box.cells", "[16, 16]")
                .set("solver.petsc", "-ksp_type richardson -ksp_richardson_scale 1e-12 -ksp_max_it 2000000000")
                .process()
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(process.inputReader().readLine()).startsWith("steady");
            Thread.sleep(1000);
            process.toHandle().destroy();
            assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
            assertThat(process.exitValue()).isEqualTo(75);
            assertThat(pentaflow.summary().get("message").asText()).contains("SIGTERM");
        } finally {
            process.destroyForcibly();
        }
    }
}
