package org.pentaflow.core.flow.kernel;

/** What the scalar kernels and their vector twins share about lanes, one lane being one element of a batch. */
public final class Lanes {
    /**
     * Unused doubles at the start of every array of a vector kernel. With the 16-byte array header they fill a cache
     * line, so that no vector straddles two when the JVM aligns objects to 64 bytes.
     */
    public static final int PADDING = 6;

    private Lanes() {}

    /** Whether a comparison {@code a < b} holds for every element of the batch. */
    public static boolean all(boolean less) {
        return less;
    }
}
