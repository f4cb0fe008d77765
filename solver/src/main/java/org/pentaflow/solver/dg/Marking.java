package org.pentaflow.solver.dg;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.pentaflow.parallel.Communicator;

/** Dörfler's marking: the fewest cells that hold a given share of the squared error estimate. */
final class Marking {
    /** Thresholds are powers of this. Cells that tie but for round-off then fall on the same side, on any ranks. */
    private static final double RATIO = 1.1;

    private static final int LEVELS = 400;

    private Marking() {}

    /** Collective. Marks no more than {@code mostCells} over all ranks. */
    static IntPredicate choose(Communicator comm, double[] squares, double fraction, double mostCells) {
        double top = Math.floor(Math.log(comm.max(DoubleStream.of(squares).max().orElse(0))) / Math.log(RATIO));
        int[] levels = DoubleStream.of(squares)
                .mapToInt(square -> (int) Math.min(LEVELS - 1, top - Math.floor(Math.log(square) / Math.log(RATIO))))
                .toArray();
        double[] own = new double[2 * LEVELS];
        for (int cell = 0; cell < squares.length; cell++) {
            own[levels[cell]] += squares[cell];
            own[LEVELS + levels[cell]]++;
        }
        double[] all = comm.sum(own);
        double missing = fraction * Arrays.stream(all, 0, LEVELS).sum();
        double room = mostCells;
        int taken = 0;
        for (; taken < LEVELS && missing > 0 && all[LEVELS + taken] <= room; taken++) {
            missing -= all[taken];
            room -= all[LEVELS + taken];
        }
        int end = taken;
        return cell -> levels[cell] < end;
    }
}
