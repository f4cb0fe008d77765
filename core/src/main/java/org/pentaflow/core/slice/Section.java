package org.pentaflow.core.slice;

import java.util.Arrays;
import org.pentaflow.core.mesh.SimplexMesh;

/**
 * A mesh of one dimension less, cut out of another. Each of its vertices lies on an edge, or at a vertex, of that one.
 *
 * @param ends for each vertex, the two ends of its edge; they are equal at a vertex
 * @param shares how far each vertex is from the first end to the second
 * @param parents the cell from which each cell was cut
 */
public record Section(SimplexMesh mesh, int[] ends, double[] shares, int[] parents) {
    /** Values at the section's vertices, from {@code width} values at each vertex of the mesh that was cut. */
    public double[] interpolate(double[] atVertices, int width) {
        return interpolate(ends, shares, atVertices, width);
    }

    /** For a cut at one time: the velocity of each vertex along its edge, as that time passes. */
    public double[] vertexVelocities(double[] spaceTimeCoordinates) {
        int n = mesh.dimension();
        double[] velocities = new double[shares.length * n];
        Arrays.setAll(velocities, at -> {
            int from = ends[at / n * 2] * (n + 1);
            int to = ends[at / n * 2 + 1] * (n + 1);
            return from == to
                    ? 0
                    : (spaceTimeCoordinates[to + at % n] - spaceTimeCoordinates[from + at % n])
                            / (spaceTimeCoordinates[to + n] - spaceTimeCoordinates[from + n]);
        });
        return velocities;
    }

    /** The barycentric coordinates of a cell's corner in its parent. */
    public double[] inParent(SimplexMesh cut, int cell, int corner) {
        int vertex = mesh.vertex(cell, corner);
        double[] barycentric = new double[cut.corners()];
        for (int a = 0; a < barycentric.length; a++) {
            int end = cut.vertex(parents[cell], a);
            barycentric[a] = (end == ends[2 * vertex] ? 1 - shares[vertex] : 0)
                    + (end == ends[2 * vertex + 1] ? shares[vertex] : 0);
        }
        return barycentric;
    }

    static double[] interpolate(int[] ends, double[] shares, double[] atVertices, int width) {
        double[] values = new double[shares.length * width];
        Arrays.setAll(values, at -> {
            double from = atVertices[ends[at / width * 2] * width + at % width];
            return from + shares[at / width] * (atVertices[ends[at / width * 2 + 1] * width + at % width] - from);
        });
        return values;
    }
}
