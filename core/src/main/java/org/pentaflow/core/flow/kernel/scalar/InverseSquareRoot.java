package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.kernel.Lanes;

/**
 * B^(-1/2) by the scaled Denman-Beavers iteration in product form. From M = B and any Z:
 *
 * <pre>
 * f = (‖M⁻¹‖ / ‖M‖)^(1/2),   Z ← (√f / 2) (I + M⁻¹ / f) Z,   M ← I/2 + (f M + M⁻¹ / f) / 4
 * </pre>
 *
 * M^(-1/2) Z never changes, and M tends to I. Six steps reach 1e-10 at condition numbers up to 6e10.
 */
final class InverseSquareRoot extends Sized {
    private static final int MAX_STEPS = 6;
    /** Once ‖M - I‖² is below this, M^(-1/2) = (3I - M) / 2 to round-off. */
    private static final double CLOSE = 1e-13;

    private final Matrices matrices;
    private final double[] factor;
    private final double[] scaling = new double[1];

    InverseSquareRoot(int spaceDimension) {
        super(spaceDimension);
        matrices = new Matrices(spaceDimension);
        factor = new double[m * m];
    }

    /** Multiplies the given number of columns of Z by B^(-1/2), and destroys B. */
    void apply(double[] matrix, double[] z, int columns) {
        for (int step = 0; step < MAX_STEPS; step++) {
            System.arraycopy(matrix, 0, factor, 0, factor.length);
            matrices.invert(factor);
            chooseScaling(matrix);
            advance(matrix);
            matrices.multiply(factor, z, columns, z, 0);
            if (isCloseToIdentity(matrix)) {
                break;
            }
        }
        setLastFactor(matrix);
        matrices.multiply(factor, z, columns, z, 0);
    }

    private void chooseScaling(double[] matrix) {
        double norm = 0;
        double inverseNorm = 0;
        for (int j = 0; j < m; j++) {
            double ofColumn = 0;
            double ofInverseColumn = 0;
            for (int i = 0; i < m; i++) {
                ofColumn += matrix[j * m + i] * matrix[j * m + i];
                ofInverseColumn += factor[j * m + i] * factor[j * m + i];
            }
            norm += ofColumn;
            inverseNorm += ofInverseColumn;
        }
        scaling[0] = Math.sqrt(Math.sqrt(inverseNorm / norm));
    }

    /** Updates M, and turns M⁻¹ into the factor of Z. */
    private void advance(double[] matrix) {
        double ofMatrix = 0.25 * scaling[0];
        double ofInverse = 0.25 / scaling[0];
        double halfRoot = 0.5 * Math.sqrt(scaling[0]);
        double inFactor = 4 * ofInverse * halfRoot;
        for (int k = 0; k < m * m; k++) {
            double inverse = factor[k];
            matrix[k] = ofMatrix * matrix[k] + ofInverse * inverse;
            factor[k] = inFactor * inverse;
        }
        for (int k = 0; k < m; k++) {
            matrix[k * m + k] += 0.5;
            factor[k * m + k] += halfRoot;
        }
    }

    private boolean isCloseToIdentity(double[] matrix) {
        double distance = 0;
        for (int j = 0; j < m; j++) {
            double ofColumn = 0;
            for (int i = 0; i < m; i++) {
                double difference = matrix[j * m + i] - (i == j ? 1 : 0);
                ofColumn += difference * difference;
            }
            distance += ofColumn;
        }
        return Lanes.all(distance < CLOSE);
    }

    private void setLastFactor(double[] matrix) {
        for (int k = 0; k < m * m; k++) {
            factor[k] = -0.5 * matrix[k];
        }
        for (int k = 0; k < m; k++) {
            factor[k * m + k] += 1.5;
        }
    }
}
