package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.pentaflow.core.InputException;

/** Reaches chosen rows of an array that is spread over the ranks in consecutive runs. All is collective. */
public final class Directory {
    private final Router router;
    /** The rows of this rank's run that the ranks have chosen, in the router's order. */
    private final int[] wanted;

    private final int runLength;
    private final IntUnaryOperator homeOf;

    /** @param rows global row numbers; they may repeat */
    public Directory(Communicator comm, Slices slices, int[] rows) {
        this(comm, slices::homeOf, slices.first(comm.rank()), slices.count(comm.rank()), rows);
    }

    private Directory(Communicator comm, IntUnaryOperator homeOf, int first, int runLength, int[] rows) {
        this.runLength = runLength;
        this.homeOf = homeOf;
        router = new Router(comm, Arrays.stream(rows).map(homeOf).toArray());
        wanted = Arrays.stream(router.send(rows, 1)).map(row -> row - first).toArray();
    }

    /** For runs of any lengths, of which this rank's has the given one. */
    public static Directory ofRuns(Communicator comm, int runLength, int[] rows) {
        long[] ends = comm.allGather((long) runLength);
        Arrays.parallelPrefix(ends, Long::sum);
        if (ends[ends.length - 1] > Integer.MAX_VALUE) {
            throw new InputException("the problem has " + ends[ends.length - 1] + " nodes; the limit is 2^31 - 1");
        }
        return new Directory(comm, row -> firstAbove(ends, row), (int) ends[comm.rank()] - runLength, runLength, rows);
    }

    int homeOf(int row) {
        return homeOf.applyAsInt(row);
    }

    /** The values of the chosen rows, given this rank's run. */
    public double[] fetch(double[] run, int width) {
        double[] answers = new double[wanted.length * width];
        gather(run, answers, width);
        return router.reply(answers, width);
    }

    public int[] fetch(int[] run, int width) {
        int[] answers = new int[wanted.length * width];
        gather(run, answers, width);
        return router.reply(answers, width);
    }

    /** This rank's run, given the values of the chosen rows. Rows that no rank chose are zero. */
    public double[] store(double[] values, int width) {
        double[] run = new double[runLength * width];
        scatter(router.send(values, width), run, width);
        return run;
    }

    public int[] store(int[] values, int width) {
        int[] run = new int[runLength * width];
        scatter(router.send(values, width), run, width);
        return run;
    }

    /** The same, with the sum where a row was chosen more than once. */
    public double[] sum(double[] values, int width) {
        double[] run = new double[runLength * width];
        double[] arrived = router.send(values, width);
        for (int at = 0; at < arrived.length; at++) {
            run[wanted[at / width] * width + at % width] += arrived[at];
        }
        return run;
    }

    private void gather(Object run, Object rows, int width) {
        for (int k = 0; k < wanted.length; k++) {
            System.arraycopy(run, wanted[k] * width, rows, k * width, width);
        }
    }

    private void scatter(Object rows, Object run, int width) {
        for (int k = 0; k < wanted.length; k++) {
            System.arraycopy(rows, k * width, run, wanted[k] * width, width);
        }
    }

    private static int firstAbove(long[] ascending, int value) {
        int low = 0;
        int high = ascending.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] > value) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
