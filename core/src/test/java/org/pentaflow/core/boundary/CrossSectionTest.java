package org.pentaflow.core.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.equation.BoundarySurfaces;
import org.pentaflow.core.mesh.Symmetry;

class CrossSectionTest {
    /** Its walls are known only at the four corners, and it is tilted by 45° about x. A square duct's peak is 2.0963 times its mean. */
    @Test
    void aSquareOfTwoTrianglesHasTheProfileOfItsDuct() {
        double s = Math.sqrt(0.5);
        CrossSection square = new CrossSection(
                new BoundarySurfaces.Surface(
                        3,
                        new double[] {0, 0, 0, 1, 0, 0, 1, s, s, 0, s, s},
                        new int[] {0, 1, 2, 0, 3, 2},
                        new double[] {0.3, 0, 1, 0, -1, 0},
                        new boolean[] {true, true, true, true}),
                Symmetry.NONE,
                1);
        assertThat(square.densityAt(new double[] {0.5, s / 2, s / 2}))
                .containsExactly(new double[] {0, -2.0963 * s, 2.0963 * s}, within(2e-3));
        assertThat(square.densityAt(new double[] {0.3, 0, 0})).containsExactly(new double[3], within(1e-12));
    }

    /** From a wall at y = 1 to a plane of symmetry, or to the axis. */
    @ParameterizedTest
    @CsvSource({"NONE, 1, 1.5", "NONE, 0, 1", "AXIAL, 1, 0.63662", "AXIAL, 0, 0.31831"})
    void aSideThatIsNoWallHasThePeak(Symmetry symmetry, double power, double peak) {
        CrossSection half = new CrossSection(
                new BoundarySurfaces.Surface(
                        2, new double[] {0, 0, 0, 1}, new int[] {0, 1}, new double[] {1, 0}, new boolean[] {false, true
                        }),
                symmetry,
                power);
        assertThat(half.densityAt(new double[3])).containsExactly(new double[] {peak, 0, 0}, within(1e-4));
        assertThat(half.densityAt(new double[] {0, 0.5, 0})[0]).isCloseTo(peak * (1 - power / 4), within(1e-4));
    }
}
