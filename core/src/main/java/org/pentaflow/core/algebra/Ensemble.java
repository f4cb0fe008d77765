package org.pentaflow.core.algebra;

import java.util.function.Supplier;

/** What code that knows nothing of MPI may ask of all ranks together. */
public interface Ensemble {
    /** Entry by entry. */
    double[] sum(double[] values);

    double[] max(double[] values);

    /** Runs code that does not communicate. If it finds bad input on any rank, all ranks throw. */
    <T> T agreeing(Supplier<T> work);

    /** The sum over the lower ranks. */
    long sumBefore(long value);

    /** Every rank's values, one rank after another. */
    default double[] concatenate(double[] values) {
        double[] all = new double[(int) sum(new double[] {values.length})[0]];
        System.arraycopy(values, 0, all, (int) sumBefore(values.length), values.length);
        return sum(all);
    }
}
