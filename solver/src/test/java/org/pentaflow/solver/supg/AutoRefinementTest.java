package org.pentaflow.solver.supg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoRefinementTest {
    /** Of 5 + 3 t + t², whose second derivative is 2. */
    @ParameterizedTest
    @ValueSource(doubles = {0.25, 1, 3})
    void theSecondDifferenceAllowsForAChangedStep(double step) {
        DoubleUnaryOperator value = t -> 5 + 3 * t + t * t;
        assertThat(AutoRefinement.secondDifference(
                        value.applyAsDouble(0), value.applyAsDouble(1), value.applyAsDouble(1 + step), step))
                .isCloseTo(2 * step * step, within(1e-12));
    }
}
