package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** Gas passes a wall only where it is told to. */
class WallsIT extends UserTest {
    private static final String BOX = """
        mesh.box = { to = [1e-4, 1e-4], cells = [8, 8] }
        initial = { p = 1e5, T = 300 }
        boundary.ymax = { type = "wall", u = [30, 0], T = 300 }
        boundary.default = { type = "wall", T = 300 }
        output = { surfaces = ["ymax"], probes = [[0, 1e-4]] }
        """;

    @ParameterizedTest
    @CsvSource({"sst, internal", "fst, total", "steady, internal", "steady, total"})
    void aLidKeepsTheMass(String method, String energy) {
        JsonNode summary = pentaflow.solve(
                pentaflow.write("case.toml", BOX),
                1,
                "time={ end = 1, slabs = 5, method = '" + method + "' }",
                "flow.energy=" + energy);
        assertThat(number(summary, "mass.end")).isCloseTo(1e-3 / (287 * 300), withinPercentage(1e-3));
        assertThat(number(summary, "probes.0.u.0")).as("the corner").isCloseTo(0, within(1e-9));
        assertThat(summary.get("warnings"))
                .allMatch(warning -> warning.asText().contains("too thick for its boundary layer"));
        if (energy.equals("total")) {
            assertThat(number(summary, "balance.energy")).isLessThan(1e-4);
        }
    }

    @ParameterizedTest
    @CsvSource({"internal, 1", "total, 1", "total, -1"})
    void aWallThatSucksOrBlowsSaysHowMuch(String energy, int speed) {
        JsonNode summary = pentaflow.solve(
                pentaflow.write("case.toml", BOX),
                2,
                "time={ end = 4e-6, slabs = 4 }",
                "boundary.ymax.u=[0, " + speed + "]",
                "flow.energy=" + energy);
        double lost = number(summary, "mass.start") - number(summary, "mass.end");
        assertThat(lost / number(summary, "mass.start")).isCloseTo(1 - Math.exp(-0.04 * speed), withinPercentage(2));
        assertThat(1e-6
                        * DoubleStream.of(pentaflow.column("out/history.csv", "ymax.mass_flow"))
                                .sum())
                .isCloseTo(lost, withinPercentage(0.01));
    }

    /** Adiabatic compression by 4. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "internal | default.type = 'wall'",
                "total | sides.type = 'wall', piston = { type = 'wall', u = [-7.5, 0] }",
                "internal | piston = { type = 'wall', u = [-7.5, 0] }, sides.type = 'slip'"
            })
    void aPistonCompressesAllOfTheGas(String energy, String boundaries) {
        String file = pentaflow.write("case.toml", """
            mesh.scale = [0.01, 0.01, 1e-3]
            time.method = "ust"
            initial = { p = 1e5, T = 300 }
            output = { times = [0.01], probes = [[0.01, 0.02]] }
            """);
        JsonNode summary = pentaflow.solve(
                file,
                1,
                "mesh.file=" + Pentaflow.mesh("piston.geo"),
                "boundary={ " + boundaries + " }",
                "flow.energy=" + energy);
        assertThat(number(summary, "mass.end")).isCloseTo(number(summary, "mass.start"), withinPercentage(1e-3));
        assertThat(number(summary, "probes.0.p")).isCloseTo(1e5 * Math.pow(4, 1.4), withinPercentage(0.5));
        assertThat(summary.get("warnings")).isEmpty();
    }

    /** Sheared boxes, some of which shrink, with walls that slide in their own planes or slip. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void randomClosedBoxesKeepTheirMassInAnyOrderOfTheTables(int seed) {
        Random random = new Random(seed);
        int n = 2 + seed % 2;
        double shear = 1.5 * random.nextDouble();
        boolean shrinks = seed > 2;
        List<String> tables = new ArrayList<>();
        for (int side = 0; side < 2 * n; side++) {
            double[] u = random.doubles(3, -30, 30).toArray();
            u[side / 2] = 0;
            u[0] += shear * u[1];
            String condition = side == 1 && shrinks
                    ? "'wall'"
                    : side > 0 && random.nextInt(3) == 0
                            ? "'slip'"
                            : "'wall', u = " + Arrays.toString(Arrays.copyOf(u, n));
            tables.add("boundary." + "xyz".charAt(side / 2) + (side % 2 == 0 ? "min" : "max") + " = { type = "
                    + condition + " }\n");
        }
        String head = """
            mesh = { box = { to = %s, cells = %s }, position = ["x * (1 - %s * t) + %s * y", "y"%s] }
            time = { end = 1e-5, slabs = 3 }
            initial = { p = 1e5, T = 300 }
            flow.energy = "%s"
            """.formatted(
                        Collections.nCopies(n, 1e-4),
                        Collections.nCopies(n, 3),
                        shrinks ? 2e4 : 0,
                        shear,
                        n == 3 ? ", 'z'" : "",
                        seed % 4 < 2 ? "total" : "internal");
        List<Double> largest = new ArrayList<>();
        for (int ranks = 1; ranks <= 2; ranks++) {
            Collections.shuffle(tables, random);
            JsonNode summary = pentaflow.solve(pentaflow.write("case.toml", head + String.join("", tables)), ranks);
            assertThat(number(summary, "mass.end")).isCloseTo(number(summary, "mass.start"), withinPercentage(1e-3));
            largest.add(number(summary, "extremes.p.max"));
        }
        assertThat(largest.get(1)).isCloseTo(largest.get(0), withinPercentage(1e-3));
    }

    @Test
    void anIncompressibleFluidPassesWallsThatBlow() {
        String file = pentaflow.write("case.toml", """
            equations = "incompressible-flow"
            mesh.box = { to = [1, 1, 1], cells = [3, 3, 1] }
            fluid = { viscosity = 1, density = 2 }
            boundary.ymin = { type = "wall", u = [0, 0.5] }
            boundary.ymax = { type = "wall", u = [1, 0.5] }
            boundary.default.type = "wall"
            """);
        JsonNode summary = pentaflow.solve(file, 2, "output.surfaces=['ymin', 'xmax']");
        assertThat(last("ymin.mass_flow")).isCloseTo(-1, within(1e-9));
        assertThat(last("xmax.mass_flow")).isCloseTo(0, within(1e-9));
        assertThat(number(summary, "balance.mass")).isLessThan(1e-9);
    }
}
