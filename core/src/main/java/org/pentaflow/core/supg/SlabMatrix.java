package org.pentaflow.core.supg;

import java.util.Arrays;
import java.util.Objects;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.SystemMatrix;

/**
 * A matrix with no values of its own: kernels add straight to the solver's. Several equations may share its blocks. Each then works
 * on a {@link #part}, which has that equation's rows, and looks to it like a matrix of its own.
 */
public final class SlabMatrix implements SystemMatrix {
    /** The most unknowns that a node may have in one system. */
    public static final int LARGEST_BLOCK = 8;

    /** What all parts share. */
    private static final class Storage {
        DoublePointer owned = new DoublePointer();
        DoublePointer ghost = new DoublePointer();
        final double[] unknownScales = new double[LARGEST_BLOCK];

        /** The last factors on the rows. */
        double[] nodeScales = new double[0];
    }

    /** For each row, how many blocks of owned columns come before it. */
    final int[] ownedStart;
    /** As job.h's Shape: the size of the whole block, this part's first row, its size, and the field that is the block's first column. */
    final int[] shape;
    /** What the kernels of this part may read beside their own unknowns. */
    final SlabFields fields;

    private final Storage storage;
    private final BlockGraph graph;
    private final int whole;
    private final int first;
    /** Room for the factors of {@link #scale}. */
    private final double[] factors = new double[LARGEST_BLOCK * LARGEST_BLOCK];

    private final int size;

    public SlabMatrix(BlockGraph graph, int blockSize) {
        this(
                graph,
                ownedStarts(graph),
                new Storage(),
                SlabFields.NONE,
                Objects.checkIndex(blockSize, LARGEST_BLOCK + 1),
                0,
                blockSize,
                0);
        graph.checkSize(blockSize);
    }

    private SlabMatrix(BlockGraph graph, int[] ownedStart, Storage storage, SlabFields fields, int... shape) {
        this.graph = graph;
        this.ownedStart = ownedStart;
        this.storage = storage;
        this.fields = fields;
        this.shape = shape;
        whole = shape[0];
        size = shape[2];
        first = Objects.checkFromIndexSize(shape[1], size, whole);
    }

    /** Some rows of each block. The block's unknowns are the last of the fields. */
    public SlabMatrix part(int firstRow, int rows, SlabFields readable) {
        return new SlabMatrix(
                graph,
                ownedStart,
                storage,
                readable,
                whole,
                firstRow,
                rows,
                Objects.checkIndex(readable.width - whole, Input.MOST_ENTRIES));
    }

    private static int[] ownedStarts(BlockGraph graph) {
        int[] starts = new int[graph.rows() + 1];
        for (int row = 0; row < graph.rows(); row++) {
            int end = graph.rowStart()[row + 1];
            while (graph.columns()[end - 1] >= graph.rows()) {
                end--;
            }
            starts[row + 1] = starts[row] + end - graph.rowStart()[row];
        }
        return starts;
    }

    public SlabFields fields() {
        return fields;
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
    public double[] rowWeights() {
        return Arrays.stream(storage.nodeScales)
                .map(scale -> scale > 0 && Double.isFinite(scale) ? 1 / scale : 1)
                .toArray();
    }

    @Override
    public void storeIn(DoublePointer ownedColumns, DoublePointer ghostColumns) {
        storage.owned = ownedColumns;
        storage.ghost = ghostColumns;
    }

    /** For use without a solver. */
    public void allocate() {
        storeIn(new DoublePointer(1 + ownedValues()), new DoublePointer(1 + ghostValues()));
    }

    /** The parts are filled in their order, so the first clears the rows of all. */
    public void clear() {
        requireStorage();
        if (first == 0) {
            Pointer.memset(owned(), 0, Double.BYTES * ownedValues());
            Pointer.memset(ghost(), 0, Double.BYTES * ghostValues());
        }
    }

    /** The scales of this part's unknowns, which every part needs for its columns. */
    public void setUnknownScales(double... scales) {
        System.arraycopy(scales, 0, storage.unknownScales, first, size);
    }

    /** Multiplies every entry by the factors of its node and its equation, and by the scale of its unknown. */
    public void scale(double[] ofNodes, double[] ofEquations, double[] ofUnknowns) {
        requireStorage();
        setUnknownScales(ofUnknowns);
        Objects.checkFromIndexSize(0, graph.rows(), ofNodes.length);
        storage.nodeScales = first == 0 ? ofNodes : storage.nodeScales;
        for (int at = 0; at < whole * whole; at++) {
            int row = at % whole - first;
            factors[at] = row >= 0 && row < size ? ofEquations[row] * storage.unknownScales[at / whole] : 1;
        }
        CompiledKernels.scaleRows(
                graph.rows(), ofNodes, factors, graph.rowStart(), ownedStart, graph.columns(), owned(), ghost(), shape);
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
                owned(),
                ghost(),
                shape);
    }

    /** Adds blocks {@code [row node][column node]}, for the nodes from {@code from} on. Rows of ghosts are left out. */
    public void add(int[] nodes, int from, int count, double[] blocks) {
        requireStorage();
        requireBlocks(blocks, count * count);
        for (int a = 0; a < count; a++) {
            Objects.checkIndex(nodes[from + a], Integer.MAX_VALUE);
        }
        CompiledKernels.addElement(
                nodes,
                from,
                count,
                graph.rows(),
                blocks,
                0,
                graph.rowStart(),
                ownedStart,
                graph.columns(),
                owned(),
                ghost(),
                shape);
    }

    /** Adds an element's {@link ElementBatch#byFields}, after its own blocks. */
    void addByFields(int[] nodes, int fieldCount, double[] derivatives) {
        if (fieldCount > 0) {
            CompiledKernels.addElement(
                    nodes,
                    0,
                    nodes.length,
                    graph.rows(),
                    derivatives,
                    fieldCount,
                    graph.rowStart(),
                    ownedStart,
                    graph.columns(),
                    owned(),
                    ghost(),
                    shape);
        }
    }

    /** All values, in the order of the solver's two arrays. */
    public double[] toArray() {
        requireStorage();
        double[] values = new double[(int) (ownedValues() + ghostValues())];
        owned().get(values, 0, (int) ownedValues());
        if (ghostValues() > 0) {
            ghost().get(values, (int) ownedValues(), (int) ghostValues());
        }
        return values;
    }

    DoublePointer owned() {
        return storage.owned;
    }

    DoublePointer ghost() {
        return storage.ghost;
    }

    void requireStorage() {
        if (owned().isNull() && graph.rows() > 0) {
            throw new IllegalStateException("the matrix has no solver");
        }
    }

    private void requireBlocks(double[] values, int count) {
        Objects.checkFromIndexSize(0, count * size * size, values.length);
    }

    private long ownedValues() {
        return (long) ownedStart[graph.rows()] * whole * whole;
    }

    private long ghostValues() {
        return (long) graph.columns().length * whole * whole - ownedValues();
    }
}
