package org.pentaflow.core.algebra;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.pentaflow.core.InputException;

/** Which nodes couple to which, in compressed rows. Each row's columns ascend. */
public record BlockGraph(int[] rowStart, int[] columns) {
    /**
     * Couples all nodes of each element, the diagonal included.
     *
     * @param elements {@code [element][node]}, flat
     * @param rows only nodes below this number get a row; the others appear as columns alone
     */
    public static BlockGraph ofElements(int[] elements, int nodesPerElement, int rows) {
        int[] firstUse = new int[rows + 1];
        int nodes = 0;
        for (int node : elements) {
            nodes = Math.max(nodes, node + 1);
            if (node < rows) {
                firstUse[node + 1]++;
            }
        }
        Arrays.parallelPrefix(firstUse, Integer::sum);
        int[] uses = new int[firstUse[rows]];
        int[] next = firstUse.clone();
        for (int at = 0; at < elements.length; at++) {
            if (elements[at] < rows) {
                uses[next[elements[at]]++] = at - at % nodesPerElement;
            }
        }
        int[] rowStart = new int[rows + 1];
        int[] seenInRow = new int[nodes];
        Arrays.fill(seenInRow, -1);
        IntArrayList columns = new IntArrayList();
        for (int row = 0; row < rows; row++) {
            for (int use = firstUse[row]; use < firstUse[row + 1]; use++) {
                for (int a = 0; a < nodesPerElement; a++) {
                    int column = elements[uses[use] + a];
                    if (seenInRow[column] != row) {
                        seenInRow[column] = row;
                        columns.add(column);
                    }
                }
            }
            rowStart[row + 1] = columns.size();
            Arrays.sort(columns.buffer, rowStart[row], rowStart[row + 1]);
        }
        return new BlockGraph(rowStart, columns.toArray());
    }

    public int rows() {
        return rowStart.length - 1;
    }

    /** The place in {@link #columns} of a pair that couples. */
    public int entry(int row, int column) {
        return Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
    }

    /** PETSc, like Java, counts a rank's entries in 32 bits. */
    public void checkSize(int blockSize) {
        long length = (long) columns.length * blockSize * blockSize;
        if (length > Integer.MAX_VALUE - 8) {
            throw new InputException("one rank's share of the matrix has " + length
                    + " entries, above the limit of 2^31: use more ranks");
        }
    }
}
