package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;
import org.pentaflow.verification.validation.ExternalFlow;
import org.pentaflow.verification.validation.PotentialFlow;

class ForcesIT extends UserTest {
    private static final String LIFT = "foil.lift_coefficient";

    @ParameterizedTest
    @ValueSource(strings = {"internal", "total"})
    void aSymmetricAerofoilHasNoLift(String energy) {
        JsonNode summary = pentaflow.solve(Pentaflow.example("naca-m05"), 1, "define.alpha=0", "flow.energy=" + energy);
        assertThat(last(LIFT)).isCloseTo(0, within(0.002));
        assertThat(last("foil.friction_x")).as("an inviscid gas").isCloseTo(0, within(1e-9));
        assertThat(summary.get("warnings")).isEmpty();
    }

    @Test
    void aSlowAerofoilMeetsPotentialFlow() {
        pentaflow.solve(Pentaflow.example("naca-m05"), 2, "define.M=0.01");
        assertThat(last(LIFT)).isCloseTo(PotentialFlow.liftCoefficient(Math.toRadians(2)), withinPercentage(2));
        assertThat(last("foil.moment_coefficient"))
                .as("about the quarter chord")
                .isCloseTo(0, within(0.005));
    }

    @Test
    void aTransonicAerofoilHasThePublishedLiftAndDrag() {
        JsonNode summary = pentaflow.solve(Pentaflow.example("naca-m08"), 2);
        assertThat(last(LIFT)).isCloseTo(0.352, withinPercentage(3));
        assertThat(last("foil.drag_coefficient")).isCloseTo(0.0225, withinPercentage(6));
        assertThat(summary.get("warnings")).isEmpty();
    }

