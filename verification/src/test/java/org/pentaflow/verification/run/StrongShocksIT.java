package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** Strong shocks, with no key for them. */
class StrongShocksIT extends UserTest {
    /** Fay and Riddell's heat flux is 318 kW/m², and Rayleigh's pitot pressure 14045 Pa. */
    @ParameterizedTest
    @CsvSource({"1, 1", "0, 3"})
    void aBluntBodyAtMach6HasItsHeatFlux(int quadrilaterals, int ranks) {
        JsonNode summary = pentaflow.solve(
                pentaflow.write("case.toml", """
            define.U = "6 * sqrt(1.4 * 287 * 220)"
            mesh.scale = 0.02
            time.method = "steady"
            gas.viscosity = "1.458e-6 * T^1.5 / (T + 110.4)"
            initial = { p = 300, T = 220, u = ["U", 0] }
            boundary.far = { type = "farfield", p = 300, T = 220, u = ["U", 0] }
            boundary.wall = { type = "wall", T = 300 }
            boundary.axis.type = "slip"
            boundary.exit.type = "open"
            output = { surfaces = ["wall"], probes = [[-0.02, 0]] }
            """),
                ranks,
                "mesh.file=" + Pentaflow.mesh("blunt-body.geo"),
                "mesh.parameters.quadrilaterals=" + quadrilaterals);
        double[] y = pentaflow.column("out/surfaces/wall-000001.csv", "y");
        double[] flux = pentaflow.column("out/surfaces/wall-000001.csv", "heat_flux");
        assertThat(IntStream.range(0, y.length).filter(k -> y[k] < 0.004).mapToObj(k -> flux[k]))
                .hasSize(5)
                .allSatisfy(value -> assertThat(value).isCloseTo(318e3, withinPercentage(10)));
        assertThat(last("probe1.p")).isCloseTo(14045, withinPercentage(2));
        assertThat(last("first_order_vertices")).isZero();
        assertThat(summary.get("warnings")).isEmpty();
    }

    /** In a plane, Sedov's blast of energy 0.984 a metre has the radius √t. It starts at 300,000 times the ambient pressure. */
    @Test
    void aBlastKeepsItsShockAndLeavesTheGasAheadAtRest() {
        double[] radii =
                IntStream.rangeClosed(0, 50).mapToDouble(k -> 0.55 + 0.01 * k).toArray();
        JsonNode summary = pentaflow.solve(
                pentaflow.write("case.toml", """
            define.start = "4e-5 + 0.4 * 0.984 * exp(-(x^2 + y^2) / 0.01) / (pi * 0.01)"
            mesh.box = { to = [1.1, 1.1], cells = [40, 40] }
            time = { end = 0.6, slabs = 40 }
            gas = { R = 1, viscosity = 0 }
            initial = { p = "start", T = "start" }
            boundary.default.type = "slip"
            """),
                2,
                "output.probes="
                        + DoubleStream.of(radii)
                                .mapToObj(r -> "[" + 0.8 * r + ", " + 0.6 * r + "]")
                                .toList());
        double[] density = new double[radii.length];
        Arrays.setAll(density, k -> number(summary, "probes." + k + ".p") / number(summary, "probes." + k + ".T"));
        int peak = IntStream.range(0, radii.length)
                .reduce((a, b) -> density[b] > density[a] ? b : a)
                .orElseThrow();
        assertThat(radii[peak]).isCloseTo(Math.sqrt(0.6), withinPercentage(5));
        assertThat(density[peak]).isBetween(2.5, 6.0);
        assertThat(number(summary, "probes.50.p")).isCloseTo(4e-5, withinPercentage(10));
        assertThat(pentaflow.column("out/history.csv", "first_order_vertices")).containsOnly(0);
        assertThat(number(summary, "balance.energy")).isLessThan(1e-5);
    }
}
