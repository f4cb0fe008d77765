package org.pentaflow.core.rigid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pentaflow.core.algebra.Vectors;

class StopTest {
    @Test
    void twoBodiesThatMeetKeepTheirMomentum() {
        double[] velocities = {3, -1};
        List<Stop> between = List.of(new Stop(new double[] {-1, 1}, 0, 0));
        assertThat(Stop.hold(between, velocities, 1, impulse -> new double[] {impulse[0], impulse[1] / 3}))
                .hasSize(1);
        assertThat(velocities).containsExactly(new double[] {0, 0}, within(1e-12));
    }

    @Test
    void noStopIsPassedAndOnlyThoseThatAreReachedPush() {
        Random random = new Random(30);
        for (int trial = 0; trial < 200; trial++) {
            List<Stop> stops = IntStream.range(0, 6)
                    .mapToObj(k -> new Stop(random.doubles(3, -1, 1).toArray(), 0.05 + random.nextDouble(), 0))
                    .toList();
            double[] velocity = random.doubles(3, -5, 5).toArray();
            double speed = Vectors.length(velocity, 0, 3);
            List<Stop> bearing = Stop.hold(stops, velocity, 0.5, double[]::clone);
            assertThat(stops)
                    .allSatisfy(stop ->
                            assertThat(stop.speed(velocity) + 2 * stop.gap()).isGreaterThan(-1e-6));
            assertThat(bearing)
                    .allSatisfy(stop ->
                            assertThat(stop.speed(velocity) + 2 * stop.gap()).isCloseTo(0, within(1e-6)));
            assertThat(Vectors.length(velocity, 0, 3)).isLessThanOrEqualTo(speed);
        }
    }
}
