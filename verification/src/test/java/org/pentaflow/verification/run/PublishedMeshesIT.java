package org.pentaflow.verification.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pentaflow.verification.Pentaflow;
import org.pentaflow.verification.UserTest;

/** SU2's tutorial cases on its own meshes, with no setting of the method. */
class PublishedMeshesIT extends UserTest {
    private static final Path FOLDER = Pentaflow.ROOT.resolve("../shared/meshes");

    private void solve(String mesh, String text) {
        assumeTrue(Files.isDirectory(FOLDER), "no published meshes at " + FOLDER);
        JsonNode summary = pentaflow.solve(
                pentaflow.write("case.toml", text), 1, "mesh.file=" + FOLDER.resolve(mesh), "time.method=steady");
        assertThat(summary.get("warnings")).isEmpty();
    }

    /** Vassberg and Jameson have Cl 0.35 and Cd 0.0225. A far field at 20 chords and this coarse mesh cost some lift. */
    @Test
    void theAerofoilConvergesAtMachPointEight() {
        solve("su2_mesh_NACA0012_inv.su2", """
                define = { a = "1.25 * pi / 180", U = "0.8 * sqrt(1.4 * 287 * 288.15)" }
                gas.viscosity = 0
                initial = { p = 101325, u = ["U * cos(a)", "U * sin(a)"], T = 288.15 }
                boundary.farfield = { type = "farfield", p = 101325, u = ["U * cos(a)", "U * sin(a)"], T = 288.15 }
                boundary.airfoil.type = "slip"
                output.surfaces = ["airfoil"]
                output.reference = { p = 101325, dynamic_pressure = "0.7 * 101325 * 0.64", direction = ["cos(a)", "sin(a)"] }
                """);
        assertThat(last("airfoil.lift_coefficient")).isBetween(0.315, 0.36);
        assertThat(last("airfoil.drag_coefficient")).isCloseTo(0.0225, withinPercentage(5));
        assertThat(last("first_order_vertices")).isZero();
        assertThat(pentaflow.read("out/run.log")).contains("iteration 3  GMRES").doesNotContain("slab 1/1");
    }

    /** Diagonals that all lean one way would give it a lift of 0.017. */
    @Test
    void aSymmetricAerofoilOnQuadrilateralsHasNoLift() {
        String mesh = "../turbulent-meshes/n0012_225-65.su2";
        assumeTrue(Files.exists(FOLDER.resolve(mesh)), "no published mesh at " + FOLDER.resolve(mesh));
        solve(mesh, """
                define.U = "0.5 * sqrt(1.4 * 287 * 300)"
                gas.viscosity = "1e5 / (287 * 300) * U / 5000"
                initial = { p = 1e5, u = ["U", 0], T = 300 }
                boundary.farfield = { type = "farfield", p = 1e5, u = ["U", 0], T = 300 }
                boundary.airfoil.type = "wall"
                output.surfaces = ["airfoil"]
                output.reference = { p = 1e5, dynamic_pressure = "0.7e5 / 4" }
                """);
        assertThat(last("airfoil.lift_coefficient")).isCloseTo(0, within(1e-3));
    }

    @Test
    void thePlateHasBlasiusFriction() {
        solve("su2_mesh_flatplate_65x65.su2", """
                define = { U = "0.2 * sqrt(1.4 * 287 * 297.62)", rho = "97250 / (287 * 297.62)" }
                gas.viscosity = "rho * U * 0.3048 / 1301233"
                initial = { p = 97250, u = ["U", 0], T = 297.62 }
                boundary.inlet = { type = "reservoir", p = "97250 * 1.008^3.5", T = "297.62 * 1.008" }
                boundary.symmetry.type = "slip"
                boundary.wall.type = "wall"
                boundary.default = { type = "outlet", p = 97250 }
                output.surfaces = ["wall"]
                """);
        double[] x = pentaflow.column("out/surfaces/wall-000001.csv", "x");
        double[] shear = pentaflow.column("out/surfaces/wall-000001.csv", "shear_x");
        assertThat(IntStream.range(0, x.length).filter(k -> x[k] > 0.03048))
                .hasSizeGreaterThan(20)
                .allSatisfy(k -> assertThat(shear[k] / (0.7 * 97250 * 0.04))
                        .isCloseTo(0.664 / Math.sqrt(1_301_233 * x[k] / 0.3048), withinPercentage(3)));
    }
}
