package org.pentaflow.core.equation;

import java.util.Set;

/** Gives every rank a small part of the boundary whole, as it is at the start of the run. */
public interface BoundarySurfaces {
    /**
     * Facets in space.
     *
     * @param points {@code [vertex][axis]}
     * @param facets {@code [facet][corner]}
     * @param inward {@code [facet][axis]}, a vector from a corner into the domain
     * @param isOnRim by vertex
     */
    record Surface(int spaceDimension, double[] points, int[] facets, double[] inward, boolean[] isOnRim) {}

    /**
     * Collective.
     *
     * @param rimLabels those of the facets whose vertices count as the rim
     */
    Surface gather(Set<Integer> labels, Set<Integer> rimLabels);
}
