package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.ManufacturedFlow;
import org.pentaflow.verification.validation.TurbulentFlows;

class TurbulenceIT extends UserTest {
    private static final String CHANNEL = """
            equations = "incompressible-flow"
            mesh.box = { to = [0.4, 0.1], cells = [24, 8] }
            time = { end = 0.2, slabs = 8 }
            fluid = { density = 1000, viscosity = 1e-3 }
            turbulence = { model = "spalart-allmaras", inflow = 30 }
            initial.u = [0.5, 0]
            boundary.xmin = { type = "periodic", with = "xmax" }
            boundary.default.type = "wall"
            solver.tolerance = 1e-8
            """;

    @ParameterizedTest
    @ValueSource(strings = {"steady", "fst"})
    void aManufacturedFlowIsOfSecondOrder(String method) {
        assertThat(DoubleStream.of(ManufacturedFlow.turbulentOrders(pentaflow.folder(), 16, method))
                        .min()
                        .orElseThrow())
                .isGreaterThan(1.8);
    }

    @Test
    void thePlateHasNasasFrictionAndTheLogLaw() {
        Result run = job("turbulent-plate", "out")
                .set("mesh.parameters", "{ along = 40, growth = 1.25 }")
                .run();
        assertThat(TurbulentFlows.plateFriction(run)).isCloseTo(TurbulentFlows.PLATE_FRICTION, withinPercentage(2));
        assertThat(TurbulentFlows.distanceFromLogLaw(run)).isLessThan(0.5);
        assertThat(run.number("newton_iterations")).isLessThan(80);
        assertThat(run.number("extremes.eddy_viscosity.max") / 1.846e-5).isCloseTo(385, withinPercentage(10));
        assertThat(pentaflow.read("out/report.html")).contains("y+ of the first node");
        assertThat(pentaflow.summary().get("warnings")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"30, 1", "200, 3"})
    void theLawOfTheWallGivesAPipesFrictionAndHeat(double yPlus, int ranks) {
        Result run = TurbulentFlows.heated(TurbulentFlows.pipeAt(job("turbulent-pipe", "out"), yPlus))
                .ranks(ranks)
                .run();
        assertThat(TurbulentFlows.frictionOverPrandtls(run)).isCloseTo(1, withinPercentage(10));
        assertThat(TurbulentFlows.heatOverGnielinskis(run)).isCloseTo(1, withinPercentage(20));
    }

    /** The rod passes near a periodic side, so the nearest wall of some nodes is its image. */
    @Test
    void aMovingBodyGivesTheSameOnThreeRanksAndOverARestart() {
        String file = pentaflow.write(
                "case.toml", CHANNEL + "body.rod = { shape = 'hypot(x, y) - 0.022', move = ['0.08 + 0.1 * t', 0.05] }");
        JsonNode alone = pentaflow.solve(file, 1);
        double[] energy = pentaflow.column("out/history.csv", "kinetic_energy");
        double[] eddies = pentaflow.column("out/history.csv", "total_nu_tilde");
        pentaflow.run(file, 3, "--stop-after 4").expect(75);
        pentaflow.run(file, 2, "--restart").expect(0);
        assertThat(pentaflow.column("out/history.csv", "kinetic_energy"))
                .containsExactly(energy, within(1e-5 * energy[0]));
        assertThat(pentaflow.column("out/history.csv", "total_nu_tilde"))
                .containsExactly(eddies, within(1e-5 * eddies[0]));
        assertThat(number(alone, "extremes.nu_tilde.max")).isGreaterThan(3.3e-5);
    }

    /** The flow is the same in a frame that moves across the channel, which takes its walls' distance along. */
    @Test
    void aMeshThatMovesWithTheFluidChangesNothing() {
        String file = pentaflow.write("case.toml", CHANNEL);
        double atRest = number(pentaflow.solve(file, 1), "extremes.nu_tilde.max");
        double eddies = last("total_nu_tilde");
        assertThat(number(
                        pentaflow.solve(file, 1, "mesh.position=['x', 'y + 0.3 * t']", "initial.u=[0.5, 0.3]"),
                        "extremes.nu_tilde.max"))
                .isCloseTo(atRest, withinPercentage(1));
        assertThat(last("total_nu_tilde")).isCloseTo(eddies, withinPercentage(0.5));
    }

    @Test
    void localStepsGiveWhatShortSlabsDo() {
        String file = pentaflow.write("case.toml", CHANNEL);
        pentaflow.solve(file, 1, "time.slabs=24");
        double eddies = last("total_nu_tilde");
        pentaflow.solve(file, 1, "time.refine=[{ where = 'x < 0.2', factor = 3 }]");
        assertThat(last("total_nu_tilde")).isCloseTo(eddies, withinPercentage(1));
    }

    @Test
    void aRunStartsFromALaminarResultAndWarnsOfThickCells() {
        String file = pentaflow.write("case.toml", CHANNEL);
        new Job(pentaflow.folder().resolve(file), pentaflow.folder().resolve("laminar"))
                .set("turbulence.model", "laminar")
                .set("initial.u", "[5, 0]")
                .quiet()
                .run();
        JsonNode summary = pentaflow.solve(file, 1, "initial={ from = 'laminar' }", "time={ end = 0.02, slabs = 2 }");
        assertThat(summary.get("warnings").toString()).contains("y+ is above 300 on 100 % of boundary.default");
        assertThat(last("total_nu_tilde") / last("mass")).isCloseTo(30e-6, withinPercentage(25));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "turbulence.model=k-omega | spalart-allmaras",
                "turbulence.inflow=0 | turbulence.inflow",
                "fluid.discretisation=dg | DG has no"
            })
    void badKeysAreNamed(String setting, String words) {
        assertThat(pentaflow
                        .run(pentaflow.write("case.toml", CHANNEL), 1, "--set " + setting)
                        .expect(2)
                        .err())
                .contains(words);
    }
}
