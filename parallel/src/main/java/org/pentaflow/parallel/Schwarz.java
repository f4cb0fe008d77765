package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.Aggregates;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.parallel.petsc.Petsc;

/** Chooses the overlap and the aggregates of the preconditioner in schwarz.h. Collective. */
final class Schwarz {
    /** Overlap multiplies the factors' work by about 1 / (1 - ghost share). It wins that back only on many small parts. */
    private static final int RANKS_FOR_OVERLAP = 8;

    private static final double GHOST_SHARE_FOR_OVERLAP = 0.3;
    private static final int SMALLEST_AGGREGATE = 8;

    private Schwarz() {}

    /** @param aggregates about how many the coarse level is to have over all ranks; 0 for no coarse level */
    static void attachTo(Petsc.Ksp solver, Communicator comm, NodeLayout layout, BlockGraph graph, int aggregates) {
        long nodes = comm.sum((long) layout.owned());
        long ghosts = comm.sum((long) layout.ghostCount());
        boolean pays = comm.size() >= RANKS_FOR_OVERLAP && ghosts >= GHOST_SHARE_FOR_OVERLAP * (nodes + ghosts);
        String chosen = System.getenv().getOrDefault("PENTAFLOW_OVERLAP", pays ? "1" : "0");
        comm.agreeing(() -> {
            if (!chosen.matches("[0-9]")) {
                throw new InputException("PENTAFLOW_OVERLAP must be a whole number from 0 to 9");
            }
        });
        Petsc.check(
                Petsc.glueUseSchwarz(solver, comm.size() == 1 ? 0 : (int) comm.max((double) Integer.parseInt(chosen))));
        if (aggregates > 0) {
            int[] groups = Aggregates.of(graph, (int) Math.max(SMALLEST_AGGREGATE, nodes / aggregates));
            int count = IntStream.of(groups).max().orElse(-1) + 1;
            int first = (int) comm.sumBefore(count);
            int[] numbers = Arrays.copyOf(
                    IntStream.of(groups).map(group -> first + group).toArray(), layout.owned() + layout.ghostCount());
            layout.updateGhosts(numbers, 1);
            Petsc.check(Petsc.glueAddAggregates(
                    solver, graph.rows(), graph.rowStart(), graph.columns(), numbers.length, numbers, first, count));
        }
    }
}
