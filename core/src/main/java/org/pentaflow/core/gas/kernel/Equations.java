package org.pentaflow.core.gas.kernel;

/**
 * The Navier-Stokes equations at a point (eq. 8), without their second derivatives (eq. 13):
 *
 * <pre>Res = U_,t + (u_i U)_,i + (0, p_,j, p u_i,i - s_ij u_j,i) - S = A_q Y_,q - S</pre>
 *
 * where q runs over space and time, and A_t = A0 = ∂U/∂Y (eq. 11).
 */
final class Equations extends GasSized {
    /** Res. */
    final double[] residual = new double[m];
    /** ∂Res/∂Y at a fixed gradient, once {@link #linearise} has been called. */
    final double[] residualByValue = new double[area];

    private final GasPoint point;
    private final double gammaLessOne;
    /** (ρe + p) / p. */
    private final double enthalpyPerPressure;
    /** A force per mass, g. */
    final double[] acceleration = new double[n];

    /** DY/Dt = Y_,t + u_i Y_,i, less g for the velocity. */
    private final double[] materialRate = new double[m];
    /** ρ_,t + (ρ u_i)_,i. */
    private double continuity;

    Equations(int spaceDimension, GasPoint point) {
        super(spaceDimension);
        this.point = point;
        gammaLessOne = 1 / point.energyPerPressure;
        enthalpyPerPressure = point.energyPerPressure + 1;
    }

    /** Sets Res, with the source that starts at {@code from}. */
    void computeResidual(double[] source, int from) {
        for (int c = 0; c < m; c++) {
            materialRate[c] = point.rateAlong(point.gradient, c * axes);
        }
        for (int j = 0; j < n; j++) {
            materialRate[velocity(j)] -= acceleration[j];
        }
        continuity = point.densityByPressure * materialRate[PRESSURE]
                + point.densityByTemperature * materialRate[temperature]
                + point.density * point.divergence;
        residual[MASS] = continuity - source[from + MASS];
        for (int j = 0; j < n; j++) {
            residual[momentum(j)] = point.gradient[PRESSURE * axes + j]
                    - source[from + momentum(j)]
                    + point.value[velocity(j)] * continuity
                    + point.density * materialRate[velocity(j)];
        }
        residual[energy] = point.energyPerPressure * materialRate[PRESSURE]
                + enthalpyPerPressure * point.value[PRESSURE] * point.divergence
                - point.viscosity.value * point.dissipation
                - source[from + energy];
    }

    /** Call it after {@link #computeResidual}. */
    void linearise() {
        double heating = materialRate[temperature] * point.perTemperature;
        residualByValue[at(MASS, PRESSURE)] = point.densityByPressure * (point.divergence - heating);
        residualByValue[at(MASS, temperature)] = (point.density * heating - continuity) * point.perTemperature;
        residualByValue[at(energy, PRESSURE)] = enthalpyPerPressure * point.divergence;
        residualByValue[at(energy, temperature)] = -point.viscosity.slope * point.dissipation;
        for (int k = 0; k < n; k++) {
            residualByValue[at(MASS, velocity(k))] = point.densityByPressure * point.gradient[PRESSURE * axes + k]
                    + point.densityByTemperature * point.gradient[temperature * axes + k];
            residualByValue[at(energy, velocity(k))] = point.energyPerPressure * point.gradient[PRESSURE * axes + k];
        }
        if (point.isRound()) {
            residualByValue[at(MASS, velocity(RADIAL))] += point.density * point.perRadius;
            residualByValue[at(energy, velocity(RADIAL))] += point.perRadius
                    * (enthalpyPerPressure * point.value[PRESSURE] - 2 * point.viscosity.value * point.hoopStrain);
        }
        for (int j = 0; j < n; j++) {
            for (int column = 0; column < m; column++) {
                residualByValue[at(momentum(j), column)] = point.value[velocity(j)] * residualByValue[at(MASS, column)];
            }
            for (int k = 0; k < n; k++) {
                residualByValue[at(momentum(j), velocity(k))] += point.density * point.gradient[velocity(j) * axes + k];
            }
            residualByValue[at(momentum(j), velocity(j))] += continuity;
            residualByValue[at(momentum(j), PRESSURE)] += point.densityByPressure * materialRate[velocity(j)];
            residualByValue[at(momentum(j), temperature)] += point.densityByTemperature * materialRate[velocity(j)];
        }
    }

