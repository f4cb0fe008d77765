package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A rank's owned and ghost nodes. The solver numbers the owned nodes of rank 0 first, then those of rank 1, and so on.
 * Arrays by node hold the owned nodes, then the ghosts. The constructor and the updates are collective.
 */
public final class NodeLayout {
    private final Communicator comm;
    private final int owned;
    private final int first;
    private final int[] ghosts;
    private final Directory owners;

    /** @param ghosts their numbers in the solver, ascending; then those of any periodic images */
    public NodeLayout(Communicator comm, int owned, int[] ghosts) {
        this.comm = comm;
        this.owned = owned;
        this.ghosts = ghosts;
        owners = Directory.ofRuns(comm, owned, ghosts);
        first = (int) comm.sumBefore(owned);
    }

    public int owned() {
        return owned;
    }

    public int ghostCount() {
        return ghosts.length;
    }

    public int solverNumber(int node) {
        return node < owned ? first + node : ghosts[node - owned];
    }

    public void updateGhosts(double[] values, int width) {
        System.arraycopy(owners.fetch(values, width), 0, values, owned * width, ghosts.length * width);
    }

    public void updateGhosts(int[] values, int width) {
        System.arraycopy(owners.fetch(values, width), 0, values, owned * width, ghosts.length * width);
    }

    /** Collective. The layout in which each node, ghosts included, has become the given number of nodes. */
    public NodeLayout expand(int[] counts) {
        int expanded = Arrays.stream(counts, 0, owned).sum();
        int[] starts = Communicator.starts(counts);
        int before = (int) comm.sumBefore(expanded);
        Arrays.setAll(starts, node -> starts[node] + before);
        updateGhosts(starts, 1);
        int[] expandedGhosts = IntStream.range(owned, counts.length)
                .flatMap(node -> IntStream.range(starts[node], starts[node] + counts[node]))
                .toArray();
        return new NodeLayout(comm, expanded, expandedGhosts);
    }
}
