package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.PeriodicFlows;
import org.pentaflow.verification.validation.Sheet;

class PeriodicIT extends UserTest {
    /** Its periodic sides run in opposite directions, so their vertices' numbers do too. */
    private static final String BOX = """
    SetFactory("OpenCASCADE");
    Box(1) = {0, 0, 0, 1, 1, 1};
    Mesh.MeshSizeMax = 0.4; Mesh.MeshSizeMin = 0.4;
    Physical Surface("west", 1) = {1}; Physical Surface("east", 2) = {2};
    Physical Surface("south", 3) = {3}; Physical Surface("north", 4) = {4};
    Physical Volume("fluid") = {1};
    """;

    private static final String JOINED =
            "Periodic Surface{2} = {1} Translate{1, 0, 0}; Periodic Surface{4} = {3} Translate{0, 1, 0};\n";
    private static final String SIDES = """
    mesh.file = "box.geo"
    boundary.west = { type = "periodic", with = "east" }
    boundary.north = { type = "periodic", with = "south" }
    solver.tolerance = 1e-10
    output.probes = [[0, 0.4, 0.3], [1, 0.4, 0.3]]
    """;
    private static final String GAS = """
    time = { end = 0.6, slabs = 3 }
    gas = { R = 1, viscosity = 0.01 }
    flow.energy = "total"
    initial = { p = 1, u = [0.5, 0.2, 0], T = "1 + 0.1 * sin(2 * pi * (x + y))" }
    boundary.default.type = "slip"
    """;

    /** Much of its energy is kinetic, and each slab is solved only as far as its own error needs. */
    @Test
    void aFastVortexKeepsItsEnergyWithTheDefaultTolerance() {
        JsonNode summary =
                pentaflow.solve(Pentaflow.example("periodic-vortex"), 1, "time={ method = 'sst', end = 1, slabs = 6 }");
        assertThat(number(summary, "balance.energy")).isLessThan(1e-10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time.refine=[{ where = 'x > 0.6', factor = 3 }]",
                "time.refine=auto; mesh.refine=1",
                "time.method=ust; mesh.extrude={ end = 0.6, layers = 3 }"
            })
    void aGasKeepsItsMassAndEnergyOnAnyRanksAndOverARestart(String settings) {
        pentaflow.write("box.geo", BOX + JOINED);
        String file = pentaflow.write("case.toml", SIDES + GAS);
        JsonNode alone = pentaflow.solve(file, 1, settings.split("; "));
        assertThat(alone.get("warnings")).isEmpty();
        assertThat(number(alone, "balance.mass")).isLessThan(1e-9);
        assertThat(number(alone, "balance.energy")).isLessThan(1e-9);
        assertThat(number(alone, "probes.0.T")).isCloseTo(number(alone, "probes.1.T"), within(1e-10));
        assertThat(number(alone, "probes.0.u.0")).isCloseTo(0.5, within(0.03));
        pentaflow.run(file, 3, (settings + "; --stop-after 2").split("; ")).expect(75);
        assertThat(number(pentaflow.solve(file, 1, (settings + "; --restart").split("; ")), "probes.0.T"))
                .isCloseTo(number(alone, "probes.0.T"), within(1e-7));
    }

    /** Its profile is z (1 - z), which degree 2 holds exactly. */
    @ParameterizedTest
    @CsvSource({"fluid.degree=2, 3, 1e-7", "mesh.refine=2, 1, 4e-3"})
    void aForceDrivesAChannel(String setting, int ranks, double error) {
        pentaflow.write("box.geo", BOX + JOINED);
        String file = pentaflow.write("case.toml", """
    equations = "incompressible-flow"
    time.method = "steady"
    fluid = { density = 4, viscosity = 1 }
    source.acceleration = [0.5, 0, 0]
    boundary.default.type = "wall"
    exact.u = ["z * (1 - z)", 0, 0]
    """ + SIDES);
        assertThat(number(pentaflow.solve(file, ranks, setting), "errors.u.l2")).isLessThan(error);
    }

    /** With one cell across y, two cells share two faces. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time={ method = 'sst', end = 0.1, slabs = 8 }",
                "mesh.extrude={ end = 0.1, layers = 8 }",
                "mesh.extrude={ end = 0.1, layers = 2 }; mesh.box.cells=[5, 1]; adapt.max_cycles=5"
            })
    void heatDecaysAcrossTheSeam(String settings) {
        String file = pentaflow.write("case.toml", """
    equations = "heat"
    mesh.box = { to = [1, 0.1], cells = [12, 1] }
    heat = { degree = 2, diffusivity = 0.1 }
    initial.u = "sin(2 * pi * x + 1)"
    boundary = { xmin = { type = "periodic", with = "xmax" }, ymax = { type = "periodic", with = "ymin" } }
    output.probes = [[0.01, 0.03]]
    """);
        assertThat(number(pentaflow.solve(file, 3, settings.split("; ")), "probes.0.u"))
                .isCloseTo(Math.sin(0.02 * Math.PI + 1) * Math.exp(-0.04 * Math.PI * Math.PI), withinPercentage(0.5));
    }

    @Test
    void sidesThatDifferAreRefusedWithACommandThatMendsThem() {
        String uneven = BOX.replace("Mesh.MeshSizeMin = 0.4;", "MeshSize{2} = 0.15;");
        pentaflow.write("box.geo", uneven);
        String file = pentaflow.write("case.toml", SIDES + GAS);
        String message = pentaflow.command("check", file).expect(2).err();
        assertThat(message).contains("case.toml:2: boundary.west", "as at x = ");
        pentaflow.write(
                "box.geo",
                uneven
                        + Pattern.compile("Periodic [^;]*;")
                                .matcher(message)
                                .results()
                                .map(found -> found.group() + "\n")
                                .collect(Collectors.joining()));
        pentaflow.command("check", file).expect(0);
    }

    @Test
    void theVortexConvergesAtSecondOrder() {
        double[] errors = IntStream.of(30, 60)
                .mapToDouble(cells -> PeriodicFlows.vortex(
                                job("periodic-vortex", "out")
                                        .set("mesh.box.from", "[-9, -9]")
                                        .set("mesh.box.to", "[1, 1]"),
                                "fst",
                                cells,
                                2)
                        .run()
                        .number("errors.p.l2"))
                .toArray();
        assertThat(Sheet.order(errors[0], errors[1])).isGreaterThan(1.8);
    }

    /** At first the dissipation is 3 / (4 Re), and a slab later 1 % more. */
    @Test
    void theTaylorGreenVortexDissipatesAlikeAsLiquidAndGas() {
        double[] errors = Stream.of("taylor-green-3d", "taylor-green-gas")
                .flatMapToDouble(name -> IntStream.of(12, 24)
                        .mapToDouble(cells ->
                                Math.abs(PeriodicFlows.dissipation(job(name, "out"), cells, 1)[0] / 0.00755 - 1)))
                .toArray();
        assertThat(errors[1]).isLessThan(errors[0] / 2).isLessThan(0.15);
        assertThat(errors[3]).isLessThan(errors[2] / 3).isLessThan(0.5);
    }
}
