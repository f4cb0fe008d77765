package org.pentaflow.core.flow.kernel.scalar;

import java.util.Arrays;
import org.pentaflow.core.flow.Gas;

/**
 * The stabilisation matrix τ, a time that acts on changes of U. In SI units its bracket is too ill-conditioned to take a
 * root of, so it is formed in variables X⁻¹ dU that make the inviscid Â_i symmetric:
 *
 * <pre>τ = X D B^(-1/2) D X⁻¹,    B = G_qr (D Â_q D)(D Â_r D) + C² G_ij G_kl (D K̂_ik D)(D K̂_lj D)</pre>
 *
 * There Â_i = u_i I + c (e ê_iᵀ + ê_i eᵀ) + ê_E σ_ij ê_jᵀ, with the direction of pressure e = (1, 0, …, 0, √(γ - 1)) / √γ
 * and σ_ij = -s_ij / (ρ √(c_v T)). D = I + (β - 1) e eᵀ slows sound to the speed of the flow, with v = (u, 1):
 *
 * <pre>β² = min(1, n v·Gv / (c² tr g) + M₀²)</pre>
 */
final class Tau extends Sized {
    /** τ. */
    final double[] matrix;

    /** M₀. With 1, D = I. */
    double machFloor = 1;

    private final double gasConstant;
    private final double rootOfGamma;
    /** The two entries of e. */
    private final double inDensity;

    private final double inTemperature;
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

    /** a = √(RT), 1/a and 1/ρ. */
    private final double[] isothermalSpeed = new double[1];

    private final double[] perSpeed = new double[1];

    private final double[] specificVolume = new double[1];
    /** σ. */
    private final double[] stress;
    /** v·Gv, β and βc. */
    private final double[] advection = new double[1];

