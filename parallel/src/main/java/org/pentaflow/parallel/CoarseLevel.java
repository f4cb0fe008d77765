package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.AssembledMatrix;
import org.pentaflow.core.algebra.CoarseSpace;
import org.pentaflow.parallel.petsc.Petsc;

/** The coarse half of a two-level preconditioner, whose unknowns are groups of the fine ones. All is collective. */
public final class CoarseLevel implements AutoCloseable {
    private static final Map<String, String> OPTIONS = Map.of(
            "-ksp_type",
            "fgmres",
            "-mg_levels_ksp_type",
            "richardson",
            "-mg_levels_ksp_max_it",
            "1",
            "-mg_coarse_ksp_type",
            "gmres",
            "-mg_coarse_ksp_pc_side",
            "right",
            "-mg_coarse_ksp_rtol",
            "0.03",
            "-mg_coarse_ksp_max_it",
            "200",
            "-mg_coarse_ksp_gmres_restart",
            "100",
            "-mg_coarse_pc_type",
            "asm");

    /** The Krylov vectors of a rank take no more than this, unless the shortest restart needs it. */
    private static final double BASIS_BYTES = 1e9;

    private static final int SHORTEST_RESTART = 6;
    private static final int LONGEST_RESTART = 60;

    private final String smoother;
    private final int restart;
    private final CoarseSpace space;
    private final PetscMatrix matrix;
    /** The solver's number of the coarse unknown for each owned fine one, or -1. */
    private final int[] columns;

    /**
     * @param groups for each node of each owned block, its group among this rank's, counted from 0; -1 for none
     * @param extra what each block adds to the coarse matrix beside its own entries
     */
    public CoarseLevel(
            Communicator comm,
            NodeLayout fineLayout,
            AssembledMatrix fine,
            int components,
            int[] groups,
            CoarseSpace.ExtraBlock extra) {
        // ILU(0) is the better smoother for one equation, but unstable for a saddle point of degree 2.
        smoother = components == 1 ? "bjacobi" : "sor";
        restart = restartFor((long) comm.max((double) groups.length * components));
        int nodes = fine.blockSize() / components;
        int owned = IntStream.of(groups).max().orElse(-1) + 1;
        int before = (int) comm.sumBefore(owned);
        int[] numbers = Arrays.copyOf(
                IntStream.of(groups)
                        .map(group -> group < 0 ? -1 : before + group)
                        .toArray(),
                (fineLayout.owned() + fineLayout.ghostCount()) * nodes);
        fineLayout.updateGhosts(numbers, nodes);
        int[] ghosts = Arrays.stream(numbers, groups.length, numbers.length)
                .filter(number -> number >= 0)
                .sorted()
                .distinct()
                .toArray();
        int[] local = IntStream.range(0, numbers.length)
                .map(node -> numbers[node] < 0
                        ? -1
                        : node < groups.length ? groups[node] : owned + Arrays.binarySearch(ghosts, numbers[node]))
                .toArray();
        space = comm.agreeing(() -> new CoarseSpace(fine, components, local, owned, extra));
        matrix = new PetscMatrix(comm, new NodeLayout(comm, owned, ghosts), space.matrix(), false);
        columns = IntStream.range(0, groups.length * components)
                .map(at -> numbers[at / components] < 0 ? -1 : numbers[at / components] * components + at % components)
                .toArray();
    }

    /** The iterations after which GMRES starts afresh, given the largest number of unknowns on a rank. It keeps two vectors for each. */
    public static int restartFor(long unknowns) {
        return (int) Math.max(
                SHORTEST_RESTART, Math.min(LONGEST_RESTART, BASIS_BYTES / (2.0 * Double.BYTES * (double) unknowns)));
    }

    /** With ILU(0) on the coarse level, and then with more fill. */
    List<Preconditioner> preconditioners(boolean isShared) {
        return Stream.of(withFill(0, 120), withFill(1, 300), withFill(2, 1000))
                .map(options -> isShared ? forSharedBlocks(options) : Preconditioner.of(options))
                .toList();
    }

    private static Preconditioner forSharedBlocks(Map<String, String> options) {
        options.put("-mg_levels_pc_type", "shell");
        return new Preconditioner(
                options, solver -> Petsc.check(Petsc.glueSmoothShared(solver)), Double.POSITIVE_INFINITY);
    }

    private Map<String, String> withFill(int levels, int iterations) {
        Map<String, String> options = new HashMap<>(OPTIONS);
        options.put("-mg_levels_pc_type", smoother);
        options.put("-ksp_gmres_restart", Integer.toString(restart));
        options.put("-ksp_max_it", Integer.toString(iterations));

        options.put("-mg_coarse_sub_pc_factor_levels", Integer.toString(levels));
        return options;
    }

    void attachTo(Petsc.Ksp solver, Communicator comm) {
        Petsc.check(Petsc.glueTwoLevels(comm.handle(), solver, columns.length, matrix.length, columns, matrix.handle));
    }

    void update() {
        space.update();
        matrix.update();
    }

    @Override
    public void close() {
        matrix.close();
    }
}
