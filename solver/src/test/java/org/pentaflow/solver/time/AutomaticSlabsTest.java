package org.pentaflow.solver.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.solver.setup.TimeSettings;

class AutomaticSlabsTest {
    @Test
    void anyErrorsLandOnTheResultsAndSurviveARestart() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            TimeSettings settings = new TimeSettings(TimeMethod.FST, 0.7, 40, true);
            List<Double> wanted = random.doubles(3, 0, 0.7).sorted().boxed().toList();
            Schedule schedule = new AutomaticSlabs(new Checkpoint(), settings, wanted);
            List<Double> results = new ArrayList<>();
            while (schedule.slabsLeft() > 0) {
                Checkpoint saved = new Checkpoint();
                saved.set("time", schedule.time());
                schedule.save(saved);
                assertThat(new AutomaticSlabs(saved, settings, wanted).next()).isEqualTo(schedule.next());
                assertThat(schedule.next().duration()).isPositive().isLessThan(0.7 / 40 * (1 + 1e-8));
                if (schedule.pass(0.03 * random.nextDouble())) {
                    results.add(schedule.time());
                }
            }
            assertThat(results).containsExactly(wanted.get(0), wanted.get(1), wanted.get(2), 0.7);
        }
    }
}
