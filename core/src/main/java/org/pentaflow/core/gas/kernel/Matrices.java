package org.pentaflow.core.gas.kernel;

/** Products and inverses of m × m matrices. */
final class Matrices extends GasSized {
    Matrices(int spaceDimension) {
        super(spaceDimension);
    }

    /** y = A x, for the vectors that start at the given places. */
    void multiply(double[] a, double[] x, int xFrom, double[] y, int yFrom) {
        for (int row = 0; row < m; row++) {
            double sum = a[at(row, 0)] * x[xFrom];
            for (int k = 1; k < m; k++) {
                sum += a[at(row, k)] * x[xFrom + k];
            }
            y[yFrom + row] = sum;
        }
    }

    /** By Gauss-Jordan with no pivoting: for matrices close to symmetric positive definite. */
    void invert(double[] a, double[] inverse) {
        for (int k = 0; k < area; k++) {
            inverse[k] = a[k];
        }
        for (int pivot = 0; pivot < m; pivot++) {
            double reciprocal = 1 / inverse[at(pivot, pivot)];
            inverse[at(pivot, pivot)] = 1;
            for (int row = 0; row < m; row++) {
                inverse[at(row, pivot)] *= reciprocal;
            }
            for (int column = 0; column < m; column++) {
                double factor = inverse[at(pivot, column)];
                for (int row = 0; row < m; row++) {
                    if (column != pivot) {
                        inverse[at(row, column)] =
                                (row == pivot ? 0 : inverse[at(row, column)]) - factor * inverse[at(row, pivot)];
                    }
                }
            }
        }
    }

    /** ‖A - s I‖², in Frobenius's norm. */
    double squaredDistance(double[] a, double s) {
        double sum = 0;
        for (int column = 0; column < m; column++) {
            double ofColumn = 0;
            for (int row = 0; row < m; row++) {
                double entry = row == column ? a[at(row, column)] - s : a[at(row, column)];
                ofColumn += entry * entry;
            }
            sum += ofColumn;
        }
        return sum;
    }
}