    /** Sets the matrix ∂(k_q v_q U)/∂Y, for the space-time vector k that starts at {@code from}. */
    void advective(double[] k, int from, double[] matrix) {
        double rate = point.rateAlong(k, from);
        matrix[at(MASS, PRESSURE)] = rate * point.densityByPressure;
        matrix[at(MASS, temperature)] = rate * point.densityByTemperature;
        matrix[at(energy, PRESSURE)] = rate * point.energyPerPressure;
        matrix[at(energy, temperature)] = 0;
        for (int i = 0; i < n; i++) {
            matrix[at(MASS, velocity(i))] = k[from + i] * point.conserved(MASS);
            matrix[at(energy, velocity(i))] = k[from + i] * point.conserved(energy);
        }
        for (int j = 0; j < n; j++) {
            for (int column = 0; column < m; column++) {
                matrix[at(momentum(j), column)] = point.value[velocity(j)] * matrix[at(MASS, column)];
            }
            matrix[at(momentum(j), velocity(j))] += rate * point.density;
        }
    }

    /** Makes that matrix k_q A_q, by adding the parts of pressure and stress power (eq. 11 and 12). */
    void completeDirectional(double[] k, int from, double[] matrix) {
        for (int j = 0; j < n; j++) {
            matrix[at(momentum(j), PRESSURE)] += k[from + j];
            matrix[at(energy, velocity(j))] +=
                    point.value[PRESSURE] * k[from + j] - point.viscosity.value * point.strainAlong(k, from, j);
        }
    }

    /** Adds A0 z to a change of U, for a change z of Y. */
    void addConservedChange(double[] z, double[] change) {
        double mass = point.densityByPressure * z[PRESSURE] + point.densityByTemperature * z[temperature];
        change[MASS] += mass;
        change[energy] += point.energyPerPressure * z[PRESSURE];
        for (int j = 0; j < n; j++) {
            change[momentum(j)] += point.value[velocity(j)] * mass + point.density * z[velocity(j)];
        }
    }

    /** Sets {@code flux[axis][component]} to A_q z, for a change z of Y. */
    void fluxChange(double[] z, double[] flux) {
        int time = n * m;
        flux[time + MASS] = point.densityByPressure * z[PRESSURE] + point.densityByTemperature * z[temperature];
        flux[time + energy] = point.energyPerPressure * z[PRESSURE];
        for (int j = 0; j < n; j++) {
            flux[time + momentum(j)] = point.value[velocity(j)] * flux[time + MASS] + point.density * z[velocity(j)];
        }
        for (int i = 0; i < n; i++) {
            for (int c = 0; c < m; c++) {
                flux[i * m + c] = point.value[velocity(i)] * flux[time + c] + z[velocity(i)] * point.conserved(c);
            }
            flux[i * m + momentum(i)] += z[PRESSURE];
            flux[i * m + energy] += point.value[PRESSURE] * z[velocity(i)]
                    - point.viscosity.value * point.strainAlong(z, velocity(0), i);
        }
    }

    /** Turns the change of U that starts at {@code from} into one of Y: it is multiplied by A0⁻¹. */
    void makePrimitive(double[] change, int from) {
        double volume = 1 / point.density;
        double mass = change[from + MASS];
        double pressure = gammaLessOne * change[from + energy];
        change[from + PRESSURE] = pressure;
        for (int j = 0; j < n; j++) {
            change[from + velocity(j)] = volume * (change[from + momentum(j)] - point.value[velocity(j)] * mass);
        }
        change[from + temperature] = volume * point.value[temperature] * (point.densityByPressure * pressure - mass);
    }
}
