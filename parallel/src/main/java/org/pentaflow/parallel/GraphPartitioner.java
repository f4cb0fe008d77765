package org.pentaflow.parallel;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pentaflow.parallel.petsc.Petsc;

/** Divides a graph that is spread over the ranks into one part per rank: by PT-Scotch or ParMETIS, or else along a curve through its points. */
public final class GraphPartitioner {
    private static final String CURVE = "curve";

    private GraphPartitioner() {}

    /** PETSc's own, unless it has none or PENTAFLOW_PARTITIONER asks for the curve. */
    public static String name() {
        return Petsc.gluePartitioner().isEmpty() || CURVE.equals(System.getenv("PENTAFLOW_PARTITIONER"))
                ? CURVE
                : Petsc.gluePartitioner();
    }

    /**
     * Collective. The part of each of this rank's rows.
     *
     * @param edges pairs of global rows, both ways round, given by any rank and any number of times
     * @param points where this rank's rows lie
     * @param weights the work of each of this rank's rows
     */
    public static int[] partition(
            Communicator comm,
            Slices rows,
            Supplier<int[]> edges,
            Supplier<double[]> points,
            int dimension,
            int[] weights) {
        int count = rows.count(comm.rank());
        int[] parts = new int[count];
        if (comm.size() == 1 || rows.total() <= comm.size()) {
            Arrays.fill(parts, comm.rank()); // there is nothing to choose
            return parts;
        }
        if (name().equals(CURVE)) {
            return CurvePartitioner.partition(comm, points.get(), dimension, row -> weights[row]);
        }
        int[] pairs = edges.get();
        int[] homes = IntStream.range(0, pairs.length / 2)
                .map(k -> rows.homeOf(pairs[2 * k]))
                .toArray();
        int[] mine = new Router(comm, homes).send(pairs, 2);
        long[] sorted = new long[mine.length / 2];
        Arrays.setAll(sorted, k -> (long) (mine[2 * k] - rows.first(comm.rank())) << 32 | mine[2 * k + 1]);
        Arrays.sort(sorted);
        int[] rowStart = new int[count + 1];
        IntArrayList columns = new IntArrayList();
        for (int k = 0; k < sorted.length; k++) {
            if (k == 0 || sorted[k] != sorted[k - 1]) {
                rowStart[(int) (sorted[k] >> 32) + 1]++;
                columns.add((int) sorted[k]);
            }
        }
        Arrays.parallelPrefix(rowStart, Integer::sum);
        Petsc.check(
                Petsc.gluePartition(comm.handle(), count, rows.total(), rowStart, columns.toArray(), weights, parts));
        return parts;
    }
}
