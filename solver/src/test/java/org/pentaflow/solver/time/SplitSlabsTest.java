package org.pentaflow.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.solver.newton.NoConvergence;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.Review;
import org.pentaflow.solver.run.Workload;

/** The remedy for a slab that fails, on slabs that only keep the time. */
class SplitSlabsTest {
    private static final class Saved implements Notes {
        private final Map<String, Double> numbers = new HashMap<>();

        @Override
        public double number(String name, double ifAbsent) {
            return numbers.getOrDefault(name, ifAbsent);
        }

        @Override
        public void set(String name, Object value) {
            numbers.put(name, ((Number) value).doubleValue());
        }
    }

    private static final class Clock implements Discretisation.Slabs {
        final List<Double> ends = new ArrayList<>();
        Predicate<Discretisation.Interval> fails = interval -> false;
        double time;
        boolean hasWaves;

        @Override
        public boolean wavesOutranCells() {
            return hasWaves;
        }

        @Override
        public Step advance(String subject, Discretisation.Interval interval) {
            assertThat(interval.start()).isEqualTo(time);
            if (fails.test(interval)) {
                throw new NoConvergence(subject + " failed with a step of " + interval.duration())
                        .after(new Step(10, 100, 1));
            }
            time = interval.end();
            ends.add(time);
            return new Step(1, 5, 1e-7);
        }

        @Override
        public Runnable bookmark() {
            double kept = time;
            return () -> time = kept;
        }

        @Override
        public long unknownsSolved() {
            return 0;
        }

        @Override
        public Workload load() {
            return null;
        }

        @Override
        public Level top() {
            return null;
        }

        @Override
        public Review review() {
            return new Review(null, List.of(), List.of());
        }

        @Override
        public DiscreteFunction levelledTo(Fields exact) {
            return null;
        }

        @Override
        public void save(Checkpoint checkpoint) {}

        @Override
        public void close() {}
    }

    private final Clock clock = new Clock();
    private final Saved saved = new Saved();
    private SplitSlabs splitting = new SplitSlabs(saved, List.of(), clock);

    private SplitSlabs.Solved next() {
        return splitting.advance("slab", new Discretisation.Interval(clock.time, clock.time + 1, 1), false);
    }

    @Test
    void onlyWhatIsLeftOfASlabIsSplitFurther() {
        clock.fails = interval -> interval.end() > 0.5 && interval.duration() > 0.25;
        SplitSlabs.Solved solved = next();
        assertThat(clock.ends).containsExactly(0.5, 0.75, 1.0);
        assertThat(solved.pieces()).isEqualTo(4);
        assertThat(solved.reviews()).hasSize(3);
        assertThat(solved.step()).isEqualTo(new Step(23, 215, 1e-7, 2));
    }

    @Test
    void calmSlabsGrowBackAlsoOverARestart() {
        clock.fails = interval -> interval.start() < 1 && interval.duration() > 0.25;
        next();
        next();
        splitting.save(saved);
        splitting = new SplitSlabs(saved, List.of(), clock);
        assertThat(IntStream.range(0, 7).map(slab -> next().pieces())).containsExactly(4, 4, 2, 2, 2, 2, 1);
    }

    @Test
    void aSlabThatCannotBeSolvedIsTakenBackAndItsFirstFailureIsTold() {
        clock.fails = interval -> interval.end() > 0.5;
        assertThatThrownBy(this::next).isInstanceOf(NoConvergence.class).hasMessage("slab failed with a step of 1.0");
        assertThat(clock.ends).containsExactly(0.5);
        assertThat(clock.time).isZero();
    }

    @Test
    void theShortestPiecesAreToldSo() {
        clock.fails = interval -> !interval.isShortest();
        assertThat(next().pieces()).isEqualTo(16);
    }

    @Test
    void aSuddenStartGetsVeryShortPiecesThatSoonGrowAgain() {
        clock.hasWaves = true;
        clock.fails = interval -> interval.duration() > 1e-3 + interval.start();
        assertThat(next().pieces()).isEqualTo(16);
        assertThat(clock.ends).startsWith(1.0 / 1024).endsWith(15.0 / 16, 1.0).hasSizeLessThan(45);
    }
}
