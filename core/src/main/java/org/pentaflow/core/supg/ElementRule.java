package org.pentaflow.core.supg;

import java.util.Arrays;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.quadrature.Quadrature;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;

/**
 * Quadrature points of degree 2 in an element or on one of its facets, and the shape functions there. The points come
 * in layers that share their spatial gradients: one layer for a simplex, one per Gauss time for a prism. After them
 * stand the centroid and the centre of each layer.
 */
public final class ElementRule {
    private final boolean prism;
    private final int nodes;
    private final int corners;
    private final int pointsPerLayer;
    private final int points;

    @Uniform
    private final double[] barycentric;

    @Uniform
    private final double[] timeFractions;

    @Uniform
    private final double[] values;

    private ElementRule(ElementType type, int spaceDimension, int skippedCorners) {
        prism = type == ElementType.PRISM;
        nodes = type.nodes(spaceDimension);
        corners = type.simplexDimension(spaceDimension) + 1;
        pointsPerLayer = corners - skippedCorners;
        points = pointsPerLayer * layers();
        int places = points + 1 + layers();
        barycentric = new double[places * corners];
        timeFractions = new double[places];
        double[][] inLayer = Quadrature.degreeTwo(pointsPerLayer - 1).barycentric();
        double[][] inTime = Quadrature.degreeTwo(1).barycentric();
        for (int q = 0; q < points; q++) {
            System.arraycopy(inLayer[q % pointsPerLayer], 0, barycentric, q * corners + skippedCorners, pointsPerLayer);
            timeFractions[q] = inTime[q / pointsPerLayer][1];
            timeFractions[layerCentre(q / pointsPerLayer)] = timeFractions[q];
        }
        for (int place = points; place < places; place++) {
            Arrays.fill(barycentric, place * corners + skippedCorners, (place + 1) * corners, 1.0 / pointsPerLayer);
        }
        timeFractions[centroid()] = 0.5;
        values = new double[places * nodes];
        Arrays.setAll(values, at -> barycentric(at / nodes, at % corners) * inTime(at / nodes, at % nodes / corners));
    }

    public static ElementRule inside(ElementType type, int spaceDimension) {
        return new ElementRule(type, spaceDimension, 0);
    }

    /** On the facet opposite the first node; for a prism, opposite its first vertical edge. */
    public static ElementRule onSide(ElementType type, int spaceDimension) {
        return new ElementRule(type, spaceDimension, 1);
    }

    public boolean isPrism() {
        return prism;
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

    /** Also the number of levels in time, each with its own corners. */
    public int layers() {
        return prism ? 2 : 1;
    }

    public int pointsPerLayer() {
        return pointsPerLayer;
    }

    public int centroid() {
        return points;
    }

    public int layerCentre(int layer) {
        return points + 1 + layer;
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
        return barycentric[point * corners + corner];
    }

    /** The factor of N_a beside the barycentric coordinate: for a prism 1 - θ at the bottom level, and θ at the top. */
    public double inTime(int point, int level) {
        return !prism ? 1 : level == 0 ? 1 - timeFractions[point] : timeFractions[point];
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

    /** The girth at a point, for the element whose nodes start at {@code elements[first]}. */
    public double girth(int point, Symmetry symmetry, Slab slab, int[] elements, int first) {
        if (symmetry == Symmetry.NONE) {
            return 1;
        }
        double sum = 0;
        for (int a = 0; a < nodes; a++) {
            sum += value(point, a)
                    * symmetry.girthAt(slab.coordinates(), elements[first + a] * (slab.spaceDimension() + 1));
        }
        return sum;
    }

    /** Fills {@code [element][point][component]} with the fields' values, as far as it reaches. Absent ones are zero. */
    public void evaluate(Fields fields, int components, Slab slab, int[] elements, double startTime, double[] values) {
        int n = slab.spaceDimension();
        double[] point = new double[n + 1];
        for (int at = 0; at < values.length / components; at++) {
            interpolate(at % points, slab.coordinates(), elements, at / points * nodes, point);
            for (int c = 0; c < components; c++) {
                values[at * components + c] = fields.has(c) ? fields.get(c).at(point, 0, n, startTime + point[n]) : 0;
            }
        }
    }
}
