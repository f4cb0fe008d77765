package org.pentaflow.core.flow.kernel.scalar;

/**
 * Products and inverses of m × m matrices, column-major, for m = 3, 4 or 5. A column is held in five variables, so that
 * it stays in registers.
 */
final class Matrices extends Sized {
    Matrices(int spaceDimension) {
        super(spaceDimension);
    }

    /** Sets the given number of columns of C, from {@code cAt}, to A B. C may be B. */
    void multiply(double[] a, double[] b, int columns, double[] c, int cAt) {
        for (int j = 0; j < columns; j++) {
            double c0 = 0;
            double c1 = 0;
            double c2 = 0;
            double c3 = 0;
            double c4 = 0;
            for (int k = 0; k < m; k++) {
                double factor = b[j * m + k];
                c0 += a[k * m] * factor;
                c1 += a[k * m + 1] * factor;
                c2 += a[k * m + 2] * factor;
                if (m > 3) {
                    c3 += a[k * m + 3] * factor;
                }
                if (m > 4) {
                    c4 += a[k * m + 4] * factor;
                }
            }
            int column = cAt + j * m;
            c[column] = c0;
            c[column + 1] = c1;
            c[column + 2] = c2;
            if (m > 3) {
                c[column + 3] = c3;
            }
            if (m > 4) {
                c[column + 4] = c4;
            }
        }
    }

    /** C += Σ_q A_q B_q, for {@code count} consecutive matrices in each of A and B. */
    void addProducts(double[] a, int aAt, double[] b, int bAt, int count, double[] c, int cAt) {
        for (int j = 0; j < m; j++) {
            int column = cAt + j * m;
            double c0 = c[column];
            double c1 = c[column + 1];
            double c2 = c[column + 2];
            double c3 = m > 3 ? c[column + 3] : 0;
            double c4 = m > 4 ? c[column + 4] : 0;
            for (int q = 0; q < count; q++) {
                for (int k = 0; k < m; k++) {
                    double factor = b[bAt + (q * m + j) * m + k];
                    int from = aAt + (q * m + k) * m;
                    c0 += a[from] * factor;
                    c1 += a[from + 1] * factor;
                    c2 += a[from + 2] * factor;
                    if (m > 3) {
                        c3 += a[from + 3] * factor;
                    }
                    if (m > 4) {
                        c4 += a[from + 4] * factor;
                    }
                }
            }
            c[column] = c0;
            c[column + 1] = c1;
            c[column + 2] = c2;
            if (m > 3) {
                c[column + 3] = c3;
            }
            if (m > 4) {
                c[column + 4] = c4;
            }
        }
    }

    /** In place, by Gauss-Jordan on the columns with no pivoting: for matrices close to symmetric positive definite. */
    void invert(double[] a) {
        for (int k = 0; k < m; k++) {
            double reciprocal = 1 / a[k * m + k];
            a[k * m + k] = 1;
            for (int i = 0; i < m; i++) {
                a[k * m + i] *= reciprocal;
            }
            eliminate(a, k);
        }
    }

    private void eliminate(double[] a, int k) {
        double p0 = a[k * m];
        double p1 = a[k * m + 1];
        double p2 = a[k * m + 2];
        double p3 = m > 3 ? a[k * m + 3] : 0;
        double p4 = m > 4 ? a[k * m + 4] : 0;
        for (int j = 0; j < m; j++) {
            if (j != k) {
                double factor = -a[j * m + k];
                a[j * m + k] = 0;
                a[j * m] += factor * p0;
                a[j * m + 1] += factor * p1;
                a[j * m + 2] += factor * p2;
                if (m > 3) {
                    a[j * m + 3] += factor * p3;
                }
                if (m > 4) {
                    a[j * m + 4] += factor * p4;
                }
            }
        }
    }
}
