package org.pentaflow.core.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuadratureTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void rulesIntegrateMonomialsOfTheirDegree(int dimension) {
        check(Quadrature.degreeTwo(dimension), dimension, 2);
        for (int order = 1; order <= 8; order++) {
            check(Quadrature.collapsed(dimension, order), dimension, 2 * order - 1);
        }
    }

    /** The mean of Π λ_a^k_a over a d-simplex is d! Π k_a! / (d + Σ k_a)!. */
    private static void check(Quadrature rule, int dimension, int degree) {
        Random random = new Random(degree);
        for (int trial = 0; trial < 10; trial++) {
            int[] powers = new int[dimension + 1];
            double exact = 1;
            for (int k = 1; k <= degree; k++) {
                exact *= (double) ++powers[random.nextInt(dimension + 1)] / (dimension + k);
            }
            double sum = 0;
            for (int q = 0; q < rule.size(); q++) {
                double term = rule.weights()[q];
                for (int a = 0; a <= dimension; a++) {
                    term *= Math.pow(rule.barycentric()[q][a], powers[a]);
                }
                sum += term;
            }
            assertThat(sum).isCloseTo(exact, withinPercentage(1e-10));
        }
    }
}
