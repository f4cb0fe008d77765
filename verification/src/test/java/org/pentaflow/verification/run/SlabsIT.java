package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.Sheet;
import org.pentaflow.verification.validation.SlabMethods;

/** FST and SST with default settings: stable, unbiased, on time, and convergent as the step shrinks. */
class SlabsIT extends UserTest {
    private static final String SWIRL = """
            equations = "incompressible-flow"
            fluid = { density = 1000, viscosity = 1e-3 }
            initial.u = ["0.3 * sin(pi * x / 0.02)^2 * sin(2 * pi * y / 0.01)", "-0.15 * sin(2 * pi * x / 0.02) * sin(pi * y / 0.01)^2"%s]
            boundary.default.type = "%s"
            """;

    private Result result() {
        return Result.open(pentaflow.folder().resolve("out"));
    }

    @Test
    void waterInAClosedBoxOnlyLosesEnergy() {
        Result run = job("closed-box", "out").run();
        assertThat(SlabMethods.largestRise(run)).isNegative();
        assertThat(run.number("extremes.u.max")).isLessThan(0.32);
        assertThat(last("kinetic_energy")).isCloseTo(1.56e-3, withinPercentage(10));
    }

    /** Each seed draws a mesh, its numbering, a Courant number from 0.1 to 3, the walls, and perhaps local steps. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void noJitteredBoxGainsEnergy(int seed) {
        Random random = new Random(1000L * seed);
        int n = 2 + seed % 2;
        int cells = (n == 2 ? 8 : 4) + random.nextInt(3);
        double step = 0.1 * Math.pow(30, random.nextDouble()) * 0.01 / cells / 0.3;
        String file = pentaflow.write(
                "case.toml", SWIRL.formatted(n == 3 ? ", 0" : "", random.nextBoolean() ? "wall" : "slip"));
        JsonNode summary = pentaflow.solve(
                file,
                1,
                "mesh.file=" + jitteredBox(n, cells, random),
                "time={ method = 'sst', slabs = 20, end = " + 20 * step + " }",
                seed % 3 == 0 ? "time.refine=[{ where = 'x < 0.008', factor = 3 }]" : "time.refine=[]");
        assertThat(SlabMethods.largestRise(result())).isNegative();
        assertThat(summary.get("warnings"))
                .allMatch(warning -> warning.asText().contains("too thick for its boundary layer"));
    }

    /** The mesh swings within fixed walls, and a ball that is carved out creeps so slowly that it does no work. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mesh.position=['x + 1e-3 * sin(pi * x / 0.02) * sin(60 * t)', 'y']",
                "body.ball={ shape = 'hypot(x - 0.01, y - 0.005) - 1.7e-3', move = ['1e-4 * t', 0] }"
            })
    void norDoesOneWhoseMeshOrBodyMoves(String motion) {
        pentaflow.solve(
                Pentaflow.example("closed-box"), 1, motion, "time.method=sst", "time.end=0.05", "time.slabs=40");
        assertThat(SlabMethods.largestRise(result())).isNegative();
    }

    /** A march has another τ than the steady run that it starts from. The drop of pressure from the probe to the outlet is 0.4064. */
    @Test
    void aMarchFromASteadyChannelKeepsItsPressure() {
        String file = pentaflow.write("case.toml", """
                equations = "incompressible-flow"
                mesh.box = { to = [2, 1], cells = [40, 24] }
                time.method = "steady"
                fluid = { density = 2, viscosity = 0.04 }
                boundary.xmin = { type = "open", u = ["4 * y * (1 - y)", 0] }
                boundary.xmax.type = "outlet"
                boundary.default.type = "wall"
                output.probes = [[0.73, 0.41]]
                """);
        pentaflow.command("run", file, "--out", "steady").expect(0);
        pentaflow.solve(file, 1, "time={ end = 0.1, slabs = 10 }", "initial={ from = 'steady' }");
        assertThat(pentaflow.column("out/history.csv", "probe1.p")).containsOnly(new double[] {0.4064}, within(0.04));
    }

