package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.Shocks;

class ShocksIT extends UserTest {
    @ParameterizedTest
    @ValueSource(strings = {"fst", "sst"})
    void sodsTubeHasItsExactWaves(String method) {
        Shocks.Tube tube =
                Shocks.Tube.of(job("sod", "out").set("time.method", method).run());
        assertThat(tube.plateaus()).isLessThan(0.02);
        assertThat(tube.shockCells()).isLessThan(2);
        assertThat(tube.overshoot()).isLessThan(0.02);
        assertThat(tube.drift()).isLessThan(1e-6);
    }

    @Test
    void theWedgeHasItsObliqueShock() {
        Result run = job("wedge", "out").ranks(2).run();
        assertThat(Shocks.shockAngle(run)).isCloseTo(39.3, within(1.0));
        assertThat(run.number("probes.0.p")).isCloseTo(1.707e5, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"sst, slip", "fst, wall", "ust, slip"})
    void aClosedRoundVesselKeepsMassAndEnergy(String method, String boundary) {
        String file = pentaflow.write(
                "case.toml",
                """
            initial = { p = "1 + 3 * exp(-8 * ((x - 1.5)^2 + y^2))", T = 1 }
            gas = { R = 1, viscosity = 0.01 }
            time = { end = 0.6, slabs = 4 }
            flow = { energy = "total", shock_capturing = true }
            solver.tolerance = 1e-10
            mesh.parameters.size = 0.4
            """
                        + (method.equals("ust")
                                ? "mesh.extrude = { end = 0.6, layers = 4 }\noutput.times = [0, 0.6]"
                                : ""));
        JsonNode summary = pentaflow.solve(
                file,
                2,
                "mesh.file=" + Pentaflow.mesh("annulus.geo"),
                "time.method=" + method,
                "boundary.default.type=" + boundary);
        assertThat(number(summary, "mass.end")).isCloseTo(number(summary, "mass.start"), withinPercentage(1e-7));
        double[] energy = pentaflow.column("out/history.csv", "energy");
        // A UST run's first row is the solution just after the jump from the initial state.
        assertThat(energy[energy.length - 1]).isCloseTo(energy[0], withinPercentage(method.equals("ust") ? 1 : 1e-7));
    }

    /** A piston at Mach 1 drives a shock of Mach (0.6 + √1.36) into the gas. */
    @ParameterizedTest
    @ValueSource(strings = {"slip", "wall"})
    void aPistonDrivesTheShockOfRankineAndHugoniot(String boundary) {
        String file = pentaflow.write("case.toml", """
            mesh = { box = { to = [1], cells = [100] }, position = "x + (1 - x) * t" }
            initial = { p = "1 / 1.4", T = "1 / 1.4" }
            gas = { R = 1, viscosity = 0 }
            time = { end = 0.4, slabs = 80 }
            flow = { energy = "total", shock_capturing = true }
            output.probes = [0.55]
            """);
        double mach = 0.6 + Math.sqrt(1.36);
        assertThat(number(pentaflow.solve(file, 1, "boundary.default.type=" + boundary), "probes.0.p"))
                .isCloseTo(1 / 1.4 + mach, withinPercentage(1));
    }
}
