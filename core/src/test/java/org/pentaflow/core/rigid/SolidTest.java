package org.pentaflow.core.rigid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.Symmetry;

class SolidTest {
    @Test
    void aBallOffTheOriginHasItsVolumeCentreAndInertia() {
        Solid ball = new Solid(
                x -> Math.hypot(Math.hypot(x[0] - 5, x[1] + 1), x[2]) < 2,
                Bounds.of(new double[] {2.9, -3, -2.5, 7, 1.4, 2}, 3),
                3,
                Symmetry.NONE);
        double volume = 4 * Math.PI * 8 / 3;
        assertThat(ball.volume).isCloseTo(volume, withinPercentage(0.1));
        assertThat(ball.centroid).containsExactly(new double[] {5, -1, 0}, within(1e-3));
        assertThat(ball.inertiaTimes(new double[] {1, 0, -2}))
                .containsExactly(new double[] {1.6 * volume, 0, -3.2 * volume}, within(0.2));
        assertThat(ball.surface)
                .isNotEmpty()
                .allSatisfy(sample -> assertThat(sample.normal())
                        .containsExactly(
                                new double[] {
                                    (sample.point()[0] - 5) / 2, (sample.point()[1] + 1) / 2, sample.point()[2] / 2
                                },
                                within(1e-4)));
    }

    @Test
    void aRingLacksItsHole() {
        Solid ring = new Solid(
                x -> Math.abs(Math.hypot(x[0], x[1]) - 1.5) < 0.5,
                Bounds.of(new double[] {-2, -2, 2, 2}, 2),
                2,
                Symmetry.NONE);
        assertThat(ring.volume).isCloseTo(3 * Math.PI, withinPercentage(0.1));
        assertThat(ring.inertiaTimes(new double[] {0, 0, 1})[2]).isCloseTo(7.5 * Math.PI, withinPercentage(0.1));
    }

    @Test
    void aDiscOnTheAxisStandsForABall() {
        Solid ball = new Solid(
                x -> Math.hypot(x[0] - 1, x[1]) < 2, Bounds.of(new double[] {-1, -2, 3, 2}, 2), 2, Symmetry.AXIAL);
        assertThat(ball.volume).isCloseTo(4 * Math.PI * 8 / 3, withinPercentage(0.1));
        assertThat(ball.centroid).containsExactly(new double[] {1, 0, 0}, within(1e-6));
    }
}
