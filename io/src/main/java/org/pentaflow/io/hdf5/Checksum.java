package org.pentaflow.io.hdf5;

import com.carrotsearch.hppc.BitMixer;
import java.util.function.IntToDoubleFunction;

/**
 * A dataset's checksum: the sum, modulo 2^64, of a hash of each entry and its place. Ranks add their parts in any order. HDF5's own
 * Fletcher-32 is stored in the chunk that it guards, and is 0 for zeros, so a chunk that never reached the disk would pass it.
 */
final class Checksum {
    /** 2^64 over the golden ratio, which spreads the places over all bits. */
    private static final long STEP = 0x9e3779b97f4a7c15L;

    private Checksum() {}

    /** The name of the file's attribute that holds it. */
    static String attributeOf(String dataset) {
        return "checksum_" + dataset;
    }

    /** The part of a run of entries. Whole numbers count as the doubles that they equal. */
    static long of(long firstEntry, int count, IntToDoubleFunction entry) {
        long sum = 0;
        for (int k = 0; k < count; k++) {
            sum += BitMixer.mix64(Double.doubleToLongBits(entry.applyAsDouble(k)) + STEP * (firstEntry + k + 1));
        }
        return sum;
    }
}
