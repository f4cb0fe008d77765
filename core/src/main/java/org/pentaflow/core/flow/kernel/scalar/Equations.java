package org.pentaflow.core.flow.kernel.scalar;

/**
 * The Navier-Stokes equations at a point, without their second derivatives, for U = (ρ, ρu, ρe):
 *
 * <pre>Res = U_,t + (u_i U)_,i + (0, p_,j, p u_i,i - s_ij u_j,i) - S = A_q Y_,q - S</pre>
 *
 * where q runs over space and time, and A_t = A0 = ∂U/∂Y.
 */
final class Equations extends Sized {
    /** Res. */
    final double[] residual;

    private final GasPoint point;
    private final double gammaLessOne;
    /** ρe / p. */
    private final double energyPerPressure;
    /** (ρe + p) / p. */
    private final double enthalpyPerPressure;
    /** DY/Dt = Y_,t + u_i Y_,i. */
    private final double[] materialRate;
    /** ρ_,t + (ρ u_i)_,i. */
    private final double[] continuity = new double[1];
    /** ∂Res/∂Y at a fixed gradient. */
    private final double[] residualByValue;

    Equations(int spaceDimension, GasPoint point) {
        super(spaceDimension);
        this.point = point;
        gammaLessOne = point.gas.gamma() - 1;
        energyPerPressure = 1 / gammaLessOne;
        enthalpyPerPressure = energyPerPressure + 1;
        residual = new double[m];
        materialRate = new double[m];
        residualByValue = new double[m * m];
    }

    /** Sets U. */
    void conserved(double[] values) {
        values[0] = point.density[0];
        for (int j = 1; j <= n; j++) {
            values[j] = point.density[0] * point.value[j];
        }
        values[energy] = energyPerPressure * point.value[0];
    }

    /** Sets Res, with the source that starts at {@code at}. */
    void computeResidual(double[] source, int at) {
        computeMaterialRate();
        double[] y = point.value;
        double mass = point.densityByPressure[0] * materialRate[0]
                + point.densityByTemperature[0] * materialRate[energy]
                + point.density[0] * point.divergence[0];
        continuity[0] = mass;
        residual[0] = mass - source[at];
        for (int j = 1; j <= n; j++) {
            residual[j] = point.gradient[j - 1] - source[at + j] + y[j] * mass + point.density[0] * materialRate[j];
        }
        residual[energy] = energyPerPressure * materialRate[0]
                + enthalpyPerPressure * y[0] * point.divergence[0]
                - point.viscosity[0] * point.dissipation[0]
                - source[at + energy];
    }

    /** Prepares {@link #residualDerivative}; call it after {@link #computeResidual}. */
    void linearise() {
        lineariseMassAndEnergy();
        for (int j = 1; j <= n; j++) {
            double velocity = point.value[j];
            residualByValue[j] = velocity * residualByValue[0] + point.densityByPressure[0] * materialRate[j];
            for (int k = 1; k <= n; k++) {
                residualByValue[k * m + j] =
                        velocity * residualByValue[k * m] + point.density[0] * point.gradient[j * axes + k - 1];
            }
            residualByValue[j * m + j] += continuity[0];
            residualByValue[energy * m + j] =
                    velocity * residualByValue[energy * m] + point.densityByTemperature[0] * materialRate[j];
        }
    }

    /**
     * ∂Res/∂Y_b = N_b,q A_q + N_b ∂Res/∂Y. The stress power is quadratic in ∇u, so its part of A counts twice.
     *
     * @param directional N_b,q A_q
     * @param gradient holds N_b,q from {@code at}
     */
    void residualDerivative(double[] directional, double shape, double[] gradient, int at, double[] out, int outAt) {
        for (int k = 0; k < m * m; k++) {
            out[outAt + k] = directional[k] + shape * residualByValue[k];
        }
        subtractStressPower(gradient, at, out, outAt);
    }

    /** The matrix k_q A_q, for the space-time vector k that starts at {@code at}. */
    void directional(double[] k, int at, double[] matrix) {
        advective(k, at, matrix);
        for (int j = 1; j <= n; j++) {
            matrix[j] += k[at + j - 1];
            matrix[j * m + energy] += point.value[0] * k[at + j - 1];
        }
        subtractStressPower(k, at, matrix, 0);
    }

