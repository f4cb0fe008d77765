package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** Openings do what they say. */
class OpeningsIT extends UserTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1000 | equations = 'incompressible-flow'; fluid = { density = 1000, viscosity = 0.01 }; boundary.xmax.type = 'outlet'",
                "1.16144 | initial = { p = 1e5, T = 300 }; boundary.xmax = { type = 'outlet', p = 1e5 }; boundary.xmin.T = 300"
            })
    void aUniformInletPassesItsSpeedTimesItsArea(double density, String fluid) {
        pentaflow.solve(pentaflow.write("case.toml", """
            mesh.box = { to = [0.02, 0.01, 0.01], cells = [6, 5, 5] }
            time.method = "steady"
            boundary.xmin.type = "open"
            boundary.xmin.u = [0.01, 0, 0]
            boundary.default.type = "wall"
            output.surfaces = ["xmin", "xmax"]
            """ + fluid.replace(';', '\n')), 2);
        assertThat(last("xmax.mass_flow")).isCloseTo(1e-6 * density, withinPercentage(0.1));
        assertThat(last("xmin.mass_flow")).isCloseTo(-1e-6 * density, withinPercentage(0.1));
    }

    /** Womersley's series gives 0.01325 kg/s. The start dies away within the first period. */
    @Test
    void aPulsatingFlowReversesThroughAnOutlet() {
        pentaflow.solve(pentaflow.write("case.toml", """
            equations = "incompressible-flow"
            mesh = { scale = 4e-3, parameters = { h = 0.25, length = 3, layers = 3 } }
            time = { end = 1, slabs = 40 }
            fluid = { density = 1060, viscosity = 3.5e-3 }
            boundary.inlet = { type = "open", p = "13000 + 24 * cos(2 * pi * t)", u = [0, 0, "free"] }
            boundary.outlet = { type = "outlet", p = 13000 }
            boundary.wall.type = "wall"
            output.surfaces = ["outlet"]
            """), 2, "mesh.file=" + Pentaflow.mesh("layered-pipe.geo"));
        assertThat(DoubleStream.of(pentaflow.column("out/history.csv", "outlet.mass_flow"))
                        .min()
                        .orElseThrow())
                .isCloseTo(-0.01325, withinPercentage(3));
    }

    /** Seven times the pressure drives a shock upstream at 166 m/s, to x = 0.668. The probes stand three cells from there. */
    @Test
    void aHighBackPressureSendsAShockUpstream() {
        pentaflow.solve(pentaflow.write("case.toml", """
            mesh.box = { to = [1], cells = [200] }
            time = { end = 2e-3, slabs = 150 }
            gas.viscosity = 0
            initial = { p = 1e5, T = 300, u = 694.38 }
            boundary.xmin = { type = "farfield", p = 1e5, T = 300, u = 694.38 }
            boundary.xmax = { type = "outlet", p = 7e5 }
            output.probes = [[0.653], [0.683], [0.9]]
            """), 1);
        assertThat(last("probe1.p")).isLessThan(2e5);
        assertThat(last("probe2.p")).isGreaterThan(6e5);
        assertThat(last("probe3.p")).isCloseTo(7e5, withinPercentage(1));
    }

    /**
     * The mouth is choked at first, and the gas brings its enthalpy, so the mass grows by 1 + (E / E₀ - 1) / γ. Later the tank rings and swaps
     * hot gas for cold, by an amount that depends on how far the slabs are split, so the mass is judged before that.
     */
    @Test
    void aTankFillsFromASuddenStart() {
        JsonNode summary =
                pentaflow.solve(pentaflow.write("case.toml", """
            mesh.scale = 1e-3
            time = { end = 8e-3, slabs = 40 }
            gas.viscosity = 0
            initial = { p = 1e5, T = 300 }
            boundary.mouth = { type = "reservoir", p = 1e6, T = 300 }
            boundary.default.type = "slip"
            output.probes = [[-0.03, 0.02]]
            """), 1, "mesh.file=" + Pentaflow.mesh("tank.geo"));
        assertThat(last("probe1.p")).isCloseTo(1e6, withinPercentage(2));
        double start = number(summary, "mass.start");
        double mass = pentaflow.column("out/history.csv", "mass")[2];
        double choked = 0.005 * 1e6 * Math.sqrt(1.4 / (287 * 300)) * Math.pow(2 / 2.4, 3);
        assertThat(mass - start).isCloseTo(6e-4 * choked, withinPercentage(0.5));
        double energy = pentaflow.column("out/history.csv", "energy")[2] / (start * 287 * 300 / 0.4);
        assertThat(mass / start).isCloseTo(1 + (energy - 1) / 1.4, withinPercentage(0.5));
    }

    /** The jump lies between the gas and the reservoir, where the first state does not show it, and its shock crosses the tube many times in a slab. */
    @Test
    void aTubeIsOpenedToAHundredTimesItsPressureIn3D() {
        pentaflow.solve(pentaflow.write("case.toml", """
            mesh.box = { to = [0.012, 0.004, 0.004], cells = [6, 2, 2] }
            time = { end = 1.2e-3, slabs = 3 }
            gas.viscosity = 0
            initial = { p = 1e5, T = 300 }
            boundary.xmax = { type = "reservoir", p = 1e7, T = 300 }
            boundary.default.type = "slip"
            output.probes = [[0.002, 0.002, 0.002]]
            """), 1);
        assertThat(last("probe1.p")).isCloseTo(1e7, withinPercentage(2));
    }

    /** A duct's loss changes the outflow for good, and the outlet must not answer that as it would a wave. */
    @Test
    void anOutletHoldsItsMeanPressure() {
        pentaflow.solve(pentaflow.write("case.toml", """
            mesh.box = { to = [0.1, 0.02], cells = [30, 12] }
            time = { end = 4e-3, slabs = 80 }
            gas.viscosity = 0.01
            initial = { p = 1e5, T = 300, u = [100, 0] }
            boundary.xmin = { type = "open", u = [100, 0], T = 300 }
            boundary.xmax = { type = "outlet", p = 1e5 }
            boundary.ymin.type = "wall"
            boundary.ymax.type = "slip"
            output = { surfaces = ["xmax"], probes = [[0.1, 0.002], [0.1, 0.018]] }
            """), 1);
        double dynamic = 0.5 * 1.16 * 100 * 100;
        assertThat(last("probe1.p")).isCloseTo(1e5, within(0.02 * dynamic));
        assertThat(last("probe2.p")).isCloseTo(1e5, within(0.02 * dynamic));
    }
}
