package org.pentaflow.core.turbulence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WallLawTest {
    /** u⁺ or T⁺ / Pr of the model, and the mean of 1 + s e, by many steps. */
    private static double[] profile(double yPlus, double share) {
        double[] sums = new double[2];
        int steps = 200_000;
        for (int k = 0; k < steps; k++) {
            double chi = 0.41 * yPlus * (k + 0.5) / steps;
            double factor = 1 + share * Math.pow(chi, 4) / (Math.pow(chi, 3) + Math.pow(7.1, 3));
            sums[0] += yPlus / steps / factor;
            sums[1] += factor / steps;
        }
        return sums;
    }

    /** In wall units the flux is 1. The cell's profile is linear, and ends at the model's value. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 3, 12, 30, 300, 5000})
    void theCellThatEndsOnTheModelsProfilePassesItsFlux(double yPlus) {
        WallLaw law = new WallLaw(2);
        for (double share : new double[] {1, 0.8, 8, 1000}) {
            double[] exact = profile(yPlus, share);
            double sampled = exact[0] - 0.75 * yPlus / exact[1];
            if (share == 1) {
                law.solve(sampled * yPlus / 4, 4);
            }
            assertThat(law.gain(share) * sampled * 4 / yPlus).isCloseTo(1, within(0.01));
        }
        if (yPlus >= 300) {
            assertThat(profile(yPlus, 1)[0]).isCloseTo(Math.log(yPlus) / 0.41 + 5, within(0.1));
        }
    }
}
