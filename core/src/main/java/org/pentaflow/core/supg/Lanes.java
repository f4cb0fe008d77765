package org.pentaflow.core.supg;

/** What a kernel may ask of the lanes of a batch. In Java there is one. */
public final class Lanes {
    private Lanes() {}

    /** Whether a condition holds for every element of the batch. */
    public static boolean all(boolean condition) {
        return condition;
    }

    /** The entry of a {@link Uniform} table at each element's own position, which is rounded down and cut to the table. */
    public static double lookup(double[] table, double position) {
        return table[Math.max(0, Math.min(table.length - 1, (int) position))];
    }
}
