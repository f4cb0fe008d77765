package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.ManufacturedFlow;

class AccuracyIT extends UserTest {
    /** The references come from an independent prototype, which has the paper's τ and cuts prisms by numbers. */
    @ParameterizedTest
    @CsvSource({"fst, 30.8, 89.4", "sst, 100.2, 286"})
    void pulseHasTheReferenceErrors(String method, double l2, double largest) {
        JsonNode summary = pentaflow.solve(
                Pentaflow.example("pulse"),
                1,
                "time.method=" + method,
                "flow.low_mach=false",
                "flow.stabilisation=paper",
                "solver.tolerance=1e-6",
                "time.cut=numbers");
        assertThat(10 * number(summary, "errors.p.l2")).isCloseTo(l2, withinPercentage(3));
        assertThat(number(summary, "errors.p.max")).isCloseTo(largest, withinPercentage(3));
        assertThat(number(summary, "mass.end")).isCloseTo(number(summary, "mass.start"), withinPercentage(2e-6));
        assertThat(pentaflow.column("out/history.csv", "time")).hasSize(50).isSorted();
        JsonNode usual = pentaflow.solve(Pentaflow.example("pulse"), 1, "time.method=" + method);
        assertThat(10 * number(usual, "errors.p.l2")).isLessThan(l2);
        assertThat(usual.get("warnings")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "2, fst, false",
        "2, sst, false",
        "3, fst, false",
        "3, sst, false",
        "2, steady, false",
        "2, fst, true",
        "2, sst, true"
    })
    void manufacturedViscousFlowConvergesAtOrderTwo(int n, String method, boolean forShocks) {
        double[] orders = ManufacturedFlow.orders(
                pentaflow.folder(),
                n,
                n == 2 ? 8 : 6,
                method,
                forShocks ? "flow={ energy = 'total', shock_capturing = true }" : "flow.energy=internal");
        assertThat(orders[0]).as("p").isGreaterThan(0.9);
        assertThat(orders[1]).as("u").isGreaterThan(1.85);
        assertThat(orders[2]).as("T").isGreaterThan(1.85);
    }

    @Test
    void aPressureInletStaysStableAtMachOneHalf() {
        String file = pentaflow.write("case.toml", """
            mesh.box = { to = [6e-3, 5e-4], cells = [6, 6] }
            time = { method = "fst", end = 6e-5, slabs = 30 }
            initial = { p = 1e5, T = 400 }
            boundary.xmin = { type = "open", p = "1e5 + 3e4 * min(1, t / 1e-5)", u = ["free", 0], T = 400 }
            boundary.xmax = { type = "open", p = 1e5, u = ["free", 0] }
            boundary.default = { type = "wall", T = 400 }
            output.probes = [[0, 2.5e-4], [1e-3, 2.5e-4]]
            """);
        JsonNode summary = pentaflow.solve(file, 1);
        assertThat(number(summary, "probes.0.u.0"))
                .isGreaterThan(200)
                .isCloseTo(number(summary, "probes.1.u.0"), withinPercentage(3));
        assertThat(number(summary, "probes.1.p")).isBetween(1.2e5, 1.3e5);
    }

    @Test
    void uniformFlowSlipsAlongTiltedWalls() {
        String state = "p = 1e5\nT = 300\nu = [\"100 * cos(pi / 6)\", \"100 * sin(pi / 6)\"]\n";
        String file = pentaflow.write(
                "case.toml",
                "[initial]\n" + state + "[exact]\n" + state + "[boundary.ends]\ntype = \"open\"\n" + state
                        + "[boundary.sides]\ntype = \"slip\"\n[time]\nend = 0.01\nslabs = 3\n");
        JsonNode summary = pentaflow.solve(file, 2, "mesh.file=" + Pentaflow.mesh("tilted-channel.geo"));
        assertThat(number(summary, "errors.u.max")).isLessThan(1e-9);
    }

    @Test
    void aClosedTiltedBoxKeepsItsMass() {
        String file = pentaflow.write("case.toml", """
                initial = { p = "1e5 + 1e3 * x * y", T = 300 }
                boundary.default.type = "slip"
                time = { end = 0.004, slabs = 8 }
                solver.tolerance = 1e-9
                """);
        JsonNode summary = pentaflow.solve(file, 1, "mesh.file=" + Pentaflow.mesh("tilted-channel.geo"));
        assertThat(number(summary, "mass.end")).isCloseTo(number(summary, "mass.start"), withinPercentage(1e-6));
    }
}