    private final double[] beta = new double[1];
    private final double[] slowSound = new double[1];
    /** The two entries of D ê_E. */
    private final double[] heating = new double[2];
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
        rootOfGamma = Math.sqrt(gas.gamma());
        inDensity = 1 / rootOfGamma;
        inTemperature = rootOfGammaLessOne / rootOfGamma;
        this.inverseEstimate = inverseEstimate;
        heatFactor = Math.pow(gas.gamma() / gas.prandtl(), 2);
        shift = singular ? 1e-12 : 0;
        this.metric = metric;
        inverseSquareRoot = new InverseSquareRoot(spaceDimension);
        matrix = new double[m * m];
        viscousMetric = new double[n * n];
        stress = new double[n * n];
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
        computeAdvection(point.value);
        chooseBeta();
        setThermalBlock();
        setVelocityBlock();
        setMixedBlocks();
        addDiffusion(point.viscosity);
        if (shift > 0) {
            shiftDiagonal();
        }
        for (int column = 0; column < columns; column++) {
            toSymmetric(point.value, z, column * m);
            precondition(z, column * m);
        }
        inverseSquareRoot.apply(bracket, z, columns);
        for (int column = 0; column < columns; column++) {
            precondition(z, column * m);
            fromSymmetric(point.value, z, column * m);
        }
    }

    private void computeSpeeds(GasPoint point) {
        isothermalSpeed[0] = Math.sqrt(gasConstant * point.value[energy]);
        perSpeed[0] = 1 / isothermalSpeed[0];

        specificVolume[0] = 1 / point.density[0];
        double stressFactor = -rootOfGammaLessOne * point.viscosity[0] * specificVolume[0] * perSpeed[0];
        for (int k = 0; k < n * n; k++) {
            stress[k] = stressFactor * point.strain[k];
        }
    }

    private void computeAdvection(double[] y) {
        for (int q = 0; q < axes; q++) {
            double sum = metric[q * axes + n];
            for (int i = 0; i < n; i++) {
                sum += metric[q * axes + i] * y[1 + i];
            }
            metricVelocity[q] = sum;
        }
        double sum = metricVelocity[n];
        for (int j = 0; j < n; j++) {
            sum += metricVelocity[j] * y[1 + j];
        }
        advection[0] = sum;
    }

    private void chooseBeta() {
        double sound = rootOfGamma * isothermalSpeed[0];
        double squared = n * advection[0] / (sound * sound * trace[0]) + machFloor * machFloor;
        beta[0] = Math.sqrt(Math.min(squared, 1));
        slowSound[0] = beta[0] * sound;
        heating[0] = (beta[0] - 1) * inTemperature * inDensity;
        heating[1] = (beta[0] - 1) * inTemperature * inTemperature + 1;
    }

    /** The rows and columns 0 and E: (v·Gv) D⁴ + βc (βc tr(g) e + (g:σ) D ê_E) eᵀ. */
    private void setThermalBlock() {
        double work = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                work += metric[i * axes + j] * stress[i * n + j];
            }
        }
        double squared = beta[0] * beta[0];
        double along = advection[0] * (squared * squared - 1) + slowSound[0] * slowSound[0] * trace[0];
        double first = along * inDensity + slowSound[0] * work * heating[0];
        double last = along * inTemperature + slowSound[0] * work * heating[1];
        bracket[0] = advection[0] + first * inDensity;
        bracket[energy] = last * inDensity;
        bracket[energy * m] = first * inTemperature;
        bracket[energy * m + energy] = advection[0] + last * inTemperature;
    }

    /** (v·Gv) I + βc (βc g + (e·D ê_E) g σ). */
    private void setVelocityBlock() {
        double ofMetric = slowSound[0] * slowSound[0];
        double ofStress = slowSound[0] * beta[0] * inTemperature;
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                double product = 0;
                for (int k = 0; k < n; k++) {
                    product += metric[i * axes + k] * stress[k * n + j];
                }
                bracket[(1 + j) * m + 1 + i] = ofMetric * metric[i * axes + j] + ofStress * product;
            }
            bracket[(1 + j) * m + 1 + j] += advection[0];
        }
    }

    /** Row j is (1 + β²) βc (Gv)_j eᵀ. Column j is its transpose, plus (Gv)_i σ_ij (I + D²) D ê_E. */
    private void setMixedBlocks() {
        double squared = beta[0] * beta[0];
        double along = (squared - 1) * beta[0] * inTemperature;
        for (int j = 0; j < n; j++) {
            double acoustic = (1 + squared) * slowSound[0] * metricVelocity[j];
            double work = 0;
            for (int i = 0; i < n; i++) {
                work += metricVelocity[i] * stress[i * n + j];
            }
            bracket[1 + j] = acoustic * inDensity;
            bracket[energy * m + 1 + j] = acoustic * inTemperature;
            bracket[(1 + j) * m] = (acoustic + work * along) * inDensity + 2 * work * heating[0];
            bracket[(1 + j) * m + energy] = (acoustic + work * along) * inTemperature + 2 * work * heating[1];
        }
    }

    /** Multiplies by D. */
    private void precondition(double[] z, int at) {
        double change = (beta[0] - 1) * (inDensity * z[at] + inTemperature * z[at + energy]);
        z[at] += inDensity * change;
        z[at + energy] += inTemperature * change;
    }

    private void addDiffusion(double[] viscosity) {
        double rate = inverseEstimate * viscosity[0] * specificVolume[0];
        double squared = rate * rate;
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < n; i++) {
                bracket[(1 + j) * m + 1 + i] += squared * viscousMetric[i * n + j];
            }
        }
        double conduction = heatFactor * squared * normSquared[0] * (heating[0] * heating[0] + heating[1] * heating[1]);
        bracket[0] += conduction * heating[0] * heating[0];
        bracket[energy] += conduction * heating[0] * heating[1];
        bracket[energy * m] += conduction * heating[0] * heating[1];
        bracket[energy * m + energy] += conduction * heating[1] * heating[1];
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
