package org.pentaflow.core.flow.kernel.scalar;

import java.util.Arrays;
import org.pentaflow.core.flow.Gas;

/**
 * The stabilisation matrix τ = (G_qr Â_q Â_r + C² G_ij G_kl K̂_ik K̂_lj)^(-1/2), a time that acts on changes of U.
 *
 * <p>In SI units the bracket is too ill-conditioned to take a root of, so τ = X B^(-1/2) X⁻¹, in variables that make
 * the inviscid Â_i symmetric. With a = √(RT), b = a √(γ - 1) and β_ij = b δ_ij - s_ij / (ρ √e), Â_i becomes u_i I plus
 * the entries [0, i] = [i, 0] = a, [i, E] = b and [E, j] = β_ij.
 */
final class Tau extends Sized {
    /** τ. */
    final double[] matrix;

    private final double gasConstant;
    private final double rootOfGammaLessOne;
    private final double inverseEstimate;
    private final double heatFactor;
    private final double shift;
    private final double[] metric;
    private final InverseSquareRoot inverseSquareRoot;
    /** With g the spatial block of G: tr g, g:g, and (g:g) I + (13/9) tr(g) g - (2/3) g². */
    private final double[] trace = new double[1];

    private final double[] normSquared = new double[1];
    private final double[] viscousMetric;

    /** a, 1/a, b and 1/ρ. */
    private final double[] isothermalSpeed = new double[1];

    private final double[] perSpeed = new double[1];
    private final double[] thermalSpeed = new double[1];
    private final double[] specificVolume = new double[1];
    private final double[] beta;
    /** G_iq v_q with v = (u, 1). */
    private final double[] metricVelocity;
    /** B. */
    private final double[] bracket;

    /**
     * @param metric G, which the caller refills for each element
     * @param singular whether B may be singular, as it is at rest in steady inviscid flow
     */
    Tau(int spaceDimension, Gas gas, double inverseEstimate, double[] metric, boolean singular) {
        super(spaceDimension);
        gasConstant = gas.gasConstant();
        rootOfGammaLessOne = Math.sqrt(gas.gamma() - 1);
        this.inverseEstimate = inverseEstimate;
        heatFactor = Math.pow(gas.gamma() / gas.prandtl(), 2);
        shift = singular ? 1e-12 : 0;
        this.metric = metric;
        inverseSquareRoot = new InverseSquareRoot(spaceDimension);
        matrix = new double[m * m];
        viscousMetric = new double[n * n];
        beta = new double[n * n];
        metricVelocity = new double[axes];
        bracket = new double[m * m];
    }

