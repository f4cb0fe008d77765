package org.pentaflow.core.algebra;

import java.util.Arrays;
import java.util.Objects;
import org.bytedeco.javacpp.DoublePointer;
import org.jspecify.annotations.Nullable;

/** A matrix that is assembled in Java. {@link #values} holds the solver's two arrays, one after the other. */
public final class BlockMatrix implements AssembledMatrix {
    private final BlockGraph graph;
    private final int blockSize;
    private final int[] offsets;
    private final int ownedColumnValues;
    private final double[] values;
    private @Nullable DoublePointer owned;
    private @Nullable DoublePointer ghost;

    public BlockMatrix(BlockGraph graph, int blockSize) {
        this.graph = graph;
        this.blockSize = blockSize;
        int[] columns = graph.columns();
        int area = blockSize * blockSize;
        graph.checkSize(blockSize);
        int rows = graph.rows();
        ownedColumnValues = area
                * (int) Arrays.stream(columns).filter(column -> column < rows).count();
        offsets = new int[columns.length];
        int nextOwned = 0;
        int nextGhost = ownedColumnValues;
        for (int entry = 0; entry < columns.length; entry++) {
            if (columns[entry] < rows) {
                offsets[entry] = nextOwned;
                nextOwned += area;
            } else {
                offsets[entry] = nextGhost;
                nextGhost += area;
            }
        }
        values = new double[columns.length * area];
    }

    @Override
    public BlockGraph graph() {
        return graph;
    }

    @Override
    public int blockSize() {
        return blockSize;
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public void storeIn(DoublePointer ownedColumns, DoublePointer ghostColumns) {
        owned = ownedColumns;
        ghost = ghostColumns;
    }

    @Override
    public void flush() {
        copy(0, ownedColumnValues, Objects.requireNonNull(owned));
        copy(ownedColumnValues, values.length, Objects.requireNonNull(ghost));
    }

    private void copy(int from, int to, DoublePointer target) {
        if (to > from) {
            target.put(values, from, to - from);
        }
    }

    @Override
    public int offset(int entry) {
        return offsets[entry];
    }

    public int offset(int row, int column) {
        return offsets[graph.entry(row, column)];
    }

    public void add(int row, int column, double[] block) {
        int start = offset(row, column);
        for (int at = 0; at < block.length; at++) {
            values[start + at] += block[at];
        }
    }
}
