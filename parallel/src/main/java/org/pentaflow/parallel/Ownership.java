package org.pentaflow.parallel;

import java.util.stream.IntStream;

/**
 * A rank's vertices or cells in the solver's order.
 *
 * @param rows their global numbers: the owned ones as given, then the ghosts by their owners' order
 */
record Ownership(int[] rows, NodeLayout layout) {
    /** Collective. */
    static Ownership of(Communicator comm, Slices slices, int[] owned, int[] ghosts) {
        int before = (int) comm.sumBefore(owned.length);
        int[] numbers = new Directory(comm, slices, owned)
                .store(IntStream.range(before, before + owned.length).toArray(), 1);
        int[] ghostNumbers = new Directory(comm, slices, ghosts).fetch(numbers, 1);
        int[] order = Orders.ascending(ghostNumbers);
        return new Ownership(
                Orders.concat(owned, Orders.permute(ghosts, order)),
                new NodeLayout(comm, owned.length, Orders.permute(ghostNumbers, order)));
    }
}
