package org.pentaflow.core.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WoodburyMethodTest {
    /** The matrix is twice the identity. */
    private static final class Halving implements LinearMethod {
        @Override
        public void matrixChanged() {}

        @Override
        public Outcome solve(double[] rightHandSide, double[] result, double relativeTolerance) {
            Arrays.setAll(result, k -> rightHandSide[k] / 2);
            return new Outcome(1, true, "");
        }

        @Override
        public void close() {}
    }

    @Test
    void theSolutionMeetsTheMatrixWithItsOuterProducts() {
        Random random = new Random(31);
        for (int count = 0; count < 5; count++) {
            List<OuterProduct> products = Stream.generate(() -> new OuterProduct(
                            random.doubles(7, -3, 3).toArray(),
                            random.doubles(7, -3, 3).toArray()))
                    .limit(count)
                    .toList();
            WoodburyMethod method = new WoodburyMethod(Ensemble.ALONE, new Halving(), () -> products);
            method.matrixChanged();
            double[] right = random.doubles(7).toArray();
            double[] solution = new double[7];
            assertThat(method.solve(right, solution, 1e-3).iterations()).isEqualTo(1 + count);
            double[] product = new double[7];
            Vectors.add(product, 2, solution);
            products.forEach(each -> Vectors.add(product, Vectors.dot(each.right(), solution, 7), each.left()));
            assertThat(product).containsExactly(right, within(1e-10));
        }
    }
}
