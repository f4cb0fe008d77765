package org.pentaflow.jobs.run;

import java.util.Locale;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.jobs.casefile.FlowCase;

/**
 * The size of one slab, over all ranks.
 *
 * @param heapBytes what the solver holds in Java
 * @param nativeBytes what PETSc holds: the matrix, its factors and the Krylov vectors
 */
public record SizeEstimate(long elements, long unknowns, long heapBytes, long nativeBytes) {
    /** A JVM with MPI, PETSc and compiled kernels. */
    private static final long IDLE_RANK_BYTES = 200L << 20;

    private static final int KRYLOV_VECTORS = 66;

    static SizeEstimate of(SimplexMesh mesh, FlowCase flow) {
        int n = mesh.dimension();
        long vertices = mesh.vertexCount();
        long cells = mesh.cellCount();
        long boundary = mesh.groups().patches().stream()
                .mapToLong(Groups.Patch::boundaryFacets)
                .sum();
        long edges = n == 1 ? cells : vertices + cells + (n == 3 ? boundary / 2 : 0); // by Euler's formula
        return switch (flow.time().method()) {
            case STEADY -> of(n + 2, cells, n + 1, vertices, vertices + 2 * edges);
            case FST -> of(n + 2, cells, 2 * n + 2, 2 * vertices, 4 * vertices + 8 * edges);
            case SST -> of(n + 2, cells * (n + 1), n + 2, 2 * vertices, 4 * vertices + 6 * edges);
        };
    }

    private static SizeEstimate of(int components, long elements, int elementNodes, long nodes, long blocks) {
        long unknowns = nodes * components;
        long matrix = blocks * (Double.BYTES * components * components + 2L * Integer.BYTES);
        long indices = elements * Integer.BYTES * elementNodes * (elementNodes + 4);
        long vectors = unknowns * Double.BYTES;
        return new SizeEstimate(
                elements, unknowns, matrix + indices + 16 * vectors, 2 * matrix + KRYLOV_VECTORS * vectors);
    }

    public long totalBytes(int ranks) {
        return heapBytes + nativeBytes + ranks * IDLE_RANK_BYTES;
    }

    public static String gigabytes(long bytes) {
        return String.format(Locale.ROOT, "%.1f GB", bytes * 1e-9);
    }
}
