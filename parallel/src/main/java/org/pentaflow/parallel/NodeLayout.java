package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.pentaflow.core.carve.Origins;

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

    /**
     * Collective. The layout of other nodes, each of which belongs with one of these. Their owner must have all that any rank has.
     */
    public NodeLayout derive(Origins origins) {
        int[] parents = origins.parents();
        int own = (int) IntStream.of(parents).filter(parent -> parent < owned).count();
        int before = (int) comm.sumBefore(own);
        int[] questions = new int[3 * (parents.length - own)];
        for (int node = own; node < parents.length; node++) {
            questions[3 * (node - own)] = solverNumber(parents[node]);
            questions[3 * (node - own) + 1] = (int) (origins.tags()[node] >> 32);
            questions[3 * (node - own) + 2] = (int) origins.tags()[node];
        }
        Router router = new Router(
                comm,
                IntStream.range(own, parents.length)
                        .map(node -> owners.homeOf(solverNumber(parents[node])))
                        .toArray());
        int[] asked = router.send(questions, 3);
        int[] answers = new int[router.receivedCount()];
        Arrays.setAll(
                answers,
                k -> before
                        + Objects.checkIndex(
                                origins.find(asked[3 * k] - first, (long) asked[3 * k + 1] << 32 | asked[3 * k + 2]),
                                own));
        return new NodeLayout(comm, own, router.reply(answers, 1));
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
