package org.pentaflow.parallel;

import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.SystemMatrix;
import org.pentaflow.parallel.petsc.Petsc;

/** PETSc's storage for a {@link SystemMatrix}. All is collective. */
final class PetscMatrix implements AutoCloseable {
    final Petsc.Mat handle = new Petsc.Mat();
    /** This rank's rows. */
    final int length;

    private final SystemMatrix blocks;

    PetscMatrix(Communicator comm, NodeLayout layout, SystemMatrix blocks) {
        this.blocks = blocks;
        length = layout.owned() * blocks.blockSize();
        long unknowns = comm.sum((long) length);
        if (unknowns > Integer.MAX_VALUE) {
            throw new InputException("the problem has " + unknowns + " unknowns; the limit is 2^31 - 1");
        }
        int[] columns = Arrays.stream(blocks.graph().columns())
                .map(layout::solverNumber)
                .toArray();
        Petsc.check(Petsc.MatCreate(comm.handle(), handle));
        Petsc.check(Petsc.MatSetSizes(handle, length, length, Petsc.PETSC_DETERMINE(), Petsc.PETSC_DETERMINE()));
        Petsc.check(Petsc.MatSetType(handle, "mpibaij"));
        Petsc.check(Petsc.MatMPIBAIJSetPreallocationCSR(
                handle, blocks.blockSize(), blocks.graph().rowStart(), columns, null));
        touchValues();
    }

    /** Takes the blocks' present values. */
    void update() {
        blocks.flush();
        touchValues();
        Petsc.check(Petsc.glueValuesChanged(handle));
    }

    @Override
    public void close() {
        blocks.storeIn(new DoublePointer(), new DoublePointer());
        Petsc.check(Petsc.MatDestroy(handle));
    }

    /** Tells the blocks where their values lie, and PETSc that those have changed. The pattern is fixed, so they never move. */
    private void touchValues() {
        Petsc.Mat ownedColumns = new Petsc.Mat();
        Petsc.Mat ghostColumns = new Petsc.Mat();
        Petsc.check(Petsc.MatMPIBAIJGetSeqBAIJ(handle, ownedColumns, ghostColumns, new IntPointer()));
        blocks.storeIn(valuesOf(ownedColumns), valuesOf(ghostColumns));
    }

    private static DoublePointer valuesOf(Petsc.Mat part) {
        DoublePointer values = new DoublePointer();
        Petsc.check(Petsc.MatSeqBAIJGetArray(part, values));
        DoublePointer kept = new DoublePointer(values);
        Petsc.check(Petsc.MatSeqBAIJRestoreArray(part, values));
        return kept;
    }
}
