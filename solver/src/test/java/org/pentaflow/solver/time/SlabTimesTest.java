package org.pentaflow.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.solver.setup.TimeSettings;

class SlabTimesTest {
    @Test
    void aRestartOfTheSameCaseKeepsEveryTime() {
        TimeSettings settings = new TimeSettings(TimeMethod.SST, 0.7, 30);
        SlabTimes whole = SlabTimes.from(0, 0, settings);
        assertThat(SlabTimes.from(11, whole.after(11), settings)).isEqualTo(whole);
    }

    @Test
    void aChangedCaseGoesOnFromItsTimeToItsEndInStepsNoLongerThanAsked() {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            TimeSettings settings = new TimeSettings(TimeMethod.FST, 1 + random.nextDouble(), 1 + random.nextInt(50));
            int done = 1 + random.nextInt(50);
            double time = random.nextDouble();
            SlabTimes times = SlabTimes.from(done, time, settings);
            assertThat(times.after(done)).isCloseTo(time, within(1e-12));
            assertThat(times.after(times.total())).isEqualTo(settings.end());
            assertThat(times.step()).isLessThanOrEqualTo(settings.end() / settings.slabs() + 1e-12);
        }
    }

    @Test
    void aRunThatIsPastItsNewEndHasNothingLeft() {
        assertThat(SlabTimes.from(8, 2, new TimeSettings(TimeMethod.SST, 1, 10)).total())
                .isEqualTo(8);
    }
}
