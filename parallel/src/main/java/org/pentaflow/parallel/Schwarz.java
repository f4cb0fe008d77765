package org.pentaflow.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.SystemMatrix;
import org.pentaflow.parallel.petsc.Petsc;

/** The stages of the preconditioner in schwarz.h, from the cheapest on. Collective. */
final class Schwarz {
    /** The largest block that it takes. */
    static final int LARGEST_BLOCK = 8;

    /** Overlap multiplies the factors' work by about 1 / (1 - ghost share). It wins that back only on so many parts, with this share of ghosts. */
    private static final int RANKS_FOR_OVERLAP = 8;

    private static final double GHOST_SHARE_FOR_OVERLAP = 0.3;

    /** A rank's matrix of up to so many bytes may be copied for overlap, or for PETSc's factors, without a threat to its memory. */
    private static final double SMALL_MATRIX = 30e6;

    /**
     * @param fill the k of ILU(k)
     * @param patience see {@link Preconditioner}. The next stage costs about twice as much for each iteration, and needs its own set-up.
     * @param most the iterations after which it has failed
     */
    private record Stage(int fill, boolean multigrid, double patience, int most) {}

    private static final double ENDLESS = Double.POSITIVE_INFINITY;

    /** The last has no coarse level, in case that is what fails. */
    private static final List<Stage> PLANAR = List.of(
            new Stage(0, false, 5, 120),
            new Stage(2, false, 8, 120),
            new Stage(2, true, 20, 120),
            new Stage(5, true, ENDLESS, 180),
            new Stage(5, false, ENDLESS, 300));

    private static final List<Stage> SOLID = List.of(
            new Stage(0, false, 8, 120),
            new Stage(0, true, 20, 120),
            new Stage(1, true, 25, 120),
            new Stage(4, true, ENDLESS, 180),
            new Stage(2, false, ENDLESS, 300));

    private Schwarz() {}

    static List<Preconditioner> stages(Communicator comm, NodeLayout layout, SystemMatrix blocks, Coupling coupling) {
        boolean isSmall = comm.max((double) Double.BYTES
                        * blocks.graph().columns().length
                        * blocks.blockSize()
                        * blocks.blockSize())
                < SMALL_MATRIX;
        int usual = overlap(comm, layout);
        List<Preconditioner> stages = new ArrayList<>();
        List<Stage> all = coupling.isPlanar() ? PLANAR : SOLID;
        for (Stage stage : all) {
            if (stages.isEmpty() && coupling.isFarReaching() && !stage.multigrid) {
                continue;
            }
            int overlap = stage.patience == ENDLESS && isSmall && comm.size() > 1 ? Math.max(1, usual) : usual;
            stages.add(new Preconditioner(
                    Map.of("-ksp_type", "fgmres", "-ksp_max_it", Integer.toString(stage.most)),
                    solver -> {
                        double[] weights = blocks.rowWeights();
                        Petsc.check(Petsc.glueUseSchwarz(
                                solver, overlap, stage.fill, stage.multigrid, weights.length, weights));
                    },
                    stage.patience));
        }
        if (isSmall) {
            stages.add(Preconditioner.of(Map.of("-pc_type", "asm", "-sub_pc_factor_levels", "2")));
        }
        return stages;
    }

    private static int overlap(Communicator comm, NodeLayout layout) {
        long nodes = comm.sum((long) layout.owned());
        long ghosts = comm.sum((long) layout.ghostCount());
        boolean pays = comm.size() >= RANKS_FOR_OVERLAP && ghosts >= GHOST_SHARE_FOR_OVERLAP * (nodes + ghosts);
        String chosen = System.getenv().getOrDefault("PENTAFLOW_OVERLAP", pays ? "1" : "0");
        comm.agreeing(() -> {
            if (!chosen.matches("[0-9]")) {
                throw new InputException("PENTAFLOW_OVERLAP must be a whole number from 0 to 9");
            }
        });
        return comm.size() == 1 ? 0 : (int) comm.max((double) Integer.parseInt(chosen));
    }
}
