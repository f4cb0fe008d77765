package org.pentaflow.core.algebra;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;

/** Brings together the rows that have the same key, on whichever ranks they are. Each row gets what its key's rows make. All is collective. */
public interface Meeting {
    /** Merges the row at {@code from} into that at {@code into}. */
    interface Merge {
        void apply(double[] rows, int into, int from, int width);
    }

    /** It may change and return its argument. */
    double[] merge(double[] rows, int width, Merge merge);

    default double[] sum(double[] rows, int width) {
        return merge(rows, width, (all, into, from, count) -> {
            for (int k = 0; k < count; k++) {
                all[into + k] += all[from + k];
            }
        });
    }

    /** Entry by entry. */
    default double[] max(double[] rows, int width) {
        return merge(rows, width, (all, into, from, count) -> {
            for (int k = 0; k < count; k++) {
                all[into + k] = Math.max(all[into + k], all[from + k]);
            }
        });
    }

    /** The whole row whose first entry is largest. The later entries break a tie. */
    default double[] best(double[] rows, int width) {
        return merge(rows, width, (all, into, from, count) -> {
            if (Arrays.compare(all, into, into + count, all, from, from + count) < 0) {
                System.arraycopy(all, from, all, into, count);
            }
        });
    }

    /** Among the rows of one process. */
    static Meeting local(long[] keys) {
        LongIntHashMap seen = new LongIntHashMap(keys.length);
        int[] first = new int[keys.length];
        for (int row = 0; row < keys.length; row++) {
            first[row] = seen.putOrAdd(keys[row], row, 0);
        }
        return (rows, width, merge) -> {
            for (int row = 0; row < first.length; row++) {
                if (first[row] != row) {
                    merge.apply(rows, first[row] * width, row * width, width);
                }
            }
            for (int row = 0; row < first.length; row++) {
                if (first[row] != row) {
                    System.arraycopy(rows, first[row] * width, rows, row * width, width);
                }
            }
            return rows;
        };
    }
}