    /** Its part ∂(k_q v_q U)/∂Y, with v = (u, 1). */
    void advective(double[] k, int at, double[] matrix) {
        double[] y = point.value;
        double rate = k[at + n];
        for (int i = 0; i < n; i++) {
            rate += y[1 + i] * k[at + i];
            matrix[(1 + i) * m] = point.density[0] * k[at + i];
            matrix[(1 + i) * m + energy] = energyPerPressure * y[0] * k[at + i];
        }
        matrix[0] = rate * point.densityByPressure[0];
        matrix[energy * m] = rate * point.densityByTemperature[0];
        matrix[energy] = rate * energyPerPressure;
        matrix[energy * m + energy] = 0;
        for (int j = 1; j <= n; j++) {
            for (int column = 0; column < m; column++) {
                matrix[column * m + j] = y[j] * matrix[column * m];
            }
            matrix[j * m + j] += rate * point.density[0];
        }
    }

    /** Sets {@code flux[axis][component]} to A_q z, for a change z of Y. */
    void fluxChange(double[] z, double[] flux) {
        double[] y = point.value;
        int time = n * m;
        double density = point.densityByPressure[0] * z[0] + point.densityByTemperature[0] * z[energy];
        flux[time] = density;
        for (int j = 1; j <= n; j++) {
            flux[time + j] = y[j] * density + point.density[0] * z[j];
        }
        flux[time + energy] = energyPerPressure * z[0];
        for (int i = 0; i < n; i++) {
            spatialFluxChange(z, i, flux);
        }
    }

    /** z = A0⁻¹ dU, for the m values that start at {@code at} in both arrays. */
    void primitiveChange(double[] conserved, double[] z, int at) {
        double volume = 1 / point.density[0];
        double mass = conserved[at];
        double pressure = gammaLessOne * conserved[at + energy];
        z[at] = pressure;
        for (int j = 1; j <= n; j++) {
            z[at + j] = volume * (conserved[at + j] - point.value[j] * mass);
        }
        z[at + energy] = volume * point.value[energy] * (point.densityByPressure[0] * pressure - mass);
    }

    private void computeMaterialRate() {
        for (int c = 0; c < m; c++) {
            double rate = point.gradient[c * axes + n];
            for (int i = 0; i < n; i++) {
                rate += point.value[1 + i] * point.gradient[c * axes + i];
            }
            materialRate[c] = rate;
        }
    }

    private void lineariseMassAndEnergy() {
        double heating = materialRate[energy] * point.perTemperature[0];
        residualByValue[0] = point.densityByPressure[0] * (point.divergence[0] - heating);
        residualByValue[energy] = enthalpyPerPressure * point.divergence[0];
        for (int k = 0; k < n; k++) {
            residualByValue[(1 + k) * m] = point.densityByPressure[0] * point.gradient[k]
                    + point.densityByTemperature[0] * point.gradient[energy * axes + k];
            residualByValue[(1 + k) * m + energy] = energyPerPressure * point.gradient[k];
        }
        residualByValue[energy * m] = (point.density[0] * heating - continuity[0]) * point.perTemperature[0];
        residualByValue[energy * m + energy] = -point.viscositySlope[0] * point.dissipation[0];
    }

    private void spatialFluxChange(double[] z, int i, double[] flux) {
        double[] y = point.value;
        double velocity = y[1 + i];
        double massFlow = point.density[0] * z[1 + i];
        flux[i * m] = velocity * flux[n * m] + massFlow;
        double stressWork = 0;
        for (int j = 1; j <= n; j++) {
            flux[i * m + j] = velocity * flux[n * m + j] + massFlow * y[j];
            stressWork += point.strain[i * n + j - 1] * z[j];
        }
        flux[i * m + 1 + i] += z[0];
        flux[i * m + energy] = velocity * flux[n * m + energy]
                + enthalpyPerPressure * y[0] * z[1 + i]
                - point.viscosity[0] * stressWork;
    }

    /** Entry [E, j] loses k_i s_ij. */
    private void subtractStressPower(double[] k, int at, double[] matrix, int matrixAt) {
        for (int j = 0; j < n; j++) {
            double traction = 0;
            for (int i = 0; i < n; i++) {
                traction += k[at + i] * point.strain[i * n + j];
            }
            matrix[matrixAt + (1 + j) * m + energy] -= point.viscosity[0] * traction;
        }
    }
}
