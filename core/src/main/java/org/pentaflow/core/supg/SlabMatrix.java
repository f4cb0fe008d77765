package org.pentaflow.core.supg;

import java.util.Objects;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.SystemMatrix;

/** A matrix with no values of its own: kernels add straight to the solver's. */
public final class SlabMatrix implements SystemMatrix {
    private static final int LARGEST_BLOCK = 5;

    /** For each row, how many blocks of owned columns come before it. */
    final int[] ownedStart;

    DoublePointer owned = new DoublePointer();
    DoublePointer ghost = new DoublePointer();

    private final BlockGraph graph;
    private final int size;

    public SlabMatrix(BlockGraph graph, int blockSize) {
        this.graph = graph;
        size = Objects.checkIndex(blockSize, LARGEST_BLOCK + 1);
        graph.checkSize(size);
        ownedStart = new int[graph.rows() + 1];
        for (int row = 0; row < graph.rows(); row++) {
            int end = graph.rowStart()[row + 1];
            while (graph.columns()[end - 1] >= graph.rows()) {
                end--;
            }
            ownedStart[row + 1] = ownedStart[row] + end - graph.rowStart()[row];
        }
    }

    @Override
    public BlockGraph graph() {
        return graph;
    }

    @Override
    public int blockSize() {
        return size;
    }

    @Override
    public void storeIn(DoublePointer ownedColumns, DoublePointer ghostColumns) {
        owned = ownedColumns;
        ghost = ghostColumns;
    }

    /** For use without a solver. */
    public void allocate() {
        storeIn(new DoublePointer(1 + ownedValues()), new DoublePointer(1 + ghostValues()));
    }

    public void clear() {
        requireStorage();
        Pointer.memset(owned, 0, Double.BYTES * ownedValues());
        Pointer.memset(ghost, 0, Double.BYTES * ghostValues());
    }

    /** Multiplies every block by its row's factor, and entry by entry. */
    public void scale(double[] ofRows, double[] ofEntries) {
        requireStorage();
        Objects.checkFromIndexSize(0, graph.rows(), ofRows.length);
        requireBlocks(ofEntries, 1);
        CompiledKernels.scaleRows(
                graph.rows(), ofRows, ofEntries, graph.rowStart(), ownedStart, graph.columns(), owned, ghost, size);
    }

    /** Multiplies each block of a row from the left, and then adds to its diagonal block. */
    public void combineRow(int row, double[] left, double[] diagonal) {
        requireStorage();
        requireBlocks(left, 1);
        requireBlocks(diagonal, 1);
        CompiledKernels.combineRow(
                Objects.checkIndex(row, graph.rows()),
                left,
                diagonal,
                graph.rowStart(),
                ownedStart,
                graph.columns(),
                owned,
                ghost,
                size);
    }

    /** Adds blocks {@code [row node][column node]}, for the nodes from {@code first} on. Rows of ghosts are left out. */
    public void add(int[] nodes, int first, int count, double[] blocks) {
        requireStorage();
        requireBlocks(blocks, count * count);
        for (int a = 0; a < count; a++) {
            Objects.checkIndex(nodes[first + a], Integer.MAX_VALUE);
        }
        CompiledKernels.addElement(
                nodes,
                first,
                count,
                graph.rows(),
                blocks,
                graph.rowStart(),
                ownedStart,
                graph.columns(),
                owned,
                ghost,
                size);
    }

    /** All values, in the order of the solver's two arrays. */
    public double[] toArray() {
        requireStorage();
        double[] values = new double[(int) (ownedValues() + ghostValues())];
        owned.get(values, 0, (int) ownedValues());
        if (ghostValues() > 0) {
            ghost.get(values, (int) ownedValues(), (int) ghostValues());
        }
        return values;
    }

    void requireStorage() {
        if (owned.isNull() && graph.rows() > 0) {
            throw new IllegalStateException("the matrix has no solver");
        }
    }

    private void requireBlocks(double[] values, int count) {
        Objects.checkFromIndexSize(0, count * size * size, values.length);
    }

    private long ownedValues() {
        return (long) ownedStart[graph.rows()] * size * size;
    }

    private long ghostValues() {
        return (long) graph.columns().length * size * size - ownedValues();
    }
}
