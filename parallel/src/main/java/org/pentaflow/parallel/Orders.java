package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Permutations of arrays. */
final class Orders {
    private Orders() {}

    /** The indices in the order of their keys; equal keys keep their order. */
    static int[] ascending(int[] keys) {
        long[] packed = new long[keys.length];
        Arrays.setAll(packed, k -> (long) keys[k] << 32 | k);
        Arrays.sort(packed);
        return LongStream.of(packed).mapToInt(entry -> (int) entry).toArray();
    }

    static int[] permute(int[] values, int[] order) {
        return Arrays.stream(order).map(k -> values[k]).toArray();
    }

    static int[] concat(int[] first, int[] second) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
}
