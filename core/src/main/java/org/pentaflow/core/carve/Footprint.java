package org.pentaflow.core.carve;

/**
 * What the moving bodies make of each vertex of a mesh at one time. It depends on that time alone, so the top of a slab is
 * the bottom of the next.
 *
 * @param sides as in {@link Crossings}
 * @param bodyOf for a vertex inside or on a body, which
 * @param coordinates with some vertices moved onto the surface
 */
public record Footprint(double time, int[] sides, int[] bodyOf, double[] coordinates) {
    /** Whether the vertex lies in the domain, off the surface. */
    public boolean isFree(int vertex) {
        return sides[vertex] == Crossings.OUTSIDE;
    }
}
