package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.parallel.petsc.Petsc;

/** PETSc's Krylov solver for a {@link BlockMatrix}. The user's options override our defaults. All is collective. */
public final class LinearSolver implements AutoCloseable {
    /** @param reason PETSc's name for why it stopped */
    public record Outcome(int iterations, boolean converged, String reason) {}

    private static final Map<String, String> DEFAULTS =
            Map.of("-ksp_type", "gmres", "-ksp_gmres_restart", "60", "-ksp_pc_side", "right", "-ksp_max_it", "1000");

    private final Communicator comm;
    private final BlockMatrix blocks;
    private final int length;
    private final boolean toleranceIsFixed = hasOption("-ksp_rtol");
    private final Petsc.Mat matrix = new Petsc.Mat();
    private final Petsc.Vec right = new Petsc.Vec();
    private final Petsc.Vec solution = new Petsc.Vec();
    private final Petsc.Ksp ksp = new Petsc.Ksp();

    public LinearSolver(Communicator comm, NodeLayout layout, BlockMatrix blocks) {
        this.comm = comm;
        this.blocks = blocks;
        length = layout.owned() * blocks.blockSize();
        long unknowns = comm.sum((long) length);
        if (unknowns > Integer.MAX_VALUE) {
            throw new InputException("the problem has " + unknowns + " unknowns; the limit is 2^31 - 1");
        }
        int[] columns = Arrays.stream(blocks.graph().columns())
                .map(layout::solverNumber)
                .toArray();
        Petsc.check(Petsc.MatCreate(comm.handle(), matrix));
        Petsc.check(Petsc.MatSetSizes(matrix, length, length, Petsc.PETSC_DETERMINE(), Petsc.PETSC_DETERMINE()));
        Petsc.check(Petsc.MatSetType(matrix, "mpibaij"));
        Petsc.check(Petsc.MatMPIBAIJSetPreallocationCSR(
                matrix, blocks.blockSize(), blocks.graph().rowStart(), columns, null));
        Petsc.check(Petsc.MatCreateVecs(matrix, solution, right));
        Petsc.check(Petsc.KSPCreate(comm.handle(), ksp));
        Petsc.check(Petsc.KSPSetOperators(ksp, matrix, matrix));
        // Other Krylov methods may not support right preconditioning.
        boolean ourMethod = !hasOption("-ksp_type");
        DEFAULTS.forEach((name, value) -> {
            if (ourMethod && !hasOption(name)) {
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
        Petsc.Mat ownedColumns = new Petsc.Mat();
        Petsc.Mat ghostColumns = new Petsc.Mat();
        Petsc.check(Petsc.MatMPIBAIJGetSeqBAIJ(matrix, ownedColumns, ghostColumns, new IntPointer()));
        copyInto(ownedColumns, 0, blocks.ownedColumnValues());
        copyInto(ghostColumns, blocks.ownedColumnValues(), blocks.values().length);
        // Without this, block Jacobi and ASM silently keep their old factors.
        Petsc.check(Petsc.MatAssemblyBegin(matrix, Petsc.MAT_FINAL_ASSEMBLY()));
        Petsc.check(Petsc.MatAssemblyEnd(matrix, Petsc.MAT_FINAL_ASSEMBLY()));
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
        return new Outcome(iterations[0], reason[0] > 0, Petsc.glueReasonName(reason[0]));
    }

    @Override
    public void close() {
        Petsc.check(Petsc.KSPDestroy(ksp));
        Petsc.check(Petsc.VecDestroy(right));
        Petsc.check(Petsc.VecDestroy(solution));
        Petsc.check(Petsc.MatDestroy(matrix));
    }

    private void copyInto(Petsc.Mat part, int from, int to) {
        if (to > from) {
            DoublePointer values = new DoublePointer();
            Petsc.check(Petsc.MatSeqBAIJGetArray(part, values));
            values.put(blocks.values(), from, to - from);
            Petsc.check(Petsc.MatSeqBAIJRestoreArray(part, values));
        }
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