    /** Helmbold's formula for an aspect ratio of 3 gives 0.24, with Prandtl and Glauert's factor. */
    @Test
    void aWingLiftsAlikeUpAndDown() {
        String file = pentaflow.write("case.toml", """
            define = { alpha = "4 * pi / 180", U = 100 }
            time.method = "steady"
            gas.viscosity = 0
            initial = { p = 1e5, u = ["U * cos(alpha)", "U * sin(alpha)", 0], T = 300 }
            boundary.inflow = { type = "open", u = ["U * cos(alpha)", "U * sin(alpha)", 0], T = 300 }
            boundary.far = { type = "open", u = ["U * cos(alpha)", "U * sin(alpha)", 0], T = 300 }
            boundary.outflow = { type = "open", p = 1e5 }
            boundary.default.type = "slip"
            output.surfaces = ["wing"]
            output.reference = { p = 1e5, dynamic_pressure = "1e5 / 287 / 300 * U^2 / 2", area = 1.5, direction = ["cos(alpha)", "sin(alpha)", 0] }
            """);
        double[] lifts = DoubleStream.of(4, -4)
                .map(degrees -> {
                    pentaflow.solve(
                            file,
                            2,
                            "mesh.file=" + Pentaflow.mesh("wing.geo"),
                            "define.alpha=" + Math.toRadians(degrees),
                            "flow.energy=" + (degrees > 0 ? "internal" : "total"));
                    return last("wing.lift_coefficient");
                })
                .toArray();
        assertThat(lifts[0]).isCloseTo(0.24, withinPercentage(15));
        assertThat(lifts[1]).isCloseTo(-0.24, withinPercentage(15));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.001})
    void aCylindersDragDoesNotDependOnTheMachNumber(double mach) {
        JsonNode summary = pentaflow.solve(Pentaflow.example("cylinder-re40"), 1, "define.M=" + mach);
        assertThat(last("body.drag_coefficient")).isCloseTo(ExternalFlow.CYLINDER_DRAG, withinPercentage(1.5));
        assertThat(number(summary, "newton_iterations")).isLessThanOrEqualTo(25);
    }

    /** The shear of Poiseuille flow is 7.2 Pa. A cell's own gradient gives 10 % less. */
    @ParameterizedTest
    @ValueSource(strings = {"method = 'steady'", "method = 'sst', end = 2e-3, slabs = 8"})
    void aChannelHasItsDragAndShear(String time) {
        String file = pentaflow.write("case.toml", """
            mesh.box = { from = [0, -0.5e-4], to = [4e-4, 0.5e-4], cells = [16, 10] }
            gas.viscosity = 1.8e-5
            initial = { p = 1e5, T = 300 }
            boundary.xmin = { type = "open", u = ["10 * (1 - (y / 0.5e-4)^2)", 0], T = 300 }
            boundary.xmax = { type = "open", p = 1e5, u = ["free", 0] }
            boundary.default.type = "wall"
            output = { surfaces = ["xmin", "xmax", "ymin"], reference.p = 1e5, every = 100 }
            """);
        pentaflow.solve(file, 3, "time={ " + time + " }");
        assertThat(last("ymin.force_x")).isCloseTo(2.88e-3, withinPercentage(0.5));
        assertThat(last("ymin.force_y")).isCloseTo(-57.6 / 2 * 4e-4, withinPercentage(3));
        assertThat(last("xmax.mass_flow")).isCloseTo(-last("xmin.mass_flow"), withinPercentage(0.01));
        double[] shear =
                pentaflow.column("out/surfaces/ymin-00000" + (time.contains("sst") ? 8 : 1) + ".csv", "shear_x");
        assertThat(Arrays.copyOfRange(shear, 3, 13))
                .containsExactly(DoubleStream.generate(() -> 7.2).limit(10).toArray(), within(0.1));
    }

    /** Between cylinders of radii a and 2a, the torque is 16 π μ ω a² / 3, and the heat 2 π κ ΔT / ln 2. */
    @ParameterizedTest
    @ValueSource(strings = {"internal", "total"})
    void torqueAndHeatOnACurvedWallAreOfSecondOrder(String energy) {
        String file = pentaflow.write("case.toml", """
            mesh = { file = "ring.geo", scale = 1e-4 }
            time.method = "steady"
            gas.viscosity = 2e-5
            initial = { p = 1e5, T = 300 }
            boundary.inner = { type = "wall", u = ["-1e3 * y", "1e3 * x"], T = 330 }
            boundary.outer = { type = "wall", T = 300 }
            output.surfaces = ["inner", "outer"]
            solver.tolerance = 1e-9
            """);
        pentaflow.write("ring.geo", """
            DefineConstant[ h = 1 ];
            SetFactory("OpenCASCADE");
            Circle(1) = {0, 0, 0, 1}; Circle(2) = {0, 0, 0, 2};
            Curve Loop(1) = {2}; Curve Loop(2) = {1}; Plane Surface(1) = {1, 2};
            Physical Curve("inner") = {1}; Physical Curve("outer") = {2}; Physical Surface("gas") = {1};
            Mesh.MeshSizeMin = h; Mesh.MeshSizeMax = h;
            """);
        double[][] errors = DoubleStream.of(0.24, 0.06)
                .mapToObj(size -> {
                    pentaflow.solve(file, 1, "mesh.parameters.h=" + size, "flow.energy=" + energy);
                    assertThat(last("outer.torque_z")).isCloseTo(-last("inner.torque_z"), withinPercentage(1));
                    return new double[] {
                        last("inner.torque_z") / (-16 * Math.PI * 2e-5 * 1e3 * 1e-8 / 3) - 1,
                        last("outer.heat_flow") / (2 * Math.PI * 2e-5 * 1004.5 / 0.71 * 30 / Math.log(2)) - 1
                    };
                })
                .toArray(double[][]::new);
        for (int k = 0; k < 2; k++) {
            assertThat(Math.abs(errors[1][k])).isLessThan(Math.min(1e-3, Math.abs(errors[0][k]) / 12));
        }
    }

    /** Stopped at the corner, the flow would separate, and stay slow behind it. */
    @Test
    void supersonicFlowTurnsRoundAStep() {
        JsonNode summary = pentaflow.solve(
                Pentaflow.example("step"),
                2,
                "mesh.parameters.h=0.08",
                "time={ end = 2, slabs = 60 }",
                "output.probes=[[0.59, 0.01], [0.85, 0.201]]");
        assertThat(number(summary, "probes.0.p"))
                .as("Rayleigh's pitot pressure")
                .isCloseTo(12.06, withinPercentage(5));
        assertThat(number(summary, "probes.1.u.0")).isGreaterThan(1.5);
    }
}
