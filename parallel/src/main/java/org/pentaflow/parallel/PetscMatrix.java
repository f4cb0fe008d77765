package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.SharedBlocks;
import org.pentaflow.core.algebra.SystemMatrix;
import org.pentaflow.parallel.petsc.Petsc;

/** PETSc's storage for a {@link SystemMatrix}. All is collective. */
final class PetscMatrix implements AutoCloseable {
    final Petsc.Mat handle = new Petsc.Mat();
    /** This rank's rows. */
    final int length;

    private final SystemMatrix blocks;
    private final Optional<SharedBlocks> shared;

    /** @param mayShare whether the solver needs nothing but products with it, and our own smoother */
    PetscMatrix(Communicator comm, NodeLayout layout, SystemMatrix blocks, boolean mayShare) {
        shared = mayShare && blocks instanceof SharedBlocks table ? Optional.of(table) : Optional.empty();
        this.blocks = blocks;
        length = layout.owned() * blocks.blockSize();
        long unknowns = comm.sum((long) length);
        if (unknowns > Integer.MAX_VALUE) {
            throw new InputException("the problem has " + unknowns + " unknowns; the limit is 2^31 - 1");
        }
        if (isShared()) {
            BlockGraph graph = blocks.graph();
            int[] ghosts = IntStream.range(0, layout.ghostCount())
                    .map(ghost -> layout.solverNumber(layout.owned() + ghost))
                    .toArray();
            Petsc.check(Petsc.glueSharedMatrix(
                    comm.handle(),
                    blocks.blockSize(),
                    graph.rows(),
                    graph.rowStart(),
                    graph.columns(),
                    ghosts.length,
                    ghosts,
                    handle));
            return;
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

    boolean isShared() {
        return shared.isPresent();
    }

    /** Takes the blocks' present values. */
    void update() {
        if (shared.isPresent()) {
            SharedBlocks table = shared.get();
            Petsc.check(Petsc.glueSetSharedBlocks(handle, table.offsets(), table.length(), table.values()));
            return;
        }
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
