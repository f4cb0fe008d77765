package org.pentaflow.solver.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.pentaflow.core.Timings;
import org.pentaflow.io.text.Json;
import org.pentaflow.parallel.Communicator;

/**
 * The size of a slab, and this rank's share of it.
 *
 * @param elements over all ranks, each counted once
 * @param unknowns over all ranks
 * @param computedElements those that this rank assembles
 */
public record Workload(long elements, long unknowns, int computedElements, int ownedNodes, int ghostNodes) {
    /** Collective. The largest share of the elements over the mean share. */
    public double imbalance(Communicator comm) {
        return comm.max(computedElements) * comm.size() / comm.sum((double) computedElements);
    }

    /** Collective. */
    Map<String, Object> summary(Communicator comm, Timings timings, Host machine) {
        System.gc();
        long liveHeap =
                Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        long host = machine.nodeName().hashCode();
        long neighbours = Arrays.stream(comm.allGather(host))
                .filter(other -> other == host)
                .count();
        return Json.object(
                "oversubscribed",
                comm.any(neighbours > machine.cores()),
                "imbalance",
                imbalance(comm),
                "ghost_share",
                comm.sum((double) ghostNodes) / comm.sum((double) ownedNodes + ghostNodes),
                "elements",
                perRank(comm, computedElements),
                "assembly_seconds",
                comm.allGather(timings.seconds(Timings.Phase.ASSEMBLY)),
                "heap_bytes",
                perRank(comm, liveHeap),
                "peak_bytes",
                perRank(comm, machine.peakBytes()));
    }

    private static List<Long> perRank(Communicator comm, long value) {
        return Arrays.stream(comm.allGather(value)).boxed().toList();
    }
}