    void metricChanged() {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < n; i++) {
            sum += metric[i * axes + i];
            for (int j = 0; j < n; j++) {
                squares += metric[i * axes + j] * metric[i * axes + j];
            }
        }
        trace[0] = sum;
        normSquared[0] = squares;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double square = 0;
                for (int k = 0; k < n; k++) {
                    square += metric[i * axes + k] * metric[k * axes + j];
                }
                viscousMetric[i * n + j] = 13.0 / 9 * sum * metric[i * axes + j] - 2.0 / 3 * square;
            }
            viscousMetric[i * n + i] += squares;
        }
    }

    /** Sets {@link #matrix}. */
    void evaluate(GasPoint point) {
        Arrays.fill(matrix, 0);
        for (int c = 0; c < m; c++) {
            matrix[c * m + c] = 1;
        }
        apply(point, matrix, m);
    }

    /** Multiplies the given number of columns by τ. For one, that is much cheaper than forming τ. */
    void apply(GasPoint point, double[] z, int columns) {
        computeSpeeds(point);
        setAcousticTerms();
        setVelocityBlock();
        addAdvection(point.value);
        addDiffusion(point.viscosity);
        if (shift > 0) {
            shiftDiagonal();
        }
        for (int column = 0; column < columns; column++) {
            toSymmetric(point.value, z, column * m);
        }
        inverseSquareRoot.apply(bracket, z, columns);
        for (int column = 0; column < columns; column++) {
            fromSymmetric(point.value, z, column * m);
        }
    }

    private void computeSpeeds(GasPoint point) {
        isothermalSpeed[0] = Math.sqrt(gasConstant * point.value[energy]);
        perSpeed[0] = 1 / isothermalSpeed[0];
        thermalSpeed[0] = rootOfGammaLessOne * isothermalSpeed[0];
        specificVolume[0] = 1 / point.density[0];
        double stressFactor = -rootOfGammaLessOne * point.viscosity[0] * specificVolume[0] * perSpeed[0];
        for (int k = 0; k < n * n; k++) {
            beta[k] = stressFactor * point.strain[k];
        }
        for (int i = 0; i < n; i++) {
            beta[i * n + i] += thermalSpeed[0];
        }
    }

    private void setAcousticTerms() {
        double a = isothermalSpeed[0];
        double b = thermalSpeed[0];
        double metricDotBeta = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                metricDotBeta += metric[i * axes + j] * beta[i * n + j];
            }
        }
        bracket[0] = a * a * trace[0];
        bracket[energy * m] = a * b * trace[0];
        bracket[energy] = a * metricDotBeta;
        bracket[energy * m + energy] = b * metricDotBeta;
    }

    /** a² g + b g β. */
    private void setVelocityBlock() {
        double squaredSpeed = isothermalSpeed[0] * isothermalSpeed[0];
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                double product = 0;
                for (int k = 0; k < n; k++) {
                    product += metric[i * axes + k] * beta[k * n + j];
                }
                bracket[(1 + j) * m + 1 + i] = squaredSpeed * metric[i * axes + j] + thermalSpeed[0] * product;
            }
        }
    }

    /** (v·Gv) I, and the terms that mix advection with sound. */
    private void addAdvection(double[] y) {
        for (int q = 0; q < axes; q++) {
            double sum = metric[q * axes + n];
            for (int i = 0; i < n; i++) {
                sum += metric[q * axes + i] * y[1 + i];
            }
            metricVelocity[q] = sum;
        }
        double advection = metricVelocity[n];
        for (int j = 0; j < n; j++) {
            advection += metricVelocity[j] * y[1 + j];
            double acoustic = 2 * isothermalSpeed[0] * metricVelocity[j];
            bracket[1 + j] = acoustic;
            bracket[(1 + j) * m] = acoustic;
            bracket[energy * m + 1 + j] = rootOfGammaLessOne * acoustic;
            double thermal = 0;
            for (int i = 0; i < n; i++) {
                thermal += metricVelocity[i] * beta[i * n + j];
            }
            bracket[(1 + j) * m + energy] = 2 * thermal;
        }
        for (int c = 0; c < m; c++) {
            bracket[c * m + c] += advection;
        }
    }

    private void addDiffusion(double[] viscosity) {
        double rate = inverseEstimate * viscosity[0] * specificVolume[0];
        double squared = rate * rate;
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                bracket[(1 + j) * m + 1 + i] += squared * viscousMetric[i * n + j];
            }
        }
        bracket[energy * m + energy] += heatFactor * squared * normSquared[0];
    }

    private void shiftDiagonal() {
        double sum = 0;
        for (int c = 0; c < m; c++) {
            sum += bracket[c * m + c];
        }
        for (int c = 0; c < m; c++) {
            bracket[c * m + c] += shift * sum;
        }
    }

    /** Multiplies by ρ X⁻¹: its first column is (a, -u, -√e), and the rest of its diagonal (1, …, 1, 1/√e). */
    private void toSymmetric(double[] y, double[] z, int at) {
        double mass = z[at];
        z[at] = isothermalSpeed[0] * mass;
        for (int j = 1; j <= n; j++) {
            z[at + j] -= y[j] * mass;
        }
        z[at + energy] =
                rootOfGammaLessOne * perSpeed[0] * z[at + energy] - 1 / rootOfGammaLessOne * isothermalSpeed[0] * mass;
    }

    /** Multiplies by X / ρ: its first column is (1, u, e) / a, and the rest of its diagonal (1, …, 1, √e). */
    private void fromSymmetric(double[] y, double[] z, int at) {
        double rootEnergy = 1 / rootOfGammaLessOne * isothermalSpeed[0];
        double mass = perSpeed[0] * z[at];
        z[at] = mass;
        for (int j = 1; j <= n; j++) {
            z[at + j] += y[j] * mass;
        }
        z[at + energy] = rootEnergy * (z[at + energy] + rootEnergy * mass);
    }
}
