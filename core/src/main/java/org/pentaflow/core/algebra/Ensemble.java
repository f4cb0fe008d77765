package org.pentaflow.core.algebra;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What code that knows nothing of MPI may ask of all ranks together. */
public interface Ensemble {
    /** For a process that works by itself. */
    Ensemble ALONE = new Ensemble() {
        @Override
        public double[] sum(double[] values) {
            return values.clone();
        }

        @Override
        public double[] max(double[] values) {
            return values.clone();
        }

        @Override
        public <T> T agreeing(Supplier<T> work) {
            return work.get();
        }

        @Override
        public long sumBefore(long value) {
            return 0;
        }

        @Override
        public boolean isAlone() {
            return true;
        }

        @Override
        public double[] ask(int[] destinations, double[] questions, int width, UnaryOperator<double[]> answer) {
            return answer.apply(questions);
        }

        @Override
        public Optional<String> firstMessage(@Nullable String message) {
            return Optional.ofNullable(message);
        }
    };

    /** Entry by entry. */
    double[] sum(double[] values);

    default double sum(double value) {
        return sum(new double[] {value})[0];
    }

    double[] max(double[] values);

    default double max(double value) {
        return max(new double[] {value})[0];
    }

    default double min(double value) {
        return -max(-value);
    }

    default boolean any(boolean condition) {
        return max(condition ? 1 : 0) > 0;
    }

    /** Runs code that does not communicate. If it finds bad input on any rank, all ranks throw. */
    <T> T agreeing(Supplier<T> work);

    default void agreeing(Runnable work) {
        agreeing(() -> {
            work.run();
            return true;
        });
    }

    /** The message of the lowest rank that has one. */
    Optional<String> firstMessage(@Nullable String message);

    /** The sum over the lower ranks. */
    long sumBefore(long value);

    /** Not collective. */
    boolean isAlone();

    /**
     * Sends each question to a rank, and returns one number for each.
     *
     * @param questions so many numbers each
     * @param answer is given all that have come to this rank
     */
    double[] ask(int[] destinations, double[] questions, int width, UnaryOperator<double[]> answer);

    /** @param keys one for each of this rank's rows, spread evenly over all 64 bits; they may repeat */
    default Meeting meet(long[] keys) {
        return Meeting.local(keys);
    }

    /** Every rank's values, one rank after another. */
    default double[] concatenate(double[] values) {
        double[] all = new double[(int) sum(new double[] {values.length})[0]];
        System.arraycopy(values, 0, all, (int) sumBefore(values.length), values.length);
        return sum(all);
    }
}
