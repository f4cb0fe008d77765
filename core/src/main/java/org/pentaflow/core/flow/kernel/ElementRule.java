package org.pentaflow.core.flow.kernel;

import java.util.Arrays;
import org.pentaflow.core.quadrature.Quadrature;
import org.pentaflow.core.slab.ElementType;

/**
 * Quadrature points of degree 2 in an element or on one of its facets, and the shape functions there. The points come
 * in layers that share their spatial gradients: one layer for a simplex, one per Gauss time for a prism. After them
 * stands the centroid, with no weight.
 */
public final class ElementRule {
    private final ElementType type;
    private final int nodes;
    private final int corners;
    private final int pointsPerLayer;
    private final int points;
    private final double[][] barycentric;
    private final double[] timeFractions;
    private final double[] values;

    private ElementRule(ElementType type, int spaceDimension, int skippedCorners) {
        this.type = type;
        nodes = type.nodes(spaceDimension);
        corners = type.simplexDimension(spaceDimension) + 1;
        pointsPerLayer = corners - skippedCorners;
        points = pointsPerLayer * nodes / corners;
        barycentric = new double[points + 1][corners];
        timeFractions = new double[points + 1];
        double[][] inLayer = Quadrature.degreeTwo(pointsPerLayer - 1).barycentric();
        double[][] inTime = Quadrature.degreeTwo(1).barycentric();
        for (int q = 0; q < points; q++) {
            System.arraycopy(inLayer[q % pointsPerLayer], 0, barycentric[q], skippedCorners, pointsPerLayer);
            timeFractions[q] = inTime[q / pointsPerLayer][1];
        }
        Arrays.fill(barycentric[points], 1.0 / corners);
        timeFractions[points] = 0.5;
        values = new double[(points + 1) * nodes];
        for (int q = 0; q <= points; q++) {
            for (int a = 0; a < nodes; a++) {
                double inTimeFactor = a < corners ? 1 - timeFractions[q] : timeFractions[q];
                values[q * nodes + a] = barycentric[q][a % corners] * (type == ElementType.PRISM ? inTimeFactor : 1);
            }
        }
    }

    public static ElementRule inside(ElementType type, int spaceDimension) {
        return new ElementRule(type, spaceDimension, 0);
    }

    /** On the facet opposite the first node; for a prism, opposite its first vertical edge. */
    public static ElementRule onSide(ElementType type, int spaceDimension) {
        return new ElementRule(type, spaceDimension, 1);
    }

    public ElementType type() {
        return type;
    }

    public int nodes() {
        return nodes;
    }

    /** The corners of the simplex that the first nodes span. */
    public int corners() {
        return corners;
    }

    public int points() {
        return points;
    }

    public int pointsPerLayer() {
        return pointsPerLayer;
    }

    public int centroid() {
        return points;
    }

    /** Each point's share of the measure. */
    public double weight() {
        return 1.0 / points;
    }

    /** N_a at a point. */
    public double value(int point, int node) {
        return values[point * nodes + node];
    }

    public double barycentric(int point, int corner) {
        return barycentric[point][corner];
    }

    /** For a prism: θ, from 0 at the bottom to 1 at the top. */
    public double timeFraction(int point) {
        return timeFractions[point];
    }

    /** Interpolates nodal values to a point, for the element whose nodes start at {@code elements[first]}. */
    public void interpolate(int point, double[] atNodes, int[] elements, int first, double[] value) {
        Arrays.fill(value, 0);
        for (int a = 0; a < nodes; a++) {
            for (int c = 0; c < value.length; c++) {
                value[c] += value(point, a) * atNodes[elements[first + a] * value.length + c];
            }
        }
    }
}
