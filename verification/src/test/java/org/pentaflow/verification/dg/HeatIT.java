package org.pentaflow.verification.dg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.mesh.BuiltInMeshes;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.Heat;
import org.pentaflow.verification.validation.ManufacturedFlow;

class HeatIT extends UserTest {
    private static final String ERROR = "errors.u.l2";

    @ParameterizedTest
    @CsvSource({
        "shortest, 1, 1/3, strong, 1, 1, 3540, 4.5271e-2",
        "shortest, 1, 1, strong, 0, 2, 120, 7.3801e-2",
        "freudenthal, 1, 1/3, strong, 1, 1, 3600, 4.1636e-2",
        "freudenthal, 1, 1/3, nitsche, 1, 1, 7680, 3.0417e-2",
        "freudenthal, 2, 1/3, strong, 1, 1, 14112, 9.7716e-3",
        "freudenthal, 2, 1/3, nitsche, 0, 1, 1440, 3.2252e-2"
    })
    void cube96KeepsItsRegressionValues(
            String rule, int degree, String beta, String dirichlet, int level, int ranks, int unknowns, double error) {
        Result run = job("heat-cube", "out")
                .set("mesh.refine", level)
                .set("mesh.refine_rule", rule)
                .set("heat.degree", degree)
                .set("heat.beta", beta)
                .set("heat.dirichlet", dirichlet)
                .set("output.times", 1)
                .ranks(ranks)
                .run();
        assertThat(run.number("unknowns")).isEqualTo(unknowns);
        assertThat(run.number(ERROR)).isCloseTo(error, withinPercentage(0.02));
    }

    /** Round-off marks arbitrary cells, so the later cycles have hanging facets. */
    @ParameterizedTest
    @CsvSource({"3, 1, strong, 3", "3, 2, nitsche, 1", "2, 3, strong, 3", "1, 3, nitsche, 1"})
    void polynomialsAreReproducedOnShuffledMovingAndHangingMeshes(int n, int degree, String dirichlet, int ranks) {
        Path mesh = pentaflow.folder().resolve("shuffled.h5");
        MeshFile.write(mesh, shuffled(BuiltInMeshes.create("kuhn" + (n + 1))));
        String file = pentaflow.write("case.toml", """
            equations = "heat"
            define = { s = "1 + x + 2 * y - z - 1.5 * t", v = "s^k" }
            heat.diffusivity = 0.7
            initial.u = "v"
            exact.u = "v"
            source.u = "-1.5 * k * s^(k - 1) - 0.7 * squares * k * (k - 1) * s^max(0, k - 2)"
            boundary.xmax = { type = "flux", q = "0.7 * k * s^(k - 1)" }
            boundary.default = { type = "value", u = "v" }
            adapt.max_cycles = 3
            solver.tolerance = 1e-12
            output.times = [0.3]
            """);
        JsonNode summary = pentaflow.solve(
                file,
                ranks,
                "mesh.file=" + mesh,
                "define.k=" + degree,
                "define.squares=" + new int[] {1, 5, 6}[n - 1],
                "heat.degree=" + degree,
                "heat.dirichlet=" + dirichlet,
                "mesh.position="
                        + List.of("'x + 0.2 * t'", "'y * (1 + 0.3 * t)'", "'z'").subList(0, n));
        assertThat(pentaflow.column("out/history.csv", "cells")).hasSize(3).doesNotHaveDuplicates();
        assertThat(number(summary, "errors.u.max")).isLessThan(1e-8);
    }

    @Test
    void adaptivityBeatsUniformRefinementOnAnyRanksAndAcrossARestart() {
        Result adaptive = job("heat-front", "adaptive").run();
        List<Result> uniform = IntStream.of(6, 7)
                .mapToObj(level -> job("heat-front", "uniform")
                        .set("adapt.max_cycles", 1)
                        .set("mesh.refine", level)
                        .set("output.times", 1)
                        .run())
                .toList();
        // What isotropic refinement reaches. docs/validation.md has the paper's 4.2, and why we miss it.
        assertThat(Heat.gain(adaptive, uniform.get(0), uniform.get(1))).isGreaterThan(3);

        assertThat(job("heat-front", "broken")
                        .ranks(3)
                        .options("--stop-after", "5")
                        .run()
                        .status())
                .isEqualTo("interrupted");
        Result restarted = job("heat-front", "broken")
                .ranks(2)
                .options("--restart", "--stop-after", "4")
                .run();
        assertThat(restarted.history("unknowns")).containsExactly(Arrays.copyOf(adaptive.history("unknowns"), 9));
        assertThat(restarted.number(ERROR)).isCloseTo(adaptive.history("error.l2")[8], withinPercentage(0.01));
    }

    @Test
    void aSliceKeepsTheJumpsBetweenCells() {
        Frame frame = job("heat-cube", "out")
                .set("mesh.refine", 1)
                .set("output.times", 0.3)
                .run()
                .lastFrame();
        Map<List<Double>, DoubleSummaryStatistics> atPoints = new HashMap<>();
        double[] points = frame.points();
        double[] values = frame.field("u");
        for (int k = 0; k < values.length; k++) {
            atPoints.computeIfAbsent(
                            Arrays.stream(points, 3 * k, 3 * k + 3).boxed().toList(),
                            point -> new DoubleSummaryStatistics())
                    .accept(values[k]);
        }
        assertThat(atPoints.values()).anyMatch(range -> range.getMax() - range.getMin() > 1e-3);
        pentaflow
                .command("slice", "out/results.h5", "--time", "0.3", "--out", "cut.vtu")
                .expect(0);
        assertThat(pentaflow.read("cut.vtu")).contains("NumberOfPoints=\"" + values.length + "\"");
    }

    @Test
    void ranksRefineAFlowsMeshAsTheCommandDoes() {
        String file = pentaflow.write(
                "case.toml",
                ManufacturedFlow.tables(3, false) + "[time]\nend = 0.1\nslabs = 1\n[solver]\ntolerance = 1e-10\n");
        pentaflow
                .command("mesh", "refine", "kuhn3", "fine.h5", "--levels", "2", "--rule", "shortest")
                .expect(0);
        double whole = number(pentaflow.solve(file, 1, "mesh.file=fine.h5"), ERROR);
        assertThat(number(
                        pentaflow.solve(file, 3, "mesh.file=kuhn3", "mesh.refine=2", "mesh.refine_rule=shortest"),
                        ERROR))
                .isCloseTo(whole, withinPercentage(1e-5));
    }

    private static SimplexMesh shuffled(SimplexMesh mesh) {
        Random random = new Random(3);
        int[] cells = mesh.cells().clone();
        int[] labels = mesh.facetLabels().clone();
        for (int at = 0; at < cells.length; at++) {
            int other = at - random.nextInt(at % mesh.corners() + 1);
            for (int[] array : List.of(cells, labels)) {
                int kept = array[at];
                array[at] = array[other];
                array[other] = kept;
            }
        }
        return new SimplexMesh(mesh.dimension(), mesh.coordinates(), cells, labels, mesh.groups());
    }
}
