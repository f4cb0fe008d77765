package org.pentaflow.parallel;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Evens out the cells that the ranks compute. A cell is computed by every rank that owns one of its vertices, which a
 * graph partitioner does not count. So a busy rank hands vertices on its border to its idler neighbours.
 */
final class Balancer {
    /** A rank closes this share of its lead over a neighbour in one round, as others give to that one too. */
    private static final double SHARE = 0.3;

    /** @param waste the work that the receiver gains, less what this rank loses */
    private record Move(int vertex, int receiver, long lost, long waste) {}

    private final int rank;
    private final int corners;
    private final int[] vertices;
    private final int[] owners;
    private final int[] work;

    /** For each own vertex, where it stands among the corners. */
    private final Map<Integer, IntArrayList> uses = new TreeMap<>();

    /** The arrays are of this rank's cells: each corner's global vertex and its owner, and each cell's work. */
    Balancer(int rank, int corners, int[] vertices, int[] owners, int[] work) {
        this.rank = rank;
        this.corners = corners;
        this.vertices = vertices;
        this.owners = owners;
        this.work = work;
        for (int at = 0; at < owners.length; at++) {
            if (owners[at] == rank) {
                uses.computeIfAbsent(vertices[at], vertex -> new IntArrayList()).add(at);
            }
        }
    }

    /** Pairs of a vertex and its new owner. */
    int[] moves(long[] loads) {
        IntArrayList moves = new IntArrayList();
        Map<Integer, Long> given = new HashMap<>();
        long load = loads[rank];
        PriorityQueue<Move> queue = new PriorityQueue<>(Comparator.comparingLong(Move::waste)
                .thenComparingInt(Move::vertex)
                .thenComparingInt(Move::receiver));
        uses.forEach((vertex, places) -> IntStream.of(places.toArray())
                .flatMap(at -> Arrays.stream(owners, at - at % corners, at - at % corners + corners))
                .filter(other -> loads[other] < loads[rank])
                .distinct()
                .forEach(other -> queue.add(weigh(vertex, other))));
        for (Move planned = queue.poll(); planned != null; planned = queue.poll()) {
            if (!uses.containsKey(planned.vertex) || uses.size() == 1) {
                continue;
            }
            Move move = weigh(planned.vertex, planned.receiver);
            long gained = given.getOrDefault(move.receiver, 0L) + move.lost + move.waste;
            if (move.waste > planned.waste) {
                queue.add(move);
            } else if (move.lost > 0
                    && gained <= SHARE * (loads[rank] - loads[move.receiver])
                    && loads[move.receiver] + gained < load - move.lost) {
                IntStream.of(placesOf(move.vertex)).forEach(at -> owners[at] = move.receiver);
                uses.remove(move.vertex);
                given.put(move.receiver, gained);
                load -= move.lost;
                moves.add(move.vertex, move.receiver);
            }
        }
        return moves.toArray();
    }

    private Move weigh(int vertex, int receiver) {
        long lost = 0;
        long gained = 0;
        for (int place : placesOf(vertex)) {
            boolean stays = false;
            boolean known = false;
            for (int at = place - place % corners; at < place - place % corners + corners; at++) {
                stays |= owners[at] == rank && vertices[at] != vertex;
                known |= owners[at] == receiver;
            }
            lost += stays ? 0 : work[place / corners];
            gained += known ? 0 : work[place / corners];
        }
        return new Move(vertex, receiver, lost, gained - lost);
    }

    private int[] placesOf(int vertex) {
        return Objects.requireNonNull(uses.get(vertex)).toArray();
    }
}
