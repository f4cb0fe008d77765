package org.pentaflow.jobs.launch;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.pentaflow.core.InputException;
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
        // By Euler's formula; a mesh of pentatopes has about two edges for every three cells.
        long edges =
                n == 1 ? cells : n == 4 ? 2 * cells / 3 + boundary : vertices + cells + (n == 3 ? boundary / 2 : 0);
        return switch (flow.time().method()) {
            case STEADY -> of(n + 2, cells, n + 1, vertices, vertices + 2 * edges);
            case FST -> of(n + 2, cells, 2 * n + 2, 2 * vertices, 4 * vertices + 8 * edges);
            case UST -> of(n + 1, cells, n + 1, vertices, vertices + 2 * edges);
            case SST -> {
                int[] factors = flow.refinement()
                        .factorsAt(
                                flow.motion().at(mesh.coordinates(), 0),
                                n,
                                flow.time().end() / flow.time().slabs() / 2);
                double mean = Arrays.stream(factors).average().orElse(1);
                yield of(
                        n + 2,
                        Arrays.stream(mesh.cells())
                                .mapToLong(vertex -> factors[vertex])
                                .sum(),
                        n + 2,
                        Math.round(vertices * (mean + 1)),
                        Math.round(vertices * (3 * mean + 1) + edges * (4 * mean + 2)));
            }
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

    /** Refuses a run whose data alone outgrow the memory, and warns of one that comes close. */
    public void checkFit(int ranks, long memoryBytes, Consumer<String> warnings) {
        String message = "this run needs about " + gigabytes(totalBytes(ranks)) + " of memory, and there are "
                + gigabytes(memoryBytes);
        if (heapBytes + nativeBytes > memoryBytes) {
            throw new InputException(message + "; use a coarser mesh, or more nodes");
        }
        if (totalBytes(ranks) > memoryBytes) {
            warnings.accept(message);
        }
    }

    public static String gigabytes(long bytes) {
        return String.format(Locale.ROOT, "%.1f GB", bytes * 1e-9);
    }
}
