package org.pentaflow.core.algebra;

import java.util.Arrays;
import org.pentaflow.core.InputException;

/**
 * One rank's rows of a sparse matrix of square blocks, laid out so that a solver library takes it in two copies.
 *
 * <p>Columns are local node numbers: the owned nodes, then the ghosts, which must ascend in the solver's global
 * numbering. {@link #values} holds all blocks of owned columns, row by row, then all blocks of ghost columns, row by
 * row. Each block is column-major.
 */
public final class BlockMatrix {
    private final BlockGraph graph;
    private final int blockSize;
    private final int[] offsets;
    private final int ownedColumnValues;
    private final double[] values;

    public BlockMatrix(BlockGraph graph, int blockSize) {
        this.graph = graph;
        this.blockSize = blockSize;
        int[] columns = graph.columns();
        int area = blockSize * blockSize;
        long length = (long) columns.length * area;
        if (length > Integer.MAX_VALUE - 8) {
            throw new InputException("one rank's share of the matrix has " + length
                    + " entries, above the limit of 2^31: use more ranks");
        }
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
        values = new double[(int) length];
    }

    public BlockGraph graph() {
        return graph;
    }

    public int blockSize() {
        return blockSize;
    }

    public double[] values() {
        return values;
    }

    /** How many of the {@link #values} lie in owned columns. */
    public int ownedColumnValues() {
        return ownedColumnValues;
    }

    /** Where the block of an entry of {@link BlockGraph#columns} starts in {@link #values}. */
    public int offset(int entry) {
        return offsets[entry];
    }

    public int offset(int row, int column) {
        return offsets[Arrays.binarySearch(graph.columns(), graph.rowStart()[row], graph.rowStart()[row + 1], column)];
    }

    /** Makes one row within a block row that of the identity. */
    public void setIdentityRow(int row, int within) {
        for (int entry = graph.rowStart()[row]; entry < graph.rowStart()[row + 1]; entry++) {
            for (int column = 0; column < blockSize; column++) {
                values[offsets[entry] + column * blockSize + within] =
                        graph.columns()[entry] == row && column == within ? 1 : 0;
            }
        }
    }
}
