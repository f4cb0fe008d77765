package org.pentaflow.core.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The parts of a domain that share no unknown, numbered alike on all ranks.
 *
 * @param ofNode the part of each node, ghosts included
 */
public record Parts(int count, int[] ofNode) {
    /**
     * Collective. Each rank joins its own nodes, and then the lowest number in each part passes from rank to rank.
     *
     * @param nodes the graph's rows and their ghosts
     */
    public static Parts of(Ensemble ranks, Halo halo, BlockGraph graph, int nodes) {
        int[] roots = roots(graph, nodes);
        long first = ranks.sumBefore(graph.rows());
        double[] lowest = new double[nodes];
        Arrays.setAll(lowest, node -> first + roots[node]);
        boolean changed = true;
        while (changed) {
            halo.update(lowest, 1);
            double[] least = lowest.clone();
            for (int node = 0; node < nodes; node++) {
                least[roots[node]] = Math.min(least[roots[node]], lowest[node]);
            }
            changed = false;
            for (int node = 0; node < graph.rows(); node++) {
                changed |= least[roots[node]] < lowest[node];
                lowest[node] = least[roots[node]];
            }
            changed = ranks.any(changed);
        }
        double[] names = ranks.concatenate(IntStream.range(0, graph.rows())
                .filter(node -> lowest[node] == first + node)
                .mapToDouble(node -> lowest[node])
                .toArray());
        return new Parts(
                names.length,
                Arrays.stream(lowest)
                        .mapToInt(name -> Math.max(0, Arrays.binarySearch(names, name)))
                        .toArray());
    }

    /** Collective. The nodes that the graph joins to any of the seeds, ghosts included. */
    public static BitSet reached(Ensemble ranks, Halo halo, BlockGraph graph, int nodes, BitSet seeds) {
        int[] roots = roots(graph, nodes);
        BitSet reachedRoots = new BitSet();
        seeds.stream().forEach(node -> reachedRoots.set(roots[node]));
        double[] flags = new double[nodes];
        int before = -1;
        while (ranks.any(reachedRoots.cardinality() > before)) {
            before = reachedRoots.cardinality();
            Arrays.setAll(flags, node -> reachedRoots.get(roots[node]) ? 1 : 0);
            halo.update(flags, 1);
            IntStream.range(0, nodes).filter(node -> flags[node] > 0).forEach(node -> reachedRoots.set(roots[node]));
        }
        BitSet reached = new BitSet();
        IntStream.range(0, nodes).filter(node -> flags[node] > 0).forEach(reached::set);
        return reached;
    }

    public int of(int node) {
        return ofNode[node];
    }

    /** For each node, the lowest one that this rank's rows join it to. */
    private static int[] roots(BlockGraph graph, int nodes) {
        int[] parents = IntStream.range(0, nodes).toArray();
        for (int row = 0; row < graph.rows(); row++) {
            for (int entry = graph.rowStart()[row]; entry < graph.rowStart()[row + 1]; entry++) {
                int own = root(parents, row);
                int other = root(parents, graph.columns()[entry]);
                parents[Math.max(own, other)] = Math.min(own, other);
            }
        }
        Arrays.setAll(parents, node -> root(parents, node));
        return parents;
    }

    private static int root(int[] parents, int node) {
        int at = node;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
