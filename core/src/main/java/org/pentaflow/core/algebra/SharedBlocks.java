package org.pentaflow.core.algebra;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.Objects;
import org.bytedeco.javacpp.DoublePointer;
import org.jspecify.annotations.Nullable;

/**
 * A matrix that stores equal blocks once. A uniformly refined mesh has few shapes of cell, so a linear equation with constant coefficients
 * then needs one integer for each block. Assemble it by {@link #clear}, {@link #add} and {@link #finish}.
 */
public final class SharedBlocks implements AssembledMatrix {
    /** Blocks are equal if they agree to this many binary digits of their largest entry. The rest is the round-off of their coordinates. */
    private static final int DIGITS = 40;

    private static final long ODD_MIXER = 0x9E3779B97F4A7C15L;
    private static final int EMPTY = -1;

    private final BlockGraph graph;
    private final int blockSize;
    private final int area;
    private final int[] offsets;
    private final DoubleArrayList table = new DoubleArrayList();
    private final LongIntHashMap offsetsByHash = new LongIntHashMap();

    /** The diagonal blocks have many parts, so they are summed apart until the matrix is finished. */
    private double[] diagonal = new double[0];

    private @Nullable DoublePointer owned;
    private @Nullable DoublePointer ghost;

    public SharedBlocks(BlockGraph graph, int blockSize) {
        graph.checkSize(blockSize);
        this.graph = graph;
        this.blockSize = blockSize;
        area = blockSize * blockSize;
        offsets = new int[graph.columns().length];
    }

    public void clear() {
        Arrays.fill(offsets, EMPTY);
        table.elementsCount = 0;
        diagonal = new double[graph.rows() * area];
    }

    /** @param block may be changed */
    public void add(int row, int column, double[] block) {
        if (row == column) {
            for (int at = 0; at < area; at++) {
                diagonal[row * area + at] += block[at];
            }
            return;
        }
        int entry = graph.entry(row, column);
        for (int at = 0; offsets[entry] != EMPTY && at < area; at++) {
            block[at] += table.buffer[offsets[entry] + at];
        }
        offsets[entry] = share(block, 0);
    }

    public void finish() {
        for (int row = 0; row < graph.rows(); row++) {
            offsets[graph.entry(row, row)] = share(diagonal, row * area);
        }
        int zero = share(new double[area], 0);
        Arrays.setAll(offsets, entry -> offsets[entry] == EMPTY ? zero : offsets[entry]);
        diagonal = new double[0];
        offsetsByHash.release();
    }

    @Override
    public BlockGraph graph() {
        return graph;
    }

    @Override
    public int blockSize() {
        return blockSize;
    }

    /** The distinct blocks fill its first {@link #length} entries. */
    @Override
    public double[] values() {
        return table.buffer;
    }

    public int length() {
        return table.size();
    }

    @Override
    public int offset(int entry) {
        return offsets[entry];
    }

    /** Those of all entries. */
    public int[] offsets() {
        return offsets;
    }

    @Override
    public void storeIn(DoublePointer ownedColumns, DoublePointer ghostColumns) {
        owned = ownedColumns;
        ghost = ghostColumns;
    }

    @Override
    public void flush() {
        long[] next = new long[2];
        for (int entry = 0; entry < offsets.length; entry++) {
            int part = graph.columns()[entry] < graph.rows() ? 0 : 1;
            Objects.requireNonNull(part == 0 ? owned : ghost)
                    .position(next[part])
                    .put(table.buffer, offsets[entry], area);
            next[part] += area;
        }
    }

    /** Finds a block in the table, or appends it. */
    private int share(double[] values, int start) {
        double largest = 0;
        for (int at = start; at < start + area; at++) {
            largest = Math.max(largest, Math.abs(values[at]));
        }
        int exponent = Math.getExponent(largest);
        double unit = Math.scalb(1.0, exponent - DIGITS);
        long hash = exponent;
        for (int at = start; at < start + area; at++) {
            hash = Long.rotateLeft(hash * ODD_MIXER, Integer.SIZE) + Math.round(values[at] / unit);
        }
        int known = offsetsByHash.getOrDefault(hash, EMPTY);
        boolean isEqual = known != EMPTY;
        for (int at = 0; isEqual && at < area; at++) {
            isEqual = Math.abs(table.buffer[known + at] - values[start + at]) <= unit;
        }
        if (isEqual) {
            return known;
        }
        offsetsByHash.put(hash, table.size());
        table.add(values, start, area);
        return table.size() - area;
    }
}
