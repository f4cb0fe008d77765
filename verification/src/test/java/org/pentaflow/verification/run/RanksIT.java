package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.ManufacturedFlow;

class RanksIT extends UserTest {
    @Test
    void oneTwoAndThreeRanksAgreeOnPentatopes() {
        String file = pentaflow.write("case.toml", ManufacturedFlow.tables(3, false) + """
                [time]
                end = 0.1
                slabs = 2
                [solver]
                tolerance = 1e-10
                [output]
                probes = [[0.3, 0.4, 0.5]]
                """);
        List<double[]> fields = new ArrayList<>();
        List<JsonNode> summaries = new ArrayList<>();
        for (int ranks = 1; ranks <= 3; ranks++) {
            summaries.add(pentaflow.solve(file, ranks, "mesh.file=" + Pentaflow.mesh("unit-cube.geo")));
            try (Hdf5File step = Hdf5File.open(
                    pentaflow.folder().resolve("out/results/step-000002.h5"), null, ResultSeries.FORMAT)) {
                fields.add(step.doubles("u"));
            }
        }
        for (int k = 1; k < 3; k++) {
            assertThat(fields.get(k)).containsExactly(fields.get(0), within(1e-9));
            for (String key : List.of("cells", "unknowns", "mass.end", "errors.T.l2", "errors.p.max", "probes.0.p")) {
                assertThat(number(summaries.get(k), key)).isCloseTo(number(summaries.get(0), key), within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"cavity, 'mesh.box.cells=[24, 24]'", "naca-m05, time.method=steady"})
    void overlapSavesIterationsAndKeepsTheAnswer(String example, String setting) {
        List<Result> runs = Stream.of("0", "2")
                .map(overlap -> job(example, overlap)
                        .options("--set", setting)
                        .ranks(3)
                        .environment("PENTAFLOW_OVERLAP", overlap)
                        .run())
                .toList();
        double[] alone =
                job(example, "one").options("--set", setting).run().lastFrame().field("u");
        double fastest = DoubleStream.of(alone).max().orElseThrow();
        runs.forEach(run -> assertThat(run.lastFrame().field("u")).containsExactly(alone, within(1e-3 * fastest)));
        assertThat(runs.get(1).number("linear_iterations"))
                .isLessThan(runs.get(0).number("linear_iterations"));
    }

    @Test
    void aLiquidsIterationsGrowSlowlyWithTheMesh() {
        double[] iterations = IntStream.of(32, 96)
                .mapToObj(cells -> job("cavity", "out")
                        .set("mesh.box.cells", "[" + cells + ", " + cells + "]")
                        .set("solver.petsc", "-ksp_rtol 1e-2") // so that each solve is the same task on both
                        .run())
                .mapToDouble(run -> run.number("linear_iterations") / run.number("newton_iterations"))
                .toArray();
        assertThat(iterations[1]).isLessThan(1.5 * iterations[0]);
    }

    /** The Jacobian changes so much between Newton's steps that a smoother of the last one fails. */
    @Test
    void theSmootherFollowsTheJacobian() {
        JsonNode summary = pentaflow.solve(pentaflow.write("case.toml", """
            equations = "incompressible-flow"
            mesh = { box = { to = [1, 1], cells = [6, 6] }, extrude = { end = 20, layers = 5 } }
            fluid.viscosity = 0.001
            boundary.ymax = { type = "wall", u = ["min(1, t) * 16 * x^2 * (1 - x)^2", 0] }
            boundary.default.type = "wall"
            """), 1);
        assertThat(number(summary, "linear_iterations") / number(summary, "newton_iterations"))
                .isLessThan(60);
    }

    /** Two vertices on three ranks skip the partitioner; four go through it. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aRankWithNoCellsTakesPart(int cells) {
        String file = pentaflow.write("case.toml", """
                mesh.box = { to = [1], cells = [%d] }
                time = { method = "fst", end = 2, slabs = 2 }
                initial = { p = 1e5, T = 300 }
                boundary.default.type = "wall"
                source.energy = 1e4
                exact.p = "1e5 + 0.4 * 1e4 * t"
                solver.tolerance = 1e-10
                """.formatted(cells));
        assertThat(number(pentaflow.solve(file, 3), "errors.p.max")).isLessThan(1e-4);
    }
}
