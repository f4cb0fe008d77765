package org.pentaflow.core.algebra;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The matrix Rᵀ A R, where R copies the value of each group of nodes to its members. Each block of A holds several nodes. */
public final class CoarseSpace {
    /** A term of the coarse problem alone. */
    public interface ExtraBlock {
        /** Adds it to a copy of this row's diagonal block. */
        void addTo(int row, double[] block);
    }

    private final AssembledMatrix fine;
    private final int components;
    private final int nodes;
    private final int[] groups;
    private final ExtraBlock extra;
    private final BlockMatrix coarse;
    /** The fine nodes of each owned group. */
    private final BlockGraph members;
    /** While a row is summed, where each of its columns starts in the coarse values. */
    private final int[] offsets;

    /** @param groups for each fine node, ghosts included, its local group or -1 */
    public CoarseSpace(AssembledMatrix fine, int components, int[] groups, int ownedGroups, ExtraBlock extra) {
        this.fine = fine;
        this.components = components;
        this.groups = groups;
        this.extra = extra;
        nodes = fine.blockSize() / components;
        offsets = new int[IntStream.of(groups).max().orElse(-1) + 1];
        members = members(ownedGroups);
        coarse = new BlockMatrix(pattern(), components);
    }

    public BlockMatrix matrix() {
        return coarse;
    }

    /** Sums the fine matrix's present values. */
    public void update() {
        Arrays.fill(coarse.values(), 0);
        int size = fine.blockSize();
        double[] diagonal = new double[size * size];
        for (int group = 0; group < members.rows(); group++) {
            for (int entry = coarse.graph().rowStart()[group];
                    entry < coarse.graph().rowStart()[group + 1];
                    entry++) {
                offsets[coarse.graph().columns()[entry]] = coarse.offset(entry);
            }
            for (int member = members.rowStart()[group]; member < members.rowStart()[group + 1]; member++) {
                int row = members.columns()[member] / nodes;
                int node = members.columns()[member] % nodes;
                for (int entry = fine.graph().rowStart()[row];
                        entry < fine.graph().rowStart()[row + 1];
                        entry++) {
                    addNodeRow(
                            fine.values(),
                            fine.offset(entry),
                            node,
                            fine.graph().columns()[entry]);
                }
                Arrays.fill(diagonal, 0);
                extra.addTo(row, diagonal);
                addNodeRow(diagonal, 0, node, row);
            }
        }
    }

    private void addNodeRow(double[] block, int start, int node, int column) {
        double[] values = coarse.values();
        for (int other = 0; other < nodes; other++) {
            int group = groups[column * nodes + other];
            for (int j = 0; group >= 0 && j < components; j++) {
                int from = start + (other * components + j) * fine.blockSize() + node * components;
                for (int i = 0; i < components; i++) {
                    values[offsets[group] + j * components + i] += block[from + i];
                }
            }
        }
    }

    private BlockGraph members(int ownedGroups) {
        int[] starts = new int[ownedGroups + 1];
        int[] grouped = IntStream.range(0, fine.graph().rows() * nodes)
                .filter(node -> groups[node] >= 0)
                .toArray();
        IntStream.of(grouped).forEach(node -> starts[groups[node] + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        int[] sorted = new int[grouped.length];
        IntStream.of(grouped).forEach(node -> sorted[next[groups[node]]++] = node);
        return new BlockGraph(starts, sorted);
    }

    private BlockGraph pattern() {
        int[] rowStart = new int[members.rows() + 1];
        int[] seenInRow = new int[offsets.length];
        Arrays.fill(seenInRow, -1);
        IntArrayList columns = new IntArrayList();
        for (int group = 0; group < members.rows(); group++) {
            for (int member = members.rowStart()[group]; member < members.rowStart()[group + 1]; member++) {
                int row = members.columns()[member] / nodes;
                for (int at = fine.graph().rowStart()[row] * nodes;
                        at < fine.graph().rowStart()[row + 1] * nodes;
                        at++) {
                    int other = groups[fine.graph().columns()[at / nodes] * nodes + at % nodes];
                    if (other >= 0 && seenInRow[other] != group) {
                        seenInRow[other] = group;
                        columns.add(other);
                    }
                }
            }
            rowStart[group + 1] = columns.size();
            Arrays.sort(columns.buffer, rowStart[group], rowStart[group + 1]);
        }
        return new BlockGraph(rowStart, columns.toArray());
    }
}
