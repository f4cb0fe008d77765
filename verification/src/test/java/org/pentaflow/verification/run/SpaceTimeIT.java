package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.Extrusion;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.BlowBy;
import org.pentaflow.verification.validation.FlatPlate;
import org.pentaflow.verification.validation.ManufacturedFlow;
import org.pentaflow.verification.validation.Pulse;
import org.pentaflow.verification.validation.Valve;

class SpaceTimeIT extends UserTest {
    private static final String PULSE = Pentaflow.example("pulse");

    private Result result() {
        return Result.open(pentaflow.folder().resolve("out"));
    }

    @Test
    void plateHasTheReferencePressure() {
        pentaflow.solve(Pentaflow.example("flat-plate"), 2);
        double[] regressionValues = {0.1463, 0.1079, 0.0889, 0.0768, 0.0672};
        assertThat(FlatPlate.deviation(FlatPlate.pressureCoefficient(result()), regressionValues))
                .isLessThan(0.03);
    }

    @Test
    void localAndAutomaticRefinementRecoverTheFineRunsAccuracy() {
        String mesh = "mesh.file=" + Pulse.shuffledStrip(pentaflow.folder());
        // The references, 80 and 94 Pa, come from an independent prototype with the paper's τ.
        String paper = "flow={ low_mach = false, stabilisation = 'paper' }";
        pentaflow.solve(PULSE, 1, mesh, paper, "time.cut=numbers", "time.method=sst", "time.slabs=40");
        assertThat(Pulse.error(result())).isCloseTo(80, withinPercentage(15));
        pentaflow.solve(
                PULSE,
                2,
                mesh,
                paper,
                "time.cut=numbers",
                "time.method=sst",
                "time.slabs=10",
                "time.refine=[{where='x >= 0.9 and x <= 3.2', factor=4}, {where='x > 2', factor=1}]");
        assertThat(Pulse.error(result())).isCloseTo(94, withinPercentage(15));
        assertThat(result().number("load.imbalance")).isLessThan(1.15);
        JsonNode fine = pentaflow.solve(PULSE, 1, mesh, "time.method=sst", "time.slabs=40");
        assertThat(Pulse.error(result())).isLessThan(80);
        JsonNode auto = pentaflow.solve(PULSE, 2, mesh, "time.method=sst", "time.slabs=10", "time.refine=auto");
        assertThat(number(auto, "errors.p.l2")).isLessThan(1.5 * number(fine, "errors.p.l2"));
        assertThat(number(auto, "unknowns_solved")).isLessThan(0.5 * number(fine, "unknowns_solved"));
        double[] points = result().lastFrame().points();
        double[] factors = result().lastFrame().field("time_factor");
        for (int k = 0; k < factors.length; k++) {
            assertThat(factors[k] > 1 || Math.abs(points[3 * k] - 2.6) > 0.05)
                    .as("refined at the peak")
                    .isTrue();
            assertThat(factors[k] == 1 || points[3 * k] > 1.2)
                    .as("not where the pulse began")
                    .isTrue();
        }
    }

    @Test
    void thePulseIsAsExactBySstAsByFstWhateverTheNumbering() {
        double[] errors = Pulse.byNumbering(
                () -> job("pulse", "out")
                        .set("time.cut", "flow")
                        .set("flow.quadrature", "centre")
                        .set("solver.tolerance", 1e-6),
                pentaflow.folder());
        assertThat(errors).containsOnly(new double[] {errors[0]}, within(0.01));
        assertThat(errors[0]).isLessThan(30.8);
    }

    /** On one coarse mesh, halving the step halves the change. */
    @Test
    void withAFixedStepInTauFstConvergesInTime() {
        double[][] pressures = new double[3][];
        for (int k = 0; k < 3; k++) {
            pressures[k] = job("pulse", "out")
                    .set("mesh.box", "{ to = [4], cells = [60] }")
                    .set("initial.u", "5 * c0 * start")
                    .set("exact", "{}")
                    .set("boundary", "{ default.type = 'wall' }")
                    .set("output", "{}")
                    .set("flow.tau_step", 1e-4)
                    .set("time.slabs", 40 << k)
                    .run()
                    .lastFrame()
                    .field("p");
        }
        double[] changes = IntStream.of(0, 1)
                .mapToDouble(k -> IntStream.range(0, pressures[k].length)
                        .mapToDouble(at -> Math.abs(pressures[k][at] - pressures[k + 1][at]))
                        .max()
                        .orElseThrow())
                .toArray();
        assertThat(changes[0] / changes[1]).isGreaterThan(1.8);
    }

