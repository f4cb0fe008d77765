package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.DrivenBodies;

class DrivenBodiesIT extends UserTest {
    private static final String TANK = """
equations = "incompressible-flow"
mesh.box = { to = [0.1, 0.1], cells = [20, 20] }
fluid = { density = 1000, viscosity = 0.1 }
boundary.default.type = "wall"
output.surfaces = ["disc"]
body.disc.shape = "hypot(x - 0.047, y - 0.04) - 0.015"
""";

    @Test
    void aCylinderFarLighterThanTheWaterSwingsWithItsAddedMass() {
        pentaflow.solve(
                pentaflow.write("case.toml", DrivenBodies.SPRING),
                1,
                "define.ratio=0.05",
                "mesh.box.cells=[40, 40]",
                "time={ end = 1.3, slabs = 39 }");
        assertThat(DrivenBodies.period(result(), "rod.position")).isCloseTo(1, withinPercentage(2));
        assertThat(DrivenBodies.growth(0.02, result().history("rod.position"))).isBetween(0.9, 1.0);
    }

    @Test
    void aPistonSwingsBetweenTwoGases() {
        pentaflow.solve(pentaflow.write("case.toml", DrivenBodies.PISTON), 1, "time={ end = 0.09, slabs = 40 }");
        assertThat(DrivenBodies.period(result(), "piston.position"))
                .isCloseTo(DrivenBodies.PISTON_PERIOD, withinPercentage(1));
        assertThat(DrivenBodies.growth(5, result().history("piston.velocity"))).isBetween(0.95, 1.0);
    }

    @Test
    void aDiscComesToRestOnTheFloorWhateverTheRanksAndRestarts() {
        String file = pentaflow.write("case.toml", TANK + """
body.disc.free.density = 2000
source.acceleration = [0, -9.81]
time = { end = 0.3, slabs = 15 }
""");
        pentaflow.solve(file, 1);
        double[] heights = result().history("disc.y");
        assertThat(DoubleStream.of(heights).min().orElseThrow()).isCloseTo(0.015, withinPercentage(0.1));
        assertThat(heights[heights.length - 1]).isCloseTo(0.015, withinPercentage(0.1));
        pentaflow
                .run(
                        file,
                        3,
                        "--stop-after "
                                + (DoubleStream.of(heights)
                                                .filter(height -> height > 0.01501)
                                                .count()
                                        + 1))
                .expect(75);
        pentaflow.run(file, 1, "--restart").expect(0);
        assertThat(result().history("disc.y")).containsExactly(heights, within(1e-5));
    }

    /** The preload is that of 500 Pa on the gate, which spans the channel. The pressure passes that at 0.05 s and 0.15 s. */
    @Test
    void aGateLeavesItsLimitAtThePreloadAndReturnsToIt() {
        pentaflow.solve(pentaflow.write("case.toml", """
equations = "incompressible-flow"
mesh.box = { to = [0.1, 0.02], cells = [20, 4] }
fluid = { density = 1000, viscosity = 1e-3 }
time = { end = 0.3, slabs = 30 }
boundary.xmin = { type = "reservoir", p = "1e4 * min(t, 0.2 - t)" }
boundary.xmax.type = "outlet"
boundary.default.type = "slip"
output.surfaces = ["gate"]
body.gate.shape = "abs(x - 0.041) - 0.01"
body.gate.slide = { along = [1, 0], mass = 1, force = -10, limits = [0, 0.01] }
"""), 1);
        double[] positions = result().history("gate.position");
        assertThat(Arrays.copyOf(positions, 5)).containsOnly(0);
        assertThat(positions[5]).isPositive();
        assertThat(DoubleStream.of(positions).max().orElseThrow()).isEqualTo(0.01);
        assertThat(positions[29]).isZero();
        assertThat(result().history("gate.force_x")[29]).isCloseTo(-950 * 0.02, withinPercentage(1));
    }

    @Test
    void aSuddenStartLeavesAForceThatKeepsItsSign() {
        pentaflow.solve(
                pentaflow.write("case.toml", TANK),
                1,
                "body.disc.move=['0.05 * max(0, t - 0.05)', 0]",
                "time={ end = 0.24, slabs = 12 }");
        double[] forces = result().history("disc.force_x");
        assertThat(DoubleStream.of(forces).skip(2)).allMatch(force -> force < 0);
        assertThat(DoubleStream.of(forces).skip(4)).allMatch(force -> force > 0.3 * forces[2]);
    }

    private Result result() {
        return Result.open(pentaflow.folder().resolve("out"));
    }
}
