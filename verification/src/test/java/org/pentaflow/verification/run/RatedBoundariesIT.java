package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.DataSheetFlows;

/** Inflows by mass flow, and outlets with a resistance. */
class RatedBoundariesIT extends UserTest {
    @ParameterizedTest
    @CsvSource({"steady, 3", "fst, 1"})
    void aSquareDuctIsDevelopedFromItsFirstCell(String method, int ranks) {
        pentaflow.solve(
                pentaflow.write("case.toml", DataSheetFlows.DUCT),
                ranks,
                "time={ method = '" + method + "', end = 8, slabs = 4 }");
        assertThat((last("probe1.p") - last("probe2.p")) / 0.125)
                .isCloseTo(DataSheetFlows.DUCT_GRADIENT, withinPercentage(2));
        assertThat((last("probe1.p") - last("probe3.p")) / 1.5)
                .isCloseTo(DataSheetFlows.DUCT_GRADIENT, withinPercentage(2));
        assertThat(last("xmin.mass_flow")).isCloseTo(-1, within(1e-10));
    }

    /** The resistances are so large that they alone divide the flow. */
    @ParameterizedTest
    @CsvSource({"steady, 1", "fst, 1", "sst, 3"})
    void twoResistancesDivideAFlowAndSetItsPressure(String method, int ranks) {
        pentaflow.solve(pentaflow.write("case.toml", """
                equations = "incompressible-flow"
                mesh.box = { from = [-1, 0], to = [1, 1], cells = [16, 8] }
                time = { end = 1, slabs = 8 }
                fluid = { density = 2, viscosity = 0.05 }
                boundary.ymax = { type = "inflow", mass_flow = "if(t > 0, 2 * t, 2)" }
                boundary.xmin = { type = "outlet", resistance = 1e4 }
                boundary.xmax = { type = "outlet", resistance = 3e4 }
                boundary.default.type = "wall"
                output = { surfaces = ["xmin", "xmax"], probes = [[-1, 0.5]] }
                """), ranks, "time.method=" + method);
        assertThat(last("xmin.mass_flow")).isCloseTo(3 * last("xmax.mass_flow"), withinPercentage(0.2));
        assertThat(last("xmin.mass_flow") + last("xmax.mass_flow"))
                .isCloseTo(method.equals("steady") ? 2 : 1.875, within(1e-4));
        assertThat(last("probe1.p")).isCloseTo(7500, withinPercentage(1));
    }

    @Test
    void aGasEntersWithItsMassFlowAndTemperatureAgainstAResistance() {
        pentaflow.solve(pentaflow.write("case.toml", """
                mesh.box = { to = [0.1, 0.02], cells = [20, 8] }
                time.method = "steady"
                initial = { p = 1e5, T = 300 }
                gas.viscosity = 2e-3
                boundary.xmin = { type = "inflow", mass_flow = 0.5, T = 320, profile = "developed" }
                boundary.xmax = { type = "outlet", p = 1e5, resistance = 1e5 }
                boundary.default.type = "wall"
                output = { surfaces = ["xmax"], probes = [[0.1, 0.01]] }
                """), 1);
        assertThat(last("xmax.mass_flow")).isCloseTo(0.5, withinPercentage(0.01));
        assertThat(last("probe1.T")).isCloseTo(320, within(0.3));
        assertThat(last("probe1.p") - 1e5).isCloseTo(1e5 * 0.5 * 287 * 320 / last("probe1.p"), withinPercentage(0.2));
    }
}
