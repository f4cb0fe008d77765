package org.pentaflow.core.gas.kernel;

import org.pentaflow.core.supg.Lanes;

/**
 * B^(-1/2) Z by the scaled Denman-Beavers iteration in product form. From M = B:
 *
 * <pre>f = (‖M⁻¹‖ / ‖M‖)^(1/2),   Z ← (√f / 2) (I + M⁻¹ / f) Z,   M ← I/2 + (f M + M⁻¹ / f) / 4</pre>
 *
 * M^(-1/2) Z never changes, and M tends to I from above. Once it is near, a series finishes. Each element stops on its
 * own, so its result does not depend on the rest of its batch.
 */
final class InverseSquareRoot extends GasSized {
    /** The ‖M - I‖ at which the series takes over. Its error is then below 1e-5. */
    static final double USUAL_REACH = 0.35;

    /** They reach 1e-10 at condition numbers up to 6e10. */
    private static final int MOST_STEPS = 6;

    private static final int TERMS = 5;

    /** B, which {@link #apply} destroys. */
    final double[] matrix = new double[area];

    private final Matrices matrices;
    private final double squaredReach;
    /** The series is about the middle of the eigenvalues' range. */
    private final double perCentre;

    private final double[] inverse = new double[area];
    private final double[] product = new double[m];
    private final double[] sum = new double[m];

    InverseSquareRoot(int spaceDimension, double reach) {
        super(spaceDimension);
        matrices = new Matrices(n);
        squaredReach = reach * reach;
        perCentre = 1 / (1 + reach / 2);
    }

    /** Multiplies the given number of columns of Z. */
    void apply(double[] z, int columns) {
        double squaredFactor = perCentre;
        double distance = squaredReach;
        for (int step = 0; step < MOST_STEPS; step++) {
            boolean near = distance < squaredReach;
            if (Lanes.all(near)) {
                break;
            }
            matrices.invert(matrix, inverse);
            double f = Math.sqrt(Math.sqrt(matrices.squaredDistance(inverse, 0) / matrices.squaredDistance(matrix, 0)));
            double ofMatrix = near ? 1 : 0.25 * f;
            double ofInverse = near ? 0 : 0.25 / f;
            squaredFactor *= ofMatrix;
            for (int k = 0; k < area; k++) {
                matrix[k] = ofMatrix * matrix[k] + ofInverse * inverse[k];
            }
            for (int c = 0; c < m; c++) {
                matrix[at(c, c)] += near ? 0 : 0.5;
            }
            for (int column = 0; column < columns; column++) {
                matrices.multiply(inverse, z, column * m, product, 0);
                for (int c = 0; c < m; c++) {
                    z[column * m + c] += 4 * ofInverse * product[c];
                }
            }
            distance = matrices.squaredDistance(matrix, 1);
        }
        for (int column = 0; column < columns; column++) {
            finish(z, column * m, Math.sqrt(squaredFactor));
        }
    }

    /** (I + X)^(-1/2) = I - (1/2) X (I - (3/4) X (I - (5/6) X …)), with I + X = M over the centre. */
    private void finish(double[] z, int from, double factor) {
        for (int c = 0; c < m; c++) {
            sum[c] = z[from + c];
        }
        for (int term = TERMS; term > 0; term--) {
            matrices.multiply(matrix, sum, 0, product, 0);
            for (int c = 0; c < m; c++) {
                sum[c] = z[from + c] - (1 - 0.5 / term) * (perCentre * product[c] - sum[c]);
            }
        }
        for (int c = 0; c < m; c++) {
            z[from + c] = factor * sum[c];
        }
    }
}
