package org.pentaflow.core.algebra;

import java.util.stream.IntStream;

/** The reverse Cuthill-McKee order, which keeps neighbours close in memory and suits incomplete factorisation. */
public final class CuthillMcKee {
    private final BlockGraph graph;
    private final int[] queue;
    private final int[] visit;
    private int visits;

    private CuthillMcKee(BlockGraph graph) {
        this.graph = graph;
        queue = new int[graph.rows()];
        visit = new int[graph.rows()];
    }

    /** The rows in their new order. Columns that have no row are ignored. */
    public static int[] order(BlockGraph graph) {
        CuthillMcKee search = new CuthillMcKee(graph);
        int done = 0;
        for (int row = 0; row < graph.rows(); row++) {
            if (search.visit[row] == 0) {
                // Each sweep starts where the last one ended, so the third starts at the component's far edge.
                int end = search.sweep(row, done);
                search.sweep(search.queue[end - 1], done);
                done = search.sweep(search.queue[end - 1], done);
            }
        }
        return IntStream.range(0, graph.rows())
                .map(k -> search.queue[graph.rows() - 1 - k])
                .toArray();
    }

    /** Breadth first, with each row's new neighbours by rising degree. Returns the end of the queue. */
    private int sweep(int start, int first) {
        visit[start] = ++visits;
        queue[first] = start;
        int end = first + 1;
        for (int head = first; head < end; head++) {
            int added = end;
            for (int entry = graph.rowStart()[queue[head]]; entry < graph.rowStart()[queue[head] + 1]; entry++) {
                int next = graph.columns()[entry];
                if (next < visit.length && visit[next] != visits) {
                    visit[next] = visits;
                    int at = end++;
                    for (; at > added && degree(queue[at - 1]) > degree(next); at--) {
                        queue[at] = queue[at - 1];
                    }
                    queue[at] = next;
                }
            }
        }
        return end;
    }

    private int degree(int row) {
        return graph.rowStart()[row + 1] - graph.rowStart()[row];
    }
}
