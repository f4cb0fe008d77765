package org.pentaflow.cluster;

import java.util.Locale;

/**
 * The memory and placement of a job's ranks.
 *
 * @param ranksPerNode 0 leaves it to SLURM
 * @param rankBytes all that a rank needs, with its share of the command that starts it
 */
public record Allocation(int ranks, int ranksPerNode, long heapBytes, long rankBytes) {
    /** For ghosts, imbalance, and the arrays of set-up and output. */
    private static final double MARGIN = 2;

    private static final long SMALLEST_HEAP = 256L << 20;
    /** The JVM itself, MPI, and the libraries. */
    private static final long OVERHEAD = 300L << 20;
    /** The share of a node's memory that a job may ask for. */
    private static final double USABLE = 0.9;

    /**
     * If a node's memory cannot serve all of its cores, it gets fewer ranks.
     *
     * @param heapBytes the solver's Java data, over all ranks
     * @param nativeBytes PETSc's data, over all ranks
     * @param commandBytes what the command needs to load the whole mesh, on the first node
     */
    public static Allocation of(Site site, int ranks, long heapBytes, long nativeBytes, long commandBytes) {
        long heap = SMALLEST_HEAP + (long) (MARGIN * heapBytes / ranks);
        long rank = heap + OVERHEAD + (long) (MARGIN * nativeBytes / ranks);
        int perNode = Math.min(ranks, site.coresPerNode());
        if (site.bytesPerNode() > 0) {
            long fitting = (long) (USABLE * site.bytesPerNode() - commandBytes) / rank;
            if (fitting < 1) {
                throw new IllegalArgumentException(String.format(
                        Locale.ROOT,
                        "each of %d ranks needs %.1f GB, and a node has %.1f GB; ask for more ranks",
                        ranks,
                        1e-9 * (rank + commandBytes),
                        1e-9 * site.bytesPerNode()));
            }
            perNode = (int) Math.min(perNode, fitting);
        }
        return new Allocation(ranks, perNode, heap, rank + commandBytes / (perNode > 0 ? perNode : Math.min(ranks, 8)));
    }

    public int nodes() {
        return (ranks + ranksPerNode - 1) / ranksPerNode;
    }
}
