package org.pentaflow.core.flow;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The equations to solve and their data.
 *
 * @param boundaries entry {@code k - 1} is the condition on patch k; empty if the patch has no boundary facet
 */
public record FlowProblem(
        int spaceDimension,
        TimeMethod method,
        boolean meshMoves,
        Gas gas,
        FlowScheme scheme,
        FlowFields initial,
        FlowFields source,
        List<Optional<FlowBoundary>> boundaries) {

    /** The unknowns at a node: p, u_1..u_n, T. */
    public int components() {
        return spaceDimension + 2;
    }

    /** The condition on a facet with a positive label. */
    public FlowBoundary boundary(int label) {
        return boundaries.get(label - 1).orElseThrow();
    }

    /** Whether a boundary may move, slide, blow or suck. */
    public boolean hasActiveWalls() {
        return meshMoves || method == TimeMethod.UST || conditions().anyMatch(FlowBoundary::isDrivenWall);
    }

    /** Whether no boundary and no source sets how much gas there is. */
    public boolean isClosed() {
        return !source.has(0) && conditions().allMatch(FlowBoundary::isSolid);
    }

    public Stream<FlowBoundary> conditions() {
        return boundaries.stream().flatMap(Optional::stream);
    }
}
