package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.ClassicFlows;
import org.pentaflow.verification.validation.Incompressible;
import org.pentaflow.verification.validation.Sheet;

class ClassicFlowsIT extends UserTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSteadyCylinderHasItsPublishedValues(boolean dg) {
        Job job = job("cylinder-steady", "out");
        double[] ours = ClassicFlows.last((dg ? ClassicFlows.byDg(job) : job).run());
        assertThat(ours[0]).isCloseTo(ClassicFlows.STEADY.get(0), withinPercentage(0.3));
        assertThat(ours[1]).isCloseTo(ClassicFlows.STEADY.get(1), withinPercentage(10));
        assertThat(ours[2]).isCloseTo(ClassicFlows.STEADY.get(2), withinPercentage(1));
    }

    @Test
    void aCoarseCylinderSheds() {
        Result run = job("cylinder-shedding", "out")
                .set("mesh.parameters", "{ edges = 64, h = 0.025 }")
                .set("time.end", 6.4)
                .set("time.slabs", 160)
                .run();
        assertThat(ClassicFlows.largest(run)[0]).isCloseTo(ClassicFlows.SHEDDING.get(0), withinPercentage(2));
        assertThat(ClassicFlows.largest(run)[1]).isBetween(0.15, 0.5);
    }

    @Test
    void theCavityConvergesFromRestToGhiasTable() {
        assertThat(ClassicFlows.distanceFromGhia(job("cavity", "out").run())).isLessThan(0.02);
    }

    @ParameterizedTest
    @CsvSource({"supg, fst, 6", "supg, sst, 6", "dg, sst, 2"})
    void ethierSteinmanConvergesAtSecondOrder(String discretisation, String method, int cells) {
        double[] errors = IntStream.of(cells, 2 * cells)
                .mapToDouble(count -> ClassicFlows.marched(job("ethier-steinman", "out"), discretisation, method, count)
                        .run()
                        .number("errors.u.l2"))
                .toArray();
        assertThat(Sheet.order(errors[0], errors[1])).isGreaterThan(1.75);
    }

    /** Both runs of a pair compile their formulas, or neither does, as the compiler takes a megabyte once. */
    @ParameterizedTest
    @CsvSource({"supg, 5, 40, 100", "dg, 2, 2, 24"})
    void moreSlabsTakeTheSameMemory(String discretisation, int cells, int few, int many) {
        double[] bytes = IntStream.of(few, many)
                .mapToDouble(slabs -> ClassicFlows.marched(job("ethier-steinman", "out"), discretisation, "sst", cells)
                        .set("time.slabs", slabs)
                        .run()
                        .number("load.heap_bytes.0"))
                .toArray();
        assertThat(bytes[1]).isLessThan(1.1 * bytes[0]);
    }

    /** The flow ends at Δp H² / (8 μ L) on the axis. */
    @ParameterizedTest
    @CsvSource({"supg, 1, 16, 1", "dg, 2, 2, 1e-3"})
    void theLevelOfThePressureDoesNotMatter(String discretisation, int degree, int across, double percent) {
        String file = pentaflow.write("case.toml", """
                equations = "incompressible-flow"
                time = { method = "sst", end = 2, slabs = 10 }
                fluid = { density = 1000, viscosity = 1e-3 }
                boundary.xmin = { type = "open", p = "p0 + 0.8", u = ["free", 0] }
                boundary.xmax = { type = "open", p = "p0", u = ["free", 0] }
                boundary.default.type = "wall"
                output.probes = [[0.005, 0.0005]]
                """);
        double[] speeds = IntStream.of(0, 101_325)
                .mapToDouble(level -> number(
                        pentaflow.solve(
                                file,
                                1,
                                "define.p0=" + level,
                                "fluid.discretisation=" + discretisation,
                                "fluid.degree=" + degree,
                                "mesh.box={ to = [0.01, 0.001], cells = [" + 3 * across + ", " + across + "] }"),
                        "probes.0.u.0"))
                .toArray();
        assertThat(speeds[0]).isCloseTo(0.01, withinPercentage(percent));
        assertThat(speeds[1]).isCloseTo(speeds[0], withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"supg, 24, outlet", "supg, 24, open", "dg, 10, outlet"})
    void aVortexStrongerThanTheStreamLeaves(String discretisation, int cells, String outlet) {
        String file = pentaflow.write("case.toml", """
                equations = "incompressible-flow"
                define.swirl = "15 * exp((1 - 25 * ((x - 0.6)^2 + (y - 0.5)^2)) / 2)"
                time = { method = "sst", end = 2, slabs = 40 }
                fluid.viscosity = 1e-3
                initial.u = ["1 - swirl * (y - 0.5)", "swirl * (x - 0.6)"]
                boundary.xmin = { type = "open", u = [1, 0] }
                boundary.xmax.p = 0
                boundary.default.type = "slip"
                """);
        pentaflow.solve(
                file,
                1,
                "fluid.discretisation=" + discretisation,
                "boundary.xmax.type=" + outlet,
                "mesh.box={ to = [1, 1], cells = [" + cells + ", " + cells + "] }");
        double[] energy = pentaflow.column("out/history.csv", "kinetic_energy");
        assertThat(energy[0])
                .isGreaterThan(1.5)
                .isEqualTo(DoubleStream.of(energy).max().orElseThrow());
        assertThat(last("kinetic_energy")).isCloseTo(0.5, withinPercentage(10));
    }

    @Test
    void anOutletLeavesADevelopedProfileUnbent() {
        String file = pentaflow.write("case.toml", """
                equations = "incompressible-flow"
                mesh.box = { to = [2, 1], cells = [6, 3] }
                time.method = "steady"
                fluid = { viscosity = 1, degree = 2 }
                boundary.xmin = { type = "open", u = ["4 * y * (1 - y)", 0] }
                boundary.xmax = { type = "outlet", p = 5 }
                boundary.default.type = "wall"
                exact = { u = ["4 * y * (1 - y)", 0], p = "21 - 8 * x" }
                """);
        JsonNode summary = pentaflow.solve(file, 1);
        assertThat(number(summary, "errors.u.max")).isLessThan(1e-6);
        assertThat(number(summary, "errors.p.max")).isLessThan(1e-5);
    }

    @Test
    void couetteFlowByMarchingOnATwistingMesh() {
        Result run = job("couette", "out")
                .set(
                        "mesh",
                        "{ file = '" + Pentaflow.mesh("annulus.geo")
                                + "', refine = 1, position = ['x * cos(angle) - y * sin(angle)', 'x * sin(angle) + y * cos(angle)'] }")
                .set("time", "{ method = 'sst', end = 1, slabs = 12 }")
                .set("output.times", "[]")
                .run();
        assertThat(Incompressible.profileError(run)).isLessThan(0.02);
        assertThat(Incompressible.torqueError(run)).isLessThan(0.02);
    }

    /** The pressure at the top of a slab, however short that is. */
    @ParameterizedTest
    @CsvSource({"fst, 4", "fst, 100", "sst, 4", "sst, 100"})
    void aMarchKeepsThePressureDropOfAChannel(String method, int slabs) {
        String file = pentaflow.write("case.toml", """
    equations = "incompressible-flow"
    mesh.box = { to = [2, 1], cells = [20, 12] }
    fluid = { density = 2, viscosity = 0.04 }
    initial.u = ["4 * y * (1 - y)", 0]
    boundary.xmin = { type = "open", u = ["4 * y * (1 - y)", 0] }
    boundary.xmax.type = "outlet"
    boundary.default.type = "wall"
    output.probes = [[0.75, 0.4]]
    """);
        assertThat(number(
                        pentaflow.solve(file, 1, "time={ end = 1, method = '" + method + "', slabs = " + slabs + " }"),
                        "probes.0.p"))
                .isCloseTo(0.32 * 1.25, withinPercentage(3));
    }
}
