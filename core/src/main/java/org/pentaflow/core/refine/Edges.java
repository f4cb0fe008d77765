package org.pentaflow.core.refine;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The edges of some cells in lexicographic order, each packed into a long with its lower vertex in the high half. */
public final class Edges {
    private final LongIntHashMap indices = new LongIntHashMap();
    private final long[] packed;

    public Edges(int[] cells, int corners, IntPredicate chosen) {
        for (int at = 0; at < cells.length; at++) {
            for (int other = at - at % corners; other < at && chosen.test(at / corners); other++) {
                indices.put(pack(cells[at], cells[other]), 0);
            }
        }
        packed = indices.keys().toArray();
        Arrays.sort(packed);
        for (int edge = 0; edge < packed.length; edge++) {
            indices.put(packed[edge], edge);
        }
    }

    public static long pack(int one, int other) {
        return (long) Math.min(one, other) << 32 | Math.max(one, other);
    }

    public long[] packed() {
        return packed;
    }

    /** {@code [edge][end]}. */
    public int[] ends() {
        return IntStream.range(0, 2 * packed.length)
                .map(at -> (int) (packed[at / 2] >> (at % 2 == 0 ? 32 : 0)))
                .toArray();
    }

    int indexOf(int one, int other) {
        return indices.get(pack(one, other));
    }

    /** From the coordinates of the {@link #ends}. */
    public static double[] midpoints(double[] ends, int dimension) {
        double[] midpoints = new double[ends.length / 2];
        Arrays.setAll(
                midpoints,
                at -> (ends[at / dimension * dimension + at] + ends[at / dimension * dimension + at + dimension]) / 2);
        return midpoints;
    }

    public static double[] squaredLengths(double[] ends, int dimension) {
        double[] squares = new double[ends.length / (2 * dimension)];
        for (int at = 0; at < ends.length / 2; at++) {
            double step = ends[at / dimension * dimension + at] - ends[at / dimension * dimension + at + dimension];
            squares[at / dimension] += step * step;
        }
        return squares;
    }
}
