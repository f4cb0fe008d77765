package org.pentaflow.core.mesh;

import java.util.Arrays;

/** The geometry of one simplex at a time. Reuse an instance: {@link #load} allocates nothing. */
public final class Simplex {
    private final int dimension;
    private final double[] corners;
    private final double[] edges;
    private final double[] gradients;
    private double signedMeasure;
    /** Many callers want the measure alone. */
    private boolean hasGradients;

    public Simplex(int dimension) {
        this.dimension = dimension;
        corners = new double[(dimension + 1) * dimension];
        edges = new double[dimension * dimension];
        gradients = new double[(dimension + 1) * dimension];
    }

    public Simplex load(SimplexMesh mesh, int cell) {
        return load(mesh.coordinates(), mesh.cells(), cell * (dimension + 1));
    }

    /** Takes the simplex whose vertex numbers start at {@code vertices[first]}. */
    public Simplex load(double[] coordinates, int[] vertices, int first) {
        return load(coordinates, dimension, vertices, first);
    }

    /** As above, from the leading axes of points that have {@code stride} coordinates each. */
    public Simplex load(double[] coordinates, int stride, int[] vertices, int first) {
        int d = dimension;
        for (int a = 0; a <= d; a++) {
            System.arraycopy(coordinates, vertices[first + a] * stride, corners, a * d, d);
        }
        for (int i = 0; i < d; i++) {
            for (int a = 0; a < d; a++) {
                edges[i * d + a] = corners[(a + 1) * d + i] - corners[i];
            }
        }
        hasGradients = false;
        signedMeasure = switch (d) {
            case 1 -> edges[0];
            case 2 -> minor(0, 0, 1) / 2;
            case 3 -> (edges[0] * minor(1, 1, 2) + edges[1] * minor(1, 2, 0) + edges[2] * minor(1, 0, 1)) / 6;
            default -> computeGradients();
        };
        return this;
    }

    public double measure() {
        return Math.abs(signedMeasure);
    }

    public double signedMeasure() {
        return signedMeasure;
    }

    public double coordinate(int corner, int axis) {
        return corners[corner * dimension + axis];
    }

    public double squaredDistance(int corner, int other) {
        double sum = 0;
        for (int i = 0; i < dimension; i++) {
            double difference = coordinate(corner, i) - coordinate(other, i);
            sum += difference * difference;
        }
        return sum;
    }

    /** The derivative of a corner's barycentric coordinate. Meaningless if the measure is zero. */
    public double gradient(int corner, int axis) {
        if (!hasGradients) {
            computeGradients();
        }
        return gradients[corner * dimension + axis];
    }

    /** The outward unit normal of the facet opposite a corner, times that facet's measure. */
    public double facetVector(int corner, int axis) {
        return -dimension * measure() * gradient(corner, axis);
    }

    public double barycentric(int corner, double[] point) {
        double value = corner == 0 ? 1 : 0;
        for (int i = 0; i < dimension; i++) {
            value += gradient(corner, i) * (point[i] - corners[i]);
        }
        return value;
    }

    /** Of a row of the edges and the next. */
    private double minor(int row, int a, int b) {
        int at = row * dimension;
        return edges[at + a] * edges[at + dimension + b] - edges[at + b] * edges[at + dimension + a];
    }

    /** Edge a + 1 is column a, so row a of the inverse is the gradient of barycentric coordinate a + 1. Returns the measure. */
    private double computeGradients() {
        int d = dimension;
        Arrays.fill(gradients, 0);
        for (int i = 0; i < d; i++) {
            gradients[(i + 1) * d + i] = 1;
        }
        double measure = invertEdges();
        for (int i = 0; i < d; i++) {
            measure /= i + 1;
            for (int a = 1; a <= d; a++) {
                gradients[i] -= gradients[a * d + i];
            }
        }
        hasGradients = true;
        return measure;
    }

    /** Gauss-Jordan with row pivoting; returns the determinant. */
    private double invertEdges() {
        int d = dimension;
        double determinant = 1;
        for (int k = 0; k < d; k++) {
            int best = k;
            for (int i = k + 1; i < d; i++) {
                if (Math.abs(edges[i * d + k]) > Math.abs(edges[best * d + k])) {
                    best = i;
                }
            }
            if (best != k) {
                swapRows(edges, k, best);
                swapRows(gradients, k + 1, best + 1);
                determinant = -determinant;
            }
            double pivot = edges[k * d + k];
            if (pivot == 0) {
                return 0;
            }
            determinant *= pivot;
            double reciprocal = 1 / pivot;
            for (int j = 0; j < d; j++) {
                edges[k * d + j] *= reciprocal;
                gradients[(k + 1) * d + j] *= reciprocal;
            }
            for (int i = 0; i < d; i++) {
                double factor = edges[i * d + k];
                for (int j = 0; i != k && j < d; j++) {
                    edges[i * d + j] -= factor * edges[k * d + j];
                    gradients[(i + 1) * d + j] -= factor * gradients[(k + 1) * d + j];
                }
            }
        }
        return determinant;
    }

    private void swapRows(double[] matrix, int first, int second) {
        for (int j = 0; j < dimension; j++) {
            double kept = matrix[first * dimension + j];
            matrix[first * dimension + j] = matrix[second * dimension + j];
            matrix[second * dimension + j] = kept;
        }
    }
}
