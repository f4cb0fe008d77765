package org.pentaflow.core.refine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One diagonal in each of a pentatope's five facets, after Neumüller and Steinbach. If the diagonals form a connected
 * graph, a cycle or a tree, they determine 16 children; otherwise no 16 children fit them.
 */
final class Fixing {
    static final int COUNT = 243;
    private static final int FACETS = 5;
    private static final int ALL = 0b11111;

    /** The two ends of each facet's diagonal. */
    private final int[][] diagonals = new int[FACETS][];

    /** @param code in base 3, the choice of diagonal in facet 0 first */
    Fixing(int code) {
        for (int facet = 0, rest = code; facet < FACETS; facet++, rest /= 3) {
            diagonals[facet] = Decomposition.diagonal(ALL ^ 1 << facet, rest % 3);
        }
    }

    int[] diagonal(int facet) {
        return diagonals[facet];
    }

    boolean isConnected() {
        Set<Integer> reached = new HashSet<>(Set.of(diagonals[0][0]));
        for (int sweep = 0; sweep < FACETS; sweep++) {
            for (int[] diagonal : diagonals) {
                if (reached.contains(diagonal[0]) || reached.contains(diagonal[1])) {
                    reached.addAll(List.of(diagonal[0], diagonal[1]));
                }
            }
        }
        return reached.size() == nodesWithout(-1).length;
    }

    /** The facets whose diagonal has an end that no other has. A cycle has none. */
    List<Integer> leaves() {
        return IntStream.range(0, FACETS)
                .filter(facet -> nodesWithout(facet).length < nodesWithout(-1).length)
                .boxed()
                .toList();
    }

    Decomposition decomposition() {
        List<int[]> children = Decomposition.corners(4);
        boolean special = false;
        for (int i = 0; i < FACETS; i++) {
            for (int j = i + 1; j < FACETS; j++) {
                if (!special && isSpecial(i, j)) {
                    special = true;
                    children.addAll(List.of(nodesWithout(i), nodesWithout(j)));
                } else {
                    children.add(Stream.of(commonMidpoints(i, j), diagonals[i], diagonals[j])
                            .flatMapToInt(IntStream::of)
                            .distinct()
                            .toArray());
                }
            }
        }
        if (leaves().isEmpty()) {
            children.add(nodesWithout(-1));
        }
        return new Decomposition(children);
    }

    /** In a tree, one pair of leaves gives two children in place of its usual one. */
    private boolean isSpecial(int i, int j) {
        List<Integer> others = new ArrayList<>(leaves());
        if (!others.containsAll(List.of(i, j))) {
            return false;
        }
        others.removeAll(List.of(i, j));
        return others.size() == 1
                ? meet(diagonals[others.get(0)], commonMidpoints(i, j))
                : meet(diagonals[i], diagonals[j]);
    }

    private int[] nodesWithout(int facet) {
        return IntStream.range(0, FACETS)
                .filter(other -> other != facet)
                .flatMap(other -> IntStream.of(diagonals[other]))
                .distinct()
                .toArray();
    }

    private static int[] commonMidpoints(int i, int j) {
        return IntStream.range(0, ALL)
                .filter(node -> Integer.bitCount(node) == 2 && (node & (1 << i | 1 << j)) == 0)
                .toArray();
    }

    private static boolean meet(int[] nodes, int[] others) {
        return IntStream.of(nodes).anyMatch(node -> IntStream.of(others).anyMatch(other -> other == node));
    }
}
