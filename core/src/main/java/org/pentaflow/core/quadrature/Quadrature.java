package org.pentaflow.core.quadrature;

import java.util.Arrays;

/**
 * A rule on a simplex.
 *
 * @param barycentric {@code [point][corner]}
 * @param weights they sum to one
 */
public record Quadrature(double[][] barycentric, double[] weights) {
    /** The symmetric rule of degree 2, with one point near each corner. In one dimension it is Gauss's. */
    public static Quadrature degreeTwo(int dimension) {
        int corners = dimension + 1;
        double far = (1 - 1 / Math.sqrt(dimension + 2)) / corners;
        double[][] points = new double[corners][corners];
        double[] weights = new double[corners];
        for (int q = 0; q < corners; q++) {
            Arrays.fill(points[q], far);
            points[q][q] = 1 - dimension * far;
            weights[q] = 1.0 / corners;
        }
        return new Quadrature(points, weights);
    }

    /** The collapsed product of Gauss-Jacobi rules: {@code order^dimension} points, of degree 2 order - 1. */
    public static Quadrature collapsed(int dimension, int order) {
        double[][] points = {{1}};
        double[] weights = {1};
        for (int k = 1; k <= dimension; k++) {
            GaussJacobi line = new GaussJacobi(order, k - 1);
            double[][] nextPoints = new double[points.length * order][k + 1];
            double[] nextWeights = new double[nextPoints.length];
            for (int q = 0; q < nextPoints.length; q++) {
                double s = line.node(q % order);
                for (int a = 0; a < k; a++) {
                    nextPoints[q][a] = (1 - s) * points[q / order][a];
                }
                nextPoints[q][k] = s;
                nextWeights[q] = weights[q / order] * line.weight(q % order);
            }
            points = nextPoints;
            weights = nextWeights;
        }
        return new Quadrature(points, weights);
    }

    /** The smallest of our rules that is exact for polynomials of this degree. */
    public static Quadrature exactFor(int dimension, int degree) {
        return degree == 2 ? degreeTwo(dimension) : collapsed(dimension, degree / 2 + 1);
    }

    public int size() {
        return weights.length;
    }
}
