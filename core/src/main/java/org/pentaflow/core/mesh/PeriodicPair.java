package org.pentaflow.core.mesh;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Two sides of a mesh, by their labels, that one translation lays onto each other.
 *
 * @param shift from the first to the second, over the axes of space; empty until it has been found
 */
public record PeriodicPair(Set<Integer> from, Set<Integer> to, double[] shift) {
    /** Points are the same within this share of the mesh's extent along each axis. */
    public static final double TOLERANCE = 1e-7;

    public boolean holds(int label) {
        return from.contains(label) || to.contains(label);
    }

    /** With the shift between the boxes round the two sides. */
    public PeriodicPair between(Bounds first, Bounds second, int spaceDimension) {
        double[] found = new double[spaceDimension];
        Arrays.setAll(
                found, axis -> (second.low()[axis] - first.low()[axis] + second.high()[axis] - first.high()[axis]) / 2);
        return new PeriodicPair(from, to, found);
    }

    /** The vertices of each facet with one of the labels, {@code [facet][corner]}. */
    public static int[] facets(int[] cells, int[] facetLabels, int corners, Set<Integer> labels) {
        return IntStream.range(0, cells.length)
                .filter(facet -> facetLabels[facet] != 0 && labels.contains(facetLabels[facet]))
                .flatMap(facet -> IntStream.range(1, corners)
                        .map(step -> cells[facet - facet % corners + (facet + step) % corners]))
                .toArray();
    }

    /** Points in shares of the mesh's extents, for a {@link PointMatch}. Those of the first side are shifted. */
    public double[] comparable(double[] points, boolean isFirst, Bounds mesh) {
        int d = mesh.low().length;
        double[] scaled = new double[points.length];
        Arrays.setAll(
                scaled,
                at -> (points[at] + (isFirst && at % d < shift.length ? shift[at % d] : 0) - mesh.low()[at % d])
                        / mesh.extent(at % d));
        return scaled;
    }
}
