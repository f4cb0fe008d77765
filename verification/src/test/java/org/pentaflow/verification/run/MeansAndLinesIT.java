package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.io.Folders;
import org.pentaflow.io.text.NumberTable;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.RoundFlows;

/** Means over time, lines, derived fields and sweeps. */
class MeansAndLinesIT extends UserTest {
    /** The liquid swings as a whole, with the velocity 1 + sin(2π t). */
    private static final String SWING = """
            equations = "incompressible-flow"
            mesh.box = { to = [1, 1], cells = [6, 6] }
            time = { method = "fst", end = 2.5, slabs = 50 }
            fluid.viscosity = 0.01
            initial = { u = [1, 0], c = "y > 0.5" }
            scalar.c.diffusivity = 0.05
            boundary.xmin = { type = "inflow", mass_flow = "1 + sin(2 * pi * t)" }
            boundary.xmax.type = "outlet"
            boundary.default.type = "slip"
            output = { average.from = 0.5, probes = [[0.5, 0.5]], surfaces = ["xmax", "ymin"] }
            """;

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void meansSurviveARestartOnOtherRanksAndChangingMeshes(int levels) {
        String file = pentaflow.write("case.toml", SWING);
        pentaflow.run(file, 3, "adapt.levels=" + levels, "--stop-after 23").expect(75);
        pentaflow.run(file, 1, "adapt.levels=" + levels, "--restart").expect(0);
        double[] flows = pentaflow.column("out/history.csv", "xmax.mass_flow");
        Result run = Result.open(pentaflow.folder().resolve("out"));
        assertThat(run.history("xmax.mass_flow_mean")[9]).isNaN();
        assertThat(run.history("xmax.mass_flow_mean")[49])
                .isCloseTo(DoubleStream.of(flows).skip(10).average().orElseThrow(), within(1e-12));
        assertThat(run.history("probe1.u_x_rms")[49]).isCloseTo(Math.sqrt(0.5), withinPercentage(1));
        Frame end = run.lastFrame();
        assertThat(IntStream.range(0, end.field("p").length)).allSatisfy(point -> {
            assertThat(end.field("u_mean")[3 * point]).isCloseTo(1, within(0.01));
            assertThat(end.field("u_rms")[3 * point]).isCloseTo(Math.sqrt(0.5), within(0.01));
        });
        // The pressure is 2π cos(2π t) (1 - x).
        double[] places = pentaflow.column("out/surfaces/ymin-000050.csv", "x");
        assertThat(pentaflow.column("out/surfaces/ymin-000050.csv", "p_rms"))
                .containsExactly(
                        DoubleStream.of(places)
                                .map(x -> Math.sqrt(2) * Math.PI * (1 - x))
                                .toArray(),
                        within(0.15));
    }

    @Test
    void heatByDgHasItsMeansOverARestart() {
        String file = pentaflow.write("case.toml", """
                equations = "heat"
                mesh.box = { to = [1], cells = [4] }
                time = { method = "sst", end = 1, slabs = 4 }
                initial.u = 0
                source.u = 1
                boundary.default = { type = "flux", q = 0 }
                output.average.from = 0.5
                """);
        pentaflow.run(file, 1, "--stop-after 3").expect(75);
        pentaflow.run(file, 1, "--restart").expect(0);
        Frame end = Result.open(pentaflow.folder().resolve("out")).lastFrame();
        assertThat(DoubleStream.of(end.field("u_mean")))
                .allSatisfy(mean -> assertThat(mean).isCloseTo(0.875, within(1e-6)));
        assertThat(DoubleStream.of(end.field("u_rms")))
                .allSatisfy(rms -> assertThat(rms).isCloseTo(0.125, within(1e-6)));
    }

    @Test
    void aLineThroughARigidTurnHasItsVorticityAndLeavesTheOutsideEmpty() {
        pentaflow.solve(pentaflow.write("case.toml", """
                mesh.box = { from = [-1, -1, -1], to = [1, 1, 1], cells = [3, 3, 3] }
                time = { end = 1e-6, slabs = 1 }
                initial = { p = 1e5, T = 300, u = [0, "-100 * z", "100 * y"] }
                boundary.default.type = "slip"
                output.fields = ["total_pressure", "vorticity", "q_criterion"]
                output.lines.across = { from = [0.1, -1, 0], to = [0.1, 2, 0], points = 4 }
                """), 3);
        NumberTable line = NumberTable.read(pentaflow.folder().resolve("out/lines/across-000000.csv"));
        assertThat(line.column("distance")).containsExactly(new double[] {0, 1, 2, 3}, within(1e-12));
        assertThat(line.column("u_z")[3]).isNaN();
        assertThat(Arrays.copyOf(line.column("u_z"), 3)).containsExactly(new double[] {-100, 0, 100}, within(1e-9));
        assertThat(line.column("vorticity_x")[1]).isCloseTo(200, within(1e-9));
        assertThat(line.column("q_criterion")[1]).isCloseTo(1e4, within(1e-6));
        Frame first = Result.open(pentaflow.folder().resolve("out")).frames().get(0);
        assertThat(DoubleStream.of(first.field("total_pressure")).max().orElseThrow())
                .isCloseTo(1e5 * Math.pow(1 + 0.2 * 2e4 / (1.4 * 287 * 300), 3.5), within(1e-6));
    }

    @Test
    void aSweepGivesOneTableAndStartsEachRunFromItsNeighbour() {
        pentaflow.write("pipe.toml", RoundFlows.PIPE);
        pentaflow.command("study", pentaflow.write("study.toml", """
                case = "pipe.toml"
                sweep = { fluid.viscosity = [0.01, 0.02], "boundary.xmin.mass_flow" = [0.01, 0.03] }
                """)).expect(0);
        assertThat(pentaflow.column("study.out/sweep.csv", "probe1.p"))
                .containsExactly(
                        DoubleStream.of(1, 3, 2, 6)
                                .map(factor -> factor * RoundFlows.PIPE_DROP)
                                .toArray(),
                        within(0.03 * RoundFlows.PIPE_DROP));
        assertThat(Folders.list(pentaflow.folder().resolve("study.out"), "run-.*"))
                .filteredOn(run -> Files.exists(run.resolve("initial.as-run.h5")))
                .hasSize(3);
        pentaflow.command("report", "study.out").expect(0);
        assertThat(pentaflow.read("study.out/report.html"))
                .contains("Results of the sweep", "run, fluid.viscosity 0.02");
    }
}
