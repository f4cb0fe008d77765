package org.pentaflow.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StageChoiceTest {
    private final StageChoice choice = new StageChoice(5, 20, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    @Test
    void climbsOnLongSolvesAndReturnsAfterManyEasyOnes() {
        choice.solved(4);
        assertThat(choice.wanted()).isZero();
        choice.solved(6);
        assertThat(choice.wanted()).isOne();
        IntStream.range(0, 29).forEach(solve -> choice.solved(1));
        assertThat(choice.wanted()).isOne();
        choice.solved(1);
        assertThat(choice.wanted()).isZero();
    }

    @Test
    void aStageThatFailedIsNotTakenAgainForSpeed() {
        choice.solved(6);
        assertThat(choice.fallBacks()).containsExactly(2, 3, 0);
        choice.settleOn(0);
        choice.solved(100);
        assertThat(choice.wanted()).isZero();
    }

    @Test
    void stagesThatFailedAreNoFallBack() {
        choice.settleOn(2);
        assertThat(choice.fallBacks()).containsExactly(3);
    }
}
