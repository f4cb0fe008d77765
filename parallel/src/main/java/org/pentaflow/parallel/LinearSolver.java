package org.pentaflow.parallel;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bytedeco.javacpp.DoublePointer;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.parallel.petsc.Petsc;

/** PETSc's Krylov solver for a {@link BlockMatrix}. The user's options override our defaults. All is collective. */
public final class LinearSolver implements AutoCloseable {
    /** @param reason PETSc's name for why it stopped */
    public record Outcome(int iterations, boolean converged, String reason, double residual) {}

    private static final Map<String, String> DEFAULTS =
            Map.of("-ksp_type", "gmres", "-ksp_gmres_restart", "60", "-ksp_pc_side", "right", "-ksp_max_it", "1000");

    private final Communicator comm;
    private final PetscMatrix matrix;
    private final Optional<CoarseLevel> coarse;
    private final int length;
    private final boolean toleranceIsFixed = hasOption("-ksp_rtol");

    private final Petsc.Vec right = new Petsc.Vec();
    private final Petsc.Vec solution = new Petsc.Vec();
    private final Petsc.Ksp ksp = new Petsc.Ksp();

    public LinearSolver(Communicator comm, NodeLayout layout, BlockMatrix blocks) {
        this(comm, layout, blocks, Optional::empty);
    }

    /** @param coarseLevel is asked for unless the user has chosen a preconditioner */
    public LinearSolver(
            Communicator comm, NodeLayout layout, BlockMatrix blocks, Supplier<Optional<CoarseLevel>> coarseLevel) {
        this.comm = comm;
        matrix = new PetscMatrix(comm, layout, blocks);
        length = matrix.length;
        coarse = hasOption("-pc_type") ? Optional.empty() : coarseLevel.get();
        Petsc.check(Petsc.MatCreateVecs(matrix.handle, solution, right));
        Petsc.check(Petsc.KSPCreate(comm.handle(), ksp));
        Petsc.check(Petsc.KSPSetOperators(ksp, matrix.handle, matrix.handle));
        // Other Krylov methods may not support right preconditioning.
        Map<String, String> defaults = new HashMap<>(hasOption("-ksp_type") ? Map.of() : DEFAULTS);
        coarse.ifPresent(level -> {
            level.attachTo(ksp, comm);
            defaults.putAll(CoarseLevel.options());
        });
        defaults.forEach((name, value) -> {
            if (!hasOption(name)) {
                Petsc.check(Petsc.PetscOptionsSetValue(null, name, value));
            }
        });
        checkOptions(Petsc.KSPSetFromOptions(ksp));
    }

    /** Options that PETSc has not looked at so far, which are probably misspelt. Not collective. */
    public static String unusedOptions() {
        return Petsc.glueUnusedOptions();
    }

    /** Takes the matrix's present values. The next solve rebuilds the preconditioner. */
    public void matrixChanged() {
        matrix.update();
        coarse.ifPresent(CoarseLevel::update);
    }

    /** Solves for the owned nodes, from a first guess of zero. */
    public Outcome solve(double[] rightHandSide, double[] result, double relativeTolerance) {
        access(right, values -> values.put(rightHandSide, 0, length));
        int keep = Petsc.PETSC_DEFAULT();
        Petsc.check(Petsc.KSPSetTolerances(ksp, toleranceIsFixed ? keep : relativeTolerance, keep, keep, keep));
        checkOptions(Petsc.KSPSolve(ksp, right, solution));
        access(solution, values -> values.get(result, 0, length));
        int[] reason = new int[1];
        int[] iterations = new int[1];
        Petsc.check(Petsc.KSPGetConvergedReason(ksp, reason));
        Petsc.check(Petsc.KSPGetIterationNumber(ksp, iterations));
        double[] residual = new double[1];
        Petsc.check(Petsc.KSPGetResidualNorm(ksp, residual));
        return new Outcome(iterations[0], reason[0] > 0, Petsc.glueReasonName(reason[0]), residual[0]);
    }

    @Override
    public void close() {
        Petsc.check(Petsc.KSPDestroy(ksp));
        Petsc.check(Petsc.VecDestroy(right));
        Petsc.check(Petsc.VecDestroy(solution));
        matrix.close();
        coarse.ifPresent(CoarseLevel::close);
    }

    private void access(Petsc.Vec vector, Consumer<DoublePointer> action) {
        DoublePointer values = new DoublePointer();
        Petsc.check(Petsc.VecGetArray(vector, values));
        if (length > 0) {
            action.accept(values);
        }
        Petsc.check(Petsc.VecRestoreArray(vector, values));
    }

    /** These calls fail when an option asks for what PETSc lacks or cannot combine. */
    private void checkOptions(int code) {
        comm.agreeing(() -> {
            if (code != 0) {
                throw new InputException("PETSc cannot solve with these options: " + Petsc.glueLastError());
            }
        });
    }

    private static boolean hasOption(String name) {
        int[] found = new int[1];
        Petsc.check(Petsc.PetscOptionsHasName(null, null, name, found));
        return found[0] != 0;
    }
}
