package org.pentaflow.jobs.launch;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.pentaflow.core.InputException;
import org.pentaflow.core.adapt.Bound;
import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.core.dg.LagrangeBasis;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.refine.Refinement;
import org.pentaflow.parallel.CoarseLevel;
import org.pentaflow.solver.setup.Case;
import org.pentaflow.solver.setup.TimeSettings;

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
    private static final int OWN_VECTORS = 16;

    /** PETSc's vectors beside the Krylov basis, and the coarse level counted in vectors. */
    private static final int DG_WORK_VECTORS = 18;

    /** About the most distinct blocks that uniform refinement makes of one cell. */
    private static final long BLOCKS_OF_A_FAMILY = 2000;

    /** For each element, while one adapted mesh gives way to the next. */
    private static final long FOREST_BYTES = 300;

    static SizeEstimate of(SimplexMesh mesh, Refinement refinement, Case setup) {
        int d = mesh.dimension();
        long cells = (long) (mesh.cellCount() * refinement.growth(d));
        if (setup.equation() instanceof DgEquation equation) {
            boolean marches = setup.time().method() == TimeMethod.SST;
            int pieces = marches ? d + 1 : 1;
            boolean repeats = equation.repeatsBlocks()
                    && !setup.motion().isMoving()
                    && setup.solver().petsc().isEmpty();
            return ofDg(
                    marches ? d + 1 : d,
                    cells * pieces,
                    repeats ? BLOCKS_OF_A_FAMILY * mesh.cellCount() * pieces : Long.MAX_VALUE,
                    equation);
        }
        SizeEstimate given = ofFlow(mesh, refinement.levels(), setup);
        Bound bound = setup.bisection();
        return bound.adapts() ? given.grownTo(bound, d, setup.time()) : given;
    }

    /** The bound's unknowns, unless even the finest level everywhere has fewer. The nodes of local steps have up to half as many blocks again. */
    private SizeEstimate grownTo(Bound bound, int dimension, TimeSettings time) {
        double inTime = (double) time.nodesWith(time.factorAt(bound.levels())) / time.nodesWith(1);
        double growth = Math.max(
                1, Math.min((double) bound.mostUnknowns() / unknowns, Math.scalb(inTime, dimension * bound.levels())));
        double heavier = growth * (inTime > 1 ? 1.5 : 1);
        return new SizeEstimate(
                Math.round(heavier * elements),
                Math.round(growth * unknowns),
                Math.round(heavier * (heapBytes + FOREST_BYTES * elements)),
                Math.round(heavier * nativeBytes));
    }

    /** @param levels those of a uniform refinement */
    static SizeEstimate ofFlow(SimplexMesh mesh, int levels, Case setup) {
        int d = mesh.dimension();
        long cells = (long) mesh.cellCount() << (d * levels);
        long vertices = mesh.vertexCount();
        long boundary = mesh.groups().patches().stream()
                .mapToLong(Groups.Patch::boundaryFacets)
                .sum();
        for (int level = 0; level < levels; level++) {
            vertices += edges(d, vertices, (long) mesh.cellCount() << (d * level), boundary);
            boundary <<= d - 1;
        }
        return ofFlow(mesh, setup, vertices, edges(d, vertices, cells, boundary), cells);
    }

    /** By Euler's formula; a mesh of pentatopes has about two edges for every three cells. */
    private static long edges(int dimension, long vertices, long cells, long boundaryFacets) {
        return switch (dimension) {
            case 1 -> cells;
            case 2 -> vertices + cells - 1;
            case 3 -> vertices + cells + boundaryFacets / 2 - 1;
            default -> 2 * cells / 3 + boundaryFacets;
        };
    }

    /**
     * The unknowns include any that a boundary fixes.
     *
     * @param distinctBlocks a bound on the blocks that are stored
     */
    private static SizeEstimate ofDg(int dimension, long cells, long distinctBlocks, DgEquation equation) {
        int size = new LagrangeBasis(dimension, equation.degree()).size() * equation.components();
        long blocks = cells * (dimension + 2);
        long block = (long) Double.BYTES * size * size;
        long matrix = Math.min(blocks, distinctBlocks) * block + blocks * 2L * Integer.BYTES;
        long factors = distinctBlocks < blocks ? cells * block : matrix;
        long vectors = cells * size * Double.BYTES;
        long indices = cells * Integer.BYTES * (dimension + 1) * (dimension + 5);
        long krylov = distinctBlocks < blocks
                ? Math.min(KRYLOV_VECTORS, DG_WORK_VECTORS + 2L * CoarseLevel.restartFor(cells * size))
                : KRYLOV_VECTORS;
        return new SizeEstimate(
                cells, cells * size, matrix + indices + OWN_VECTORS * vectors, matrix + factors + krylov * vectors);
    }

    private static SizeEstimate ofFlow(SimplexMesh mesh, Case flow, long vertices, long edges, long cells) {
        int n = mesh.dimension();
        int m = flow.equation().components();
        return switch (flow.time().method()) {
            case STEADY -> of(m, cells, n + 1, vertices, vertices + 2 * edges);
            case FST -> of(m, cells, 2 * (n + 1), 2 * vertices, 4 * vertices + 8 * edges);
            case UST -> of(m, cells, n + 1, vertices, vertices + 2 * edges);
            case SST -> {
                int[] factors = flow.refinement()
                        .factorsAt(
                                flow.motion().at(mesh.coordinates(), 0),
                                n,
                                flow.time().end() / flow.time().slabs() / 2);
                double mean = Arrays.stream(factors).average().orElse(1);
                yield of(
                        m,
                        cells
                                / mesh.cellCount()
                                * Arrays.stream(mesh.cells())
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
        // The matrix in double precision and its factors in single; the pattern is held in Java, by PETSc and by the
        // factors.
        long matrix = blocks * ((long) (Double.BYTES + Float.BYTES) * components * components + 2L * Integer.BYTES);
        long indices = Integer.BYTES * (blocks + elements * (elementNodes + 4));
        long vectors = unknowns * Double.BYTES;
        return new SizeEstimate(elements, unknowns, indices + OWN_VECTORS * vectors, matrix + KRYLOV_VECTORS * vectors);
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
