package org.pentaflow.core.algebra;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Gathers a rank's nodes into small connected groups, which are the unknowns of a coarse level. */
public final class Aggregates {
    private Aggregates() {}

    /** The group of each row, counted from 0. Each grows breadth first; a small rest joins a neighbour. */
    public static int[] of(BlockGraph graph, int size) {
        int[] groups = new int[graph.rows()];
        Arrays.fill(groups, -1);
        IntArrayList members = new IntArrayList();
        int count = 0;
        for (int seed = 0; seed < groups.length; seed++) {
            if (groups[seed] < 0) {
                int beside = grow(graph, groups, seed, count, size, members);
                if (beside >= 0 && 2 * members.size() < size) {
                    IntStream.of(members.toArray()).forEach(member -> groups[member] = beside);
                } else {
                    count++;
                }
            }
        }
        return groups;
    }

    /** Returns an earlier group that this one touches, or -1. */
    private static int grow(BlockGraph graph, int[] groups, int seed, int group, int size, IntArrayList members) {
        int beside = -1;
        members.elementsCount = 0;
        members.add(seed);
        groups[seed] = group;
        for (int next = 0; next < members.size(); next++) {
            int row = members.get(next);
            for (int entry = graph.rowStart()[row]; entry < graph.rowStart()[row + 1]; entry++) {
                int other = graph.columns()[entry];
                if (other < groups.length && groups[other] < 0 && members.size() < size) {
                    groups[other] = group;
                    members.add(other);
                } else if (other < groups.length && groups[other] >= 0 && groups[other] != group) {
                    beside = groups[other];
                }
            }
        }
        return beside;
    }
}
