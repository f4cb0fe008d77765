package org.pentaflow.core.flow;

import java.util.List;
import java.util.Optional;

/**
 * The equations to solve and their data.
 *
 * @param boundaries entry {@code k - 1} is the condition on patch k; empty if the patch has no boundary facet
 */
public record FlowProblem(
        int spaceDimension,
        TimeMethod method,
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
}
