package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.SimplexTable;

/** A table over all ranks from sets of vertices, in any order, to numbers that are not negative. All is collective. */
public final class SimplexDirectory {
    private final Communicator comm;
    private final int corners;
    private final Router router;
    private final SimplexTable table;
    private final int[] firstEqual;
    private final int[] values;

    /** @param simplices {@code [entry][corner]}; entries may repeat */
    public SimplexDirectory(Communicator comm, int[] simplices, int corners, int[] values) {
        this.comm = comm;
        this.corners = corners;
        router = route(simplices);
        table = SimplexTable.of(router.send(simplices, corners), corners);
        firstEqual = table.firstEqual();
        this.values = router.send(values, 1);
    }

    /** For each of this rank's entries, the value of another with the same vertices, or -1. */
    int[] partners() {
        int[] partners = new int[values.length];
        Arrays.fill(partners, -1);
        for (int entry = 0; entry < values.length; entry++) {
            if (firstEqual[entry] != entry) {
                partners[entry] = values[firstEqual[entry]];
                partners[firstEqual[entry]] = values[entry];
            }
        }
        return router.reply(partners, 1);
    }

    /** For each simplex, the smallest value among its entries, or -1. */
    public int[] find(int[] simplices) {
        int[] smallest = values.clone();
        for (int entry = 0; entry < values.length; entry++) {
            smallest[firstEqual[entry]] = Math.min(smallest[firstEqual[entry]], values[entry]);
        }
        Router questions = route(simplices);
        int[] wanted = questions.send(simplices, corners);
        return questions.reply(
                IntStream.range(0, wanted.length / corners)
                        .map(k -> table.find(wanted, k * corners))
                        .map(entry -> entry < 0 ? -1 : smallest[entry])
                        .toArray(),
                1);
    }

    private Router route(int[] simplices) {
        int[] vertices = new int[corners];
        return new Router(
                comm,
                IntStream.range(0, simplices.length / corners)
                        .map(k -> {
                            System.arraycopy(simplices, k * corners, vertices, 0, corners);
                            return Math.floorMod(SimplexTable.hash(vertices), comm.size());
                        })
                        .toArray());
    }
}
