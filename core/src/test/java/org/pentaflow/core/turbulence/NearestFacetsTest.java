package org.pentaflow.core.turbulence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.algebra.Ensemble;

class NearestFacetsTest {
    /** The reference samples each facet and each of its images on a fine grid. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void findsTheNearestPointOfAnyFacetOrImage(int n) {
        Random random = new Random(n);
        double[] facets = random.doubles(12L * n * n).toArray();
        System.arraycopy(facets, 0, facets, n, n); // one with no area
        double[] points = random.doubles(15L * n, -0.5, 1.5).toArray();
        double[] shift = new double[n];
        shift[0] = 1.2;
        double[] found = new NearestFacets(Ensemble.ALONE, n, facets).distances(points, List.of(shift));
        int steps = 100;
        for (int point = 0; point < found.length; point++) {
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < 3 * 12 * (steps + 1) * (n == 3 ? steps + 1 : 1); k++) {
                int first = k / 3 % 12 * n * n;
                double second = k / 36 % (steps + 1) * (1.0 / steps);
                double third = (1 - second) * (double) (k / 36 / (steps + 1)) / steps;
                double squared = 0;
                for (int i = 0; i < n; i++) {
                    double x = (1 - second - third) * facets[first + i]
                            + second * facets[first + n + i]
                            + third * facets[first + (n - 1) * n + i];
                    squared += Math.pow(x + (k % 3 - 1) * shift[i] - points[point * n + i], 2);
                }
                least = Math.min(least, Math.sqrt(squared));
            }
            assertThat(found[point]).isBetween(least - 0.007, least + 1e-12);
        }
    }
}