    @Test
    void aPipeHasPoiseuillesPressureInEverySlab() {
        double[] drops = SlabMethods.pressureDrops(job("oil-pipe", "out").run());
        assertThat(drops[3]).isCloseTo(20, withinPercentage(1));
        assertThat(new double[] {drops[1], drops[2]}).containsOnly(new double[] {drops[3]}, within(0.05));
    }

    /** At a cell Reynolds number of 60 and a Courant number below 1, the weight's derivative in time is at its largest. */
    @ParameterizedTest
    @ValueSource(strings = {"[]", "[{ where = 'x > 1 and x < 3', factor = 3 }]"})
    void soHasAFastChannelWithShortSteps(String refine) {
        String file = pentaflow.write("case.toml", """
                equations = "incompressible-flow"
                mesh.box = { to = [4, 1], cells = [32, 16] }
                time = { method = "sst", end = 2, slabs = 30 }
                fluid.viscosity = 2e-3
                initial.u = ["4 * y * (1 - y)", 0]
                boundary.xmin = { type = "open", u = ["4 * y * (1 - y)", 0] }
                boundary.xmax.type = "outlet"
                boundary.default.type = "wall"
                output.probes = [[0.5, 0.5], [3.5, 0.5]]
                """);
        pentaflow.solve(file, 1, "time.refine=" + refine);
        assertThat(last("probe1.p") - last("probe2.p")).isCloseTo(3 * 8 * 2e-3, withinPercentage(5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fst", "sst"})
    void aLiquidsPressureBelongsToItsRowsTime(String method) {
        double coarse = SlabMethods.slugError(
                job("slug", "out").set("time.method", method).run());
        double fine = SlabMethods.slugError(job("slug", "out")
                .set("time.method", method)
                .set("time.slabs", 80)
                .run());
        assertThat(coarse).isLessThan(0.04);
        assertThat(Sheet.order(coarse, fine)).isGreaterThan(1.8);
    }

    /** The same slug, driven by a wall that blows, by a piston of the mesh, and by one that is carved out. Their start leaves a ripple. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "boundary.xmin.type=wall",
                "boundary.xmin={ type = 'wall' } & mesh.position=['x + (1 - x) * 0.1 * (t - sin(w * t) / w)', 'y']",
                "boundary.xmin={ type = 'slip' } & body.piston={ shape = 'x - 0.11', move = ['0.1 * (t - sin(w * t) / w)', 0] }"
            })
    void alsoWhenAWallDrivesIt(String settings) {
        Job job = job("slug", "out")
                .set("time.method", "sst")
                .set("time.end", 0.1)
                .set("time.slabs", 40);
        Stream.of(settings.split(" & ", -1)).forEach(setting -> job.options("--set", setting));
        Result run = job.run();
        assertThat(SlabMethods.slugError(run)).isLessThan(0.04);
        assertThat(run.has("warnings.0")).isFalse();
    }

    /** The inlet jumps to its speed at the start, or between two slabs. The slug then coasts, with no pressure. */
    @ParameterizedTest
    @ValueSource(strings = {"0.1", "if(t > 0.02, 0.1, 0)"})
    void aJoltLeavesNoSawTooth(String speed) {
        Result run = job("slug", "out")
                .set("boundary.xmin.u", "['" + speed + "', 0]")
                .set("time.end", 0.05)
                .set("time.slabs", 10)
                .run();
        assertThat(Arrays.copyOfRange(run.history("probe1.u_x"), 5, 10)).containsOnly(new double[] {0.1}, within(1e-4));
        assertThat(Arrays.copyOfRange(run.history("probe1.p"), 6, 10)).containsOnly(new double[] {0}, within(20.0));
    }

    /** The first quarter of the jet on a coarse mesh, and of the swirl. With the paper's τ the second change is the larger. */
    @ParameterizedTest
    @ValueSource(strings = {"fst", "sst"})
    void shorterStepsConverge(String method) {
        double[] gas = SlabMethods.changes(
                () -> job("jet", "out").set("time.method", method).set("time.end", 2e-6), "p", 6, 24, 96);
        assertThat(gas[1]).isLessThan(gas[0] / 2);
        double[] liquid = SlabMethods.changes(
                () -> job("closed-box", "out").set("time.method", method).set("time.end", 0.04), "u", 12, 48, 192);
        assertThat(liquid[1]).isLessThan(liquid[0] / 2);
    }

    @Test
    void localStepsComeNearTheFineFlatSlabs() {
        double fine = job("vortex", "out")
                .set("time", "{ method = 'fst', end = '8 * R / U', slabs = 32 }")
                .run()
                .number("errors.p.max");
        assertThat(job("vortex", "out").run().number("errors.p.max")).isLessThan(1.5 * fine);
    }

    @Test
    void flatSlabsAreOfThirdOrderInTime() {
        double[] errors = SlabMethods.waveErrors(() -> job("pulse", "out"));
        assertThat(Sheet.order(errors[0], errors[1])).isBetween(2.7, 3.3);
        assertThat(Sheet.order(errors[1], errors[2])).isBetween(2.7, 3.3);
    }

    /** Alternating diagonals match across an even number of hexahedra; across an odd number the cut by numbers serves. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void periodicSidesOfHexahedraAreCutAlike(int cells) {
        pentaflow.write("block.geo", """
                Point(1) = {0, 0, 0};
                a[] = Extrude {0, 1, 0} { Point{1}; Layers{2}; };
                b[] = Extrude {0, 0, 1} { Line{a[1]}; Layers{2}; Recombine; };
                c[] = Extrude {1, 0, 0} { Surface{b[1]}; Layers{%d}; Recombine; };
                Physical Surface("in") = {b[1]}; Physical Surface("out") = {c[0]}; Physical Volume("gas") = {c[1]};
                """.formatted(cells));
        String file = pentaflow.write("case.toml", """
                mesh.file = "block.geo"
                time = { end = 1e-3, slabs = 2, refine = [{ where = "y > 0.2", factor = 2 }] }
                initial = { p = "1e5 + 1e3 * sin(2 * pi * x)", u = [50, 0, 0], T = 300 }
                boundary = { in = { type = "periodic", with = "out" }, default.type = "slip" }
                solver.tolerance = 1e-10
                output.probes = [[0.3, 0.3, 0.3]]
                """);
        double alone = number(pentaflow.solve(file, 1), "probes.0.p");
        JsonNode shared = pentaflow.solve(file, 3);
        assertThat(number(shared, "probes.0.p")).isCloseTo(alone, within(1e-4));
        assertThat(number(shared, "balance.mass")).isLessThan(1e-10);
    }

    @Test
    void aFlashThatIsShorterThanASlabDrawsAWarning() {
        String file = pentaflow.write("case.toml", """
                equations = "heat"
                mesh.box = { to = [0.002], cells = [20] }
                time = { method = "sst", end = 2, slabs = 20 }
                heat = { diffusivity = 20, capacity = 4e6 }
                initial.u = 300
                boundary.xmin = { type = "flux", q = "if(t < 0.01, 1e7, 0)" }
                boundary.xmax = { type = "flux", q = 0 }
                output.probes = [[0.002]]
                """);
        assertThat(pentaflow.solve(file, 1).get("warnings").toString())
                .contains("case.toml:6: boundary.xmin.q: this changes faster");
        assertThat(pentaflow.solve(file, 1, "time.slabs=200").get("warnings")).isEmpty();
        assertThat(last("probe1.u")).isCloseTo(312.5, within(0.01));
    }

    private Path jitteredBox(int n, int cells, Random random) {
        double[] to = Arrays.copyOf(new double[] {0.02, 0.01, 0.005}, n);
        SimplexMesh mesh = BoxMesh.create(new double[n], to, Arrays.copyOf(new int[] {2 * cells, cells, cells / 2}, n));
        double[] coordinates = mesh.coordinates();
        for (int at = 0; at < coordinates.length; at++) {
            boolean inside = coordinates[at] > 0 && coordinates[at] < to[at % n];
            coordinates[at] += inside ? 0.35 * (random.nextDouble() - 0.5) * 0.01 / cells : 0;
        }
        Path file = pentaflow.folder().resolve("mesh.h5");
        MeshFile.write(file, mesh);
        return file;
    }
}
