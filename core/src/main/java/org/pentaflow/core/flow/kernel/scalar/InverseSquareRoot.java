package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.kernel.Lanes;

/**
 * B^(-1/2) by the scaled Denman-Beavers iteration in product form. From M = B and Z = I:
 *
 * <pre>
 * f = (‖M⁻¹‖ / ‖M‖)^(1/2),   Z ← (√f / 2) Z (I + M⁻¹ / f),   M ← I/2 + (f M + M⁻¹ / f) / 4
 * </pre>
 *
 * Z M^(-1/2) = B^(-1/2) throughout, and M tends to I. Six steps reach 1e-10 at condition numbers up to 6e10.
 */
final class InverseSquareRoot extends Sized {
    private static final int MAX_STEPS = 6;
    /** Once ‖M - I‖² is below this, M^(-1/2) = (3I - M) / 2 to round-off. */
    private static final double CLOSE = 1e-13;

    private final Matrices matrices;
    private final double[] factor;
    private final double[] scaling = new double[1];
    private double[] root;
    private double[] nextRoot;

    InverseSquareRoot(int spaceDimension) {
        super(spaceDimension);
        matrices = new Matrices(spaceDimension);
        factor = new double[m * m];
        root = new double[m * m];
        nextRoot = new double[m * m];
    }

    /** Destroys its argument. The result is valid until the next call. */
    double[] of(double[] matrix) {
        for (int step = 0; step < MAX_STEPS; step++) {
            System.arraycopy(matrix, 0, factor, 0, factor.length);
            matrices.invert(factor);
            chooseScaling(matrix);
            advance(matrix);
            if (step == 0) {
                System.arraycopy(factor, 0, root, 0, root.length);
            } else {
                applyFactor();
            }
            if (isCloseToIdentity(matrix)) {
                break;
            }
        }
        setLastFactor(matrix);
        applyFactor();
        return root;
    }

    private void chooseScaling(double[] matrix) {
        double norm = 0;
        double inverseNorm = 0;
        for (int k = 0; k < m * m; k++) {
            norm += matrix[k] * matrix[k];
            inverseNorm += factor[k] * factor[k];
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

    private void applyFactor() {
        matrices.multiply(root, factor, m, nextRoot, 0);
        double[] spare = root;
        root = nextRoot;
        nextRoot = spare;
    }
}
