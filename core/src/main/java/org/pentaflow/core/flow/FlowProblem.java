package org.pentaflow.core.flow;

import java.util.List;
import java.util.Optional;

/**
 * The equations to solve and their data.
 *
 * @param inverseEstimate C in the viscous part of τ
 * @param tauPerCell whether τ is taken once, at the centroid, rather than at each quadrature point
 * @param boundaries entry {@code k - 1} is the condition on patch k; empty if the patch has no boundary facet
 */
public record FlowProblem(
        int spaceDimension,
        TimeMethod method,
        Gas gas,
        double inverseEstimate,
        boolean tauPerCell,
        FlowFields initial,
        FlowFields source,
        List<Optional<FlowBoundary>> boundaries) {

    /** C = (n + 1)² (n + 2). */
    public static double defaultInverseEstimate(int spaceDimension) {
        return (spaceDimension + 1) * (spaceDimension + 1) * (spaceDimension + 2);
    }

    /** The unknowns at a node: p, u_1..u_n, T. */
    public int components() {
        return spaceDimension + 2;
    }

    /** The condition on a facet with a positive label. */
    public FlowBoundary boundary(int label) {
        return boundaries.get(label - 1).orElseThrow();
    }
}
