package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** Boundary layers on cells that do not resolve them, and what a run says of them. */
class LayersIT extends UserTest {
    private static final String PLATE = """
        time.method = "steady"
        gas.viscosity = 1.85e-5
        initial = { p = 1e5, T = 300, u = [40, 0] }
        boundary.far = { type = "farfield", p = 1e5, T = 300, u = [40, 0] }
        boundary.ahead.type = "slip"
        boundary.plate.type = "wall"
        output.surfaces = ["plate"]
        """;

    private static final double BLASIUS = 0.2462;

    private JsonNode plate(double size, String walls) {
        return pentaflow.solve(
                pentaflow.write("case.toml", PLATE),
                2,
                "mesh.file=" + Pentaflow.mesh("plain-plate.geo"),
                "mesh.parameters.h=" + size,
                "flow.walls=" + walls);
    }

    @ParameterizedTest
    @CsvSource({"2e-3, 0.5, 2", "1e-3, 0.5, 2", "5e-4, 0.95, 1.05"})
    void aCoarsePlateHasAboutItsDragAndSaysThatItIsCoarse(double size, double least, double most) {
        JsonNode summary = plate(size, "weak");
        assertThat(last("plate.force_x") / BLASIUS).isBetween(least, most);
        assertThat(last("plate.friction_x")).isCloseTo(last("plate.force_x"), withinPercentage(1e-6));
        assertThat(summary.get("warnings").toString())
                .contains("boundary.plate are too thick")
                .doesNotContain("turbulent");
    }

    @Test
    void strongWallsStillHoldTheirNodes() {
        plate(2e-3, "strong");
        // A row of nodes at rest takes the momentum ρ U² h / 6 from the stream, for rows 0.87 of the size apart.
        assertThat(last("plate.force_x")).isGreaterThan(1.16 * 40 * 40 * 0.87 * 2e-3 / 6);
    }

    /** Couette flow has the shear μ U / H, so y⁺ = h (U / (ν H))^½. Its hydraulic diameter is 2 H, and its mean speed U / √3. */
    @ParameterizedTest
    @CsvSource({"1e-4, supg, false", "1e-5, supg, true", "1e-4, dg, false"})
    void aResolvedLayerGivesItsYPlusAndWarnsOnlyOfTurbulence(double viscosity, String method, boolean isTurbulent) {
        JsonNode summary = pentaflow.solve(
                pentaflow.write("case.toml", """
            equations = "incompressible-flow"
            mesh.box = { to = [2, 1], cells = [4, 8] }
            time.method = "steady"
            fluid.density = 1
            initial.u = ["y", 0]
            boundary.xmin = { type = "periodic", with = "xmax" }
            boundary.ymax = { type = "wall", u = [1, 0] }
            boundary.ymin.type = "wall"
            output.surfaces = ["ymin"]
            """),
                1,
                "fluid.viscosity=" + viscosity,
                "fluid.degree=" + (method.equals("dg") ? 2 : 1));
        double height = method.equals("dg") ? 1.0 / 16 : 1.0 / 8;
        assertThat(DoubleStream.of(pentaflow.column("out/surfaces/ymin-000001.csv", "y_plus"))
                        .boxed())
                .isNotEmpty()
                .allSatisfy(value -> assertThat(value).isCloseTo(height / Math.sqrt(viscosity), withinPercentage(0.1)));
        assertThat(last("ymin.friction_x")).isCloseTo(2 * viscosity, withinPercentage(0.1));
        assertThat(summary.get("warnings")).hasSize(isTurbulent ? 1 : 0);
        assertThat(summary.get("warnings").toString().contains("would be turbulent"))
                .isEqualTo(isTurbulent);
    }

    @Test
    void aLongPlateWarnsOfTurbulence() {
        JsonNode summary = pentaflow.solve(
                pentaflow.write("case.toml", PLATE),
                1,
                "mesh.file=" + Pentaflow.mesh("plain-plate.geo"),
                "mesh.scale=100",
                "mesh.parameters.h=4e-3");
        assertThat(summary.get("warnings").toString())
                .contains("by the length of the walls, so a real flow would be turbulent");
    }
}
