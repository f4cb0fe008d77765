package org.pentaflow.parallel;

import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pentaflow.core.mesh.Bounds;

/** Divides points that are spread over the ranks into runs of equal weight along Hilbert's curve. */
public final class CurvePartitioner {
    private static final int KEY_BITS = 60;

    private CurvePartitioner() {}

    /** Collective. The part of each of this rank's points. */
    public static int[] partition(Communicator comm, double[] points, int dimension, IntUnaryOperator weightOf) {
        Bounds own = Bounds.of(points, dimension);
        double[] low = comm.max(DoubleStream.of(own.low()).map(x -> -x).toArray());
        double[] high = comm.max(own.high());
        // One scale for all axes, so that a thin domain is not cut lengthwise.
        double longest = IntStream.range(0, dimension)
                .mapToDouble(axis -> high[axis] + low[axis])
                .max()
                .orElseThrow();
        int bits = Math.min(30, KEY_BITS / dimension);
        long[] keys = IntStream.range(0, points.length / dimension)
                .mapToLong(point -> key(
                        IntStream.range(0, dimension)
                                .map(axis -> (int)
                                        ((points[point * dimension + axis] + low[axis]) / longest * ((1 << bits) - 1)))
                                .toArray(),
                        bits))
                .toArray();
        long[] starts = starts(comm, keys, weightOf);
        return LongStream.of(keys).mapToInt(key -> partOf(starts, key)).toArray();
    }

    /** The first key of each part but the first, found bit by bit. */
    private static long[] starts(Communicator comm, long[] keys, IntUnaryOperator weightOf) {
        double total = comm.sum(IntStream.range(0, keys.length)
                .mapToDouble(weightOf::applyAsInt)
                .sum());
        long[] starts = new long[comm.size() - 1];
        for (int bit = KEY_BITS - 1; bit >= 0 && starts.length > 0; bit--) {
            long step = 1L << bit;
            long[] tried = LongStream.of(starts).map(start -> start + step).toArray();
            double[] weights = new double[comm.size()];
            for (int point = 0; point < keys.length; point++) {
                weights[partOf(tried, keys[point])] += weightOf.applyAsInt(point);
            }
            double[] sums = comm.sum(weights);
            double below = 0;
            for (int part = 0; part < starts.length; part++) {
                below += sums[part];
                starts[part] = below <= total * (part + 1) / comm.size() ? tried[part] : starts[part];
            }
        }
        return starts;
    }

    private static int partOf(long[] starts, long key) {
        int low = 0;
        int high = starts.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (starts[middle] <= key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** From the coarsest level on, each quadrant is turned into the frame of the whole; the Gray code of the bits is then undone. */
    private static long key(int[] cell, int bits) {
        for (int level = bits - 1; level > 0; level--) {
            int finer = (1 << level) - 1;
            for (int axis = 0; axis < cell.length; axis++) {
                boolean upper = (cell[axis] >> level & 1) == 1;
                int change = upper ? finer : (cell[0] ^ cell[axis]) & finer;
                cell[0] ^= change;
                cell[axis] ^= upper ? 0 : change;
            }
        }
        long key = 0;
        for (int level = bits - 1; level >= 0; level--) {
            for (int coordinate : cell) {
                key = key << 1 | ((key ^ (coordinate >> level)) & 1);
            }
        }
        return key;
    }
}
