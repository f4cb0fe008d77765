package org.pentaflow.parallel.petsc;

import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.annotation.ByPtrPtr;
import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.MemberGetter;
import org.bytedeco.javacpp.annotation.Name;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Opaque;
import org.bytedeco.javacpp.annotation.Platform;
import org.jspecify.annotations.Nullable;

/** The PETSc calls that we use; the C++ compiler checks them against the headers. Wrap each in {@link #check}. */
@Platform(include = "petsc_glue.h", library = "jnipetsc")
@NoException
public final class Petsc {
    static {
        Loader.load();
    }

    private Petsc() {}

    @Opaque
    @Name("_p_Mat")
    public static class Mat extends Pointer {}

    @Opaque
    @Name("_p_Vec")
    public static class Vec extends Pointer {}

    @Opaque
    @Name("_p_KSP")
    public static class Ksp extends Pointer {}

    /** A call failed, for the reason that PETSc gave. */
    public static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Failure(String message) {
            super(message);
        }
    }

    public static void check(int code) {
        if (code != 0) {
            throw new Failure(glueLastError());
        }
    }

    @MemberGetter
    public static native int PETSC_DETERMINE();

    @MemberGetter
    public static native int PETSC_DEFAULT();

    @MemberGetter
    public static native int PETSC_ERR_MEM();

    public static native String glueLastError();

    public static native void glueSetVariable(String name, String value);

    public static native void glueInterrupt();

    public static native int glueVerdict(int code, double patienceSeconds);

    public static native String glueMessageLayer();

    public static native @Cast("bool") boolean glueWasInterrupted();

    public static native int glueAllowInterrupts(Ksp solver);

    public static native int glueUseSchwarz(
            Ksp solver, int overlap, int fill, @Cast("bool") boolean multigrid, int rows, @Const double[] weights);

    public static native int glueValuesChanged(Mat matrix);

    public static native int glueSharedMatrix(
            @Cast("MPI_Comm") long comm,
            int size,
            int rows,
            @Const int[] start,
            @Const int[] columns,
            int ghostCount,
            @Const int[] ghosts,
            @ByPtrPtr Mat matrix);

    public static native int glueSetSharedBlocks(Mat matrix, @Const int[] offsets, int length, @Const double[] table);

    public static native int glueSmoothShared(Ksp solver);

    public static native double glueMessageSeconds(@Cast("MPI_Comm") long comm, int rank, int size, int bytes);

    public static native long glueSum(@Cast("MPI_Comm") long comm, long value);

    public static native long glueSumBefore(@Cast("MPI_Comm") long comm, long value);

    public static native String gluePartitioner();

    public static native int glueExchange(
            @Cast("MPI_Comm") long comm,
            BytePointer out,
            int[] to,
            int toLength,
            BytePointer in,
            int[] from,
            int fromLength,
            int rowBytes);

    public static native @Cast("bool") boolean glueHasOptionsUnder(String prefix);

    public static native void glueAddArgument(String argument);

    public static native int glueStart();

    public static native String glueVersion();

    public static native String glueMpiVersion();

    public static native String glueUnusedOptions();

    public static native String glueReasonName(int reason);

    public static native int glueResidualNorm(Mat matrix, Vec right, Vec solution, double[] norm);

    public static native int MPI_Abort(@Cast("MPI_Comm") long comm, int code);

    public static native int PetscFinalize();

    public static native int MatCreate(@Cast("MPI_Comm") long comm, @ByPtrPtr Mat matrix);

    public static native int MatSetSizes(Mat matrix, int rows, int columns, int allRows, int allColumns);

    public static native int MatSetType(Mat matrix, String type);

    public static native int MatMPIBAIJSetPreallocationCSR(
            Mat matrix, int blockSize, @Const int[] rowStart, @Const int[] columns, @Const double @Nullable [] values);

    public static native int MatMPIBAIJGetSeqBAIJ(
            Mat matrix, @ByPtrPtr Mat owned, @ByPtrPtr Mat ghost, @Const @ByPtrPtr IntPointer columns);

    public static native int MatSeqBAIJGetArray(Mat matrix, @ByPtrPtr DoublePointer values);

    public static native int MatSeqBAIJRestoreArray(Mat matrix, @ByPtrPtr DoublePointer values);

    public static native int MatCreateVecs(Mat matrix, @ByPtrPtr Vec right, @ByPtrPtr Vec left);

    public static native int MatDestroy(@ByPtrPtr Mat matrix);

    public static native int VecGetArray(Vec vector, @ByPtrPtr DoublePointer values);

    public static native int VecRestoreArray(Vec vector, @ByPtrPtr DoublePointer values);

    public static native int VecDestroy(@ByPtrPtr Vec vector);

    public static native int gluePartition(
            @Cast("MPI_Comm") long comm,
            int rows,
            int allRows,
            @Const int[] rowStart,
            @Const int[] columns,
            @Const int[] weights,
            int[] parts);

    public static native int glueTwoLevels(
            @Cast("MPI_Comm") long comm, Ksp solver, int rows, int coarseRows, @Const int[] columns, Mat coarse);

    public static native int KSPCreate(@Cast("MPI_Comm") long comm, @ByPtrPtr Ksp solver);

    public static native int KSPSetOperators(Ksp solver, Mat matrix, Mat preconditioned);

    public static native int KSPSetFromOptions(Ksp solver);

    public static native int KSPSetTolerances(
            Ksp solver, double relative, double absolute, double divergence, int iterations);

    public static native int KSPSolve(Ksp solver, Vec right, Vec solution);

    public static native int KSPGetConvergedReason(Ksp solver, @Cast("KSPConvergedReason*") int[] reason);

    public static native int KSPGetIterationNumber(Ksp solver, int[] iterations);

    public static native int KSPDestroy(@ByPtrPtr Ksp solver);

    public static native int PetscOptionsHasName(
            @Cast("PetscOptions") @Nullable Pointer global,
            @Nullable String prefix,
            String name,
            @Cast("PetscBool*") int[] found);

    public static native int PetscOptionsSetValue(
            @Cast("PetscOptions") @Nullable Pointer global, String name, String value);

    public static native int PetscOptionsClearValue(@Cast("PetscOptions") @Nullable Pointer global, String name);
}
