package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Reaches chosen rows of an array that is spread over the ranks in consecutive runs. All is collective. */
public final class Directory {
    private final Router router;
    /** The rows of this rank's run that the ranks have chosen, in the router's order. */
    private final int[] wanted;

    private final int runLength;

    /** @param rows global row numbers; they may repeat */
    public Directory(Communicator comm, Slices slices, int[] rows) {
        this(comm, slices::homeOf, slices.first(comm.rank()), slices.count(comm.rank()), rows);
    }

    Directory(Communicator comm, IntUnaryOperator homeOf, int first, int runLength, int[] rows) {
        this.runLength = runLength;
        router = new Router(comm, Arrays.stream(rows).map(homeOf).toArray());
        wanted = Arrays.stream(router.send(rows, 1)).map(row -> row - first).toArray();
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
}