    @Test
    void valveClosesAndOpensInOneSlab() {
        pentaflow.solve(Pentaflow.example("valve"), 2, "mesh.parameters.size=0.6");
        Frame closed = result().frames().get(6);
        assertThat(Valve.medianPressure(closed, true)).isCloseTo(1.2e5, withinPercentage(0.1));
        assertThat(Valve.medianPressure(closed, false)).isCloseTo(1e5, withinPercentage(0.1));
        double[] flow = result().history("right.mass_flow");
        assertThat(flow[12]).isCloseTo(1.434e-4, withinPercentage(15));
        assertThat(Math.abs(flow[6])).isLessThan(0.005 * flow[12]);
        pentaflow
                .command("slice", "out/results.h5", "--time", "6e-6", "9e-6", "--out", "a & b.pvd")
                .expect(0);
        assertThat(pentaflow.read("a & b.pvd")).contains("timestep=\"9.0E-6\" file=\"a &amp; b-0001.vtu\"");
        assertThat(pentaflow.read("a & b-0000.vtu"))
                .contains("NumberOfCells=\"" + closed.cells().length / 3 + "\"", "Name=\"Mach\"");
        assertThat(pentaflow
                        .command("slice", "out/results.h5", "--time", "1", "--out", "a.vtu")
                        .expect(2)
                        .err())
                .contains("outside the mesh's times");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void uniformFlowStaysUniformOnAMovingMesh(int n) {
        String state = "{ p = 1e5, T = 300, u = " + list(n, "30", "-20", "10");
        String file = pentaflow.write(
                "case.toml",
                "initial = " + state + " }\nexact = " + state + " }\nboundary.default = " + state
                        + ", type = 'open' }\n"
                        + "time = { end = 1, slabs = 3, refine = [{ where = 'x < 0.4', factor = 3 }, { where = 'y > 0.6', factor = 2 }] }\n"
                        + "[mesh]\nbox = { to = " + list(n, "1", "1", "1") + ", cells = " + list(n, "3", "3", "2")
                        + " }\n"
                        + "position = "
                        + list(n, "'x + 0.1 * t * sin(3 * y)'", "'y + 0.1 * t^2 * x'", "'z * (1 + 0.2 * t)'"));
        JsonNode summary = pentaflow.solve(file, 2);
        assertThat(number(summary, "errors.u.max")).isLessThan(1e-10);
        assertThat(number(summary, "errors.p.max")).isLessThan(1e-8);
    }

    /** The volume halves, so p rises by 2^γ, and the piston feels all of it. */
    @ParameterizedTest
    @CsvSource({"2, sst, slip", "3, sst, wall", "2, ust, wall"})
    void slowCompressionIsIsentropic(int n, String method, String piston) {
        String file = pentaflow.write(
                "case.toml",
                "initial = { p = 1e5, T = 300 }\nboundary.default.type = 'slip'\nboundary.xmax.type = '" + piston
                        + "'\n"
                        + "time = { end = 1, slabs = 40 }\noutput.surfaces = ['xmax']\n[mesh]\nbox = { to = "
                        + list(n, "1", "1", "1") + ", cells = " + list(n, "3", "2", "2") + " }\n"
                        + "position = " + list(n, "'x * (0.75 + 0.25 * cos(pi * t))'", "'y'", "'z'")
                        + (method.equals("ust") ? "\nextrude = { end = 1, layers = 60 }" : ""));
        JsonNode summary = pentaflow.solve(file, 2, "time.method=" + method);
        assertThat(number(summary, "mass.end")).isCloseTo(number(summary, "mass.start"), withinPercentage(0.05));
        double[] force = result().history("xmax.force_x");
        // The force of a slab is its mean, and so belongs to its middle.
        double volume = method.equals("ust") ? 0.5 : (1.25 + 0.25 * Math.cos(Math.PI * 39 / 40)) / 2;
        assertThat(force[force.length - 1]).isCloseTo(1e5 * Math.pow(volume, -1.4), withinPercentage(0.1));
        assertThat(result().lastFrame().field("T")[0]).isCloseTo(300 * Math.pow(2, 0.4), withinPercentage(0.1));
    }

    @Test
    void anElementThatInvertsStopsTheRun() {
        String file = pentaflow.write("case.toml", """
            mesh = { box = { to = [1], cells = [4] }, position = "x + if(x == 0.5, 0.7 * t, 0)" }
            time = { end = 1, slabs = 10 }
            initial = { p = 1e5, T = 300 }
            boundary.default.type = "wall"
            """);
        assertThat(pentaflow.run(file, 2).expect(2).err()).hasLineCount(1).contains("inverts at x = 0.7", "t = 0.4");
        assertThat(number(pentaflow.summary(), "slabs_done")).isEqualTo(3);
    }

    @Test
    void manufacturedFlowConvergesOnPerturbedPentatopes() {
        String file = pentaflow.write(
                "case.toml",
                ManufacturedFlow.tables(3, false) + "[time]\nmethod = 'ust'\n[solver]\ntolerance = 1e-9\n");
        JsonNode coarse = pentaflow.solve(file, 1, "mesh.file=" + perturbedExtrusion(4));
        JsonNode spread = pentaflow.solve(file, 3, "mesh.file=" + perturbedExtrusion(4));
        JsonNode fine = pentaflow.solve(file, 2, "mesh.file=" + perturbedExtrusion(8));
        for (String key : List.of("errors.u.l2", "errors.T.l2")) {
            assertThat(number(spread, key)).isCloseTo(number(coarse, key), within(1e-9));
            assertThat(number(coarse, key) / number(fine, key)).as(key).isGreaterThan(3.5);
        }
    }

    /** Plane Couette flow: the shear is μ U / h, and each wall takes half of the heat that it makes. */
    @Test
    void surfacesGiveCouetteShearAndHeatAndARunStartsFromThem() {
        String file = pentaflow.write("case.toml", """
            mesh.box = { to = [1e-3, 1e-3], cells = [2, 40] }
            time.method = "steady"
            gas.viscosity = 0.01
            initial = { p = 1e5, T = 300 }
            output.surfaces = ["ymin", "xmax"]
            [boundary]
            ymin = { type = "wall", T = 300 }
            ymax = { type = "wall", T = 300, u = [10, 0] }
            default = { type = "open", p = 1e5, u = ["1e4 * y", 0], T = "300 + 0.71 / 1004.5 * 50 * 1e3 * y * (1 - 1e3 * y)" }
            """);
        pentaflow.solve(file, 2);
        assertThat(pentaflow.column("out/surfaces/ymin-000001.csv", "shear_x"))
                .containsExactly(new double[] {100, 100}, within(0.5));
        double[] heat = result().history("ymin.heat_flow");
        assertThat(heat[heat.length - 1]).isCloseTo(0.5, withinPercentage(4));
        double[] flow = result().history("xmax.mass_flow");
        assertThat(flow[flow.length - 1]).isCloseTo(5e-3 * 1e5 / (287 * 300), withinPercentage(0.1));
        double[] steady = result().lastFrame().field("u");

        pentaflow.solve(file, 1, "initial.from=out", "time={ method = 'fst', end = 1e-9, slabs = 1 }");
        assertThat(result().frames().get(0).field("u")).isEqualTo(steady);
        pentaflow.solve(
                file, 3, "initial.from=out", "mesh.box.cells=[7, 3]", "time={ method = 'fst', end = 1e-9, slabs = 1 }");
        assertThat(DoubleStream.of(result().frames().get(0).field("u")).sum())
                .isCloseTo(8 * 4 * 5, withinPercentage(0.1));
    }

    @Test
    void theBlowByKeepsItsBounds() {
        pentaflow.solve(Pentaflow.example("blow-by-ramp"), 2, "time.slabs=6");
        pentaflow
                .run(Pentaflow.example("blow-by"), 2, "initial.from=out", "output.every=2", "--stop-after 2")
                .expect(75);
        assertThat(result().history("top.mass_flow")[1]).isNegative();
        assertThat(result().history("probe1.p")[1]).isBetween(0.8e5, 2e5);
        assertThat(BlowBy.gapFlow(result().lastFrame())).isBetween(0.2 * BlowBy.CHOKED, BlowBy.CHOKED);
        assertThat(result().number("extremes.p.max")).isLessThan(BlowBy.OVERSHOOT * 2.174e5);
        // The jet slips round the gap's sharp edge, and sucks there by less than half of its dynamic pressure of 45
        // kPa.
        assertThat(result().number("extremes.p.min")).isGreaterThan(0.8e5);
        assertThat(result().number("extremes.T.max")).isLessThan(1.2 * 400);
    }

    private Path perturbedExtrusion(int cells) {
        SimplexMesh mesh = Extrusion.extrude(
                BoxMesh.create(new double[3], new double[] {1, 1, 1}, new int[] {cells, cells, cells}), 0.5, cells / 2);
        Random random = new Random(3);
        double[] coordinates = mesh.coordinates();
        for (int at = 0; at < coordinates.length; at++) {
            boolean inside = coordinates[at] > 0 && coordinates[at] < (at % 4 == 3 ? 0.5 : 1);
            coordinates[at] += inside ? 0.2 * (random.nextDouble() - 0.5) / cells : 0;
        }
        Path file = pentaflow.folder().resolve("mesh.h5");
        MeshFile.write(file, mesh);
        return file;
    }

    private static String list(int n, String... items) {
        return List.of(items).subList(0, n).toString();
    }
}
