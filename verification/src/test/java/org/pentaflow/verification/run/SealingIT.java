package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** Bodies that seal a liquid off, or leave it no room. */
class SealingIT extends UserTest {
    @Test
    void nothingPassesASeatedGate() {
        pentaflow.solve(pentaflow.write("case.toml", """
            equations = "incompressible-flow"
            mesh.box = { to = [0.06, 0.01], cells = [48, 8] }
            body.gate = { shape = "max(abs(x - 0.03) - 2.5e-3, 0.0105 - y)", move = [0, "-0.012 * min(1, t / 0.3)"] }
            time = { end = 0.4, slabs = 50 }
            fluid = { density = 1000, viscosity = 1e-3 }
            boundary.xmin = { type = "open", p = 200, u = ["free", 0] }
            boundary.xmax.type = "outlet"
            boundary.default.type = "wall"
            output.surfaces = ["xmax"]
            """), 2);
        double[] flow = pentaflow.column("out/history.csv", "xmax.mass_flow");
        double peak = DoubleStream.of(flow).max().orElseThrow();
        assertThat(peak).isGreaterThan(1);
        assertThat(Arrays.stream(flow, 35, 50).map(Math::abs).max().orElseThrow())
                .isLessThan(1e-3 * peak);
        assertThat(DoubleStream.of(pentaflow.column("out/history.csv", "residual"))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-4);
    }

    /** Two pistons carry a pocket from 0 to 1000 Pa, out of a wide chamber and into another. Each bears at most about that over its height. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aPocketThatIsShutAndOpenedHasASoundPressure(int ranks) {
        pentaflow.solve(pentaflow.write("case.toml", """
            equations = "incompressible-flow"
            mesh.box = { to = [0.06, 0.02], cells = [48, 16] }
            body.roof.shape = "max(abs(x - 0.03) - 0.0121, 0.0101 - y)"
            body.pistons = { shape = "max(abs(abs(x - 0.0185) - 0.0065) - 0.002, y - 0.0103)", move = ["0.01 * t", 0] }
            time = { end = 2.4, slabs = 30 }
            fluid = { density = 1000, viscosity = 0.1 }
            boundary.xmin.type = "outlet"
            boundary.xmax = { type = "outlet", p = 1000 }
            boundary.default.type = "wall"
            output.surfaces = ["pistons"]
            """), ranks);
        assertThat(DoubleStream.of(pentaflow.column("out/history.csv", "pistons.force_x"))
                        .boxed())
                .allSatisfy(force -> assertThat(force).isBetween(-15.0, -5.0));
        assertThat(pentaflow.column("out/history.csv", "failed_attempts")).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x - 0.85 * sin(pi * t) - 0.03 | 'wall' | 2 | gaps of under two cells",
                "hypot(x - 0.5 - t / 2, y - 0.5) - 0.2 | 'periodic', with = 'xmax' | 2 | within a cell of a periodic side",
                "hypot(x - 0.5, y - 0.5) - 0.2 * (t - 0.1) | 'wall' | 0 | is valid"
            },
            quoteCharacter = '"')
    void checkForeseesWhatWouldStopTheRun(String shape, String side, int code, String words) {
        Pentaflow.Outcome outcome = pentaflow
                .command("check", pentaflow.write("case.toml", """
            mesh.box = { to = [1, 1], cells = [10, 10] }
            body.b.shape = "%s"
            time = { end = 1, slabs = 140 }
            initial = { p = 1e5, T = 300 }
            boundary.xmin = { type = %s }
            boundary.default.type = "wall"
            """.formatted(shape, side)))
                .expect(code);
        assertThat(outcome.out() + outcome.err()).contains(words).doesNotContain("too far");
    }
}
