package org.pentaflow.core.gas.kernel;

/**
 * The flux that is integrated by parts, and its derivative. Inside an element it meets the test vector t_q = N_a,q, and on
 * a boundary t_q = -N_a n_q. Its first part is that of eq. 39 and 41; the second keeps the conserved rows exactly so:
 *
 * <pre>f_i = (0, s_ij - p δ_ij, κ T_,i),    less v_q U in the row of mass, or with total energy in all rows</pre>
 *
 * It is written for internal energy. {@link GasPoint#addKineticEnergy} turns any flux into that of total energy.
 */
final class FluxByParts extends GasSized {
    private final GasPoint point;
    private final boolean totalEnergy;

    FluxByParts(int spaceDimension, GasPoint point, boolean totalEnergy) {
        super(spaceDimension);
        this.point = point;
        this.totalEnergy = totalEnergy;
    }

    boolean carries(int row) {
        return row == MASS || totalEnergy;
    }

    /** Adds it to {@code flux[axis][component]}. */
    void addTo(double[] flux) {
        double viscosity = point.viscosity.value;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                flux[i * m + momentum(j)] += viscosity * point.strain[i * n + j];
            }
            flux[i * m + momentum(i)] -= point.value[PRESSURE];
            flux[i * m + energy] += point.conductivity * point.gradient[temperature * axes + i];
        }
        for (int c = 0; c < m; c++) {
            if (carries(c)) {
                for (int q = 0; q < axes; q++) {
                    flux[q * m + c] -= q < n ? point.value[velocity(q)] * point.conserved(c) : point.conserved(c);
                }
            }
        }
    }

    /**
     * Sets ∂(t_q f_q)/∂Y at a fixed gradient.
     *
     * @param advective that of {@link Equations#advective}, for this t
     */
    void byValue(double[] test, int from, double[] advective, double[] matrix) {
        for (int column = 0; column < m; column++) {
            for (int row = 0; row < m; row++) {
                matrix[at(row, column)] = carries(row) ? -advective[at(row, column)] : 0;
            }
        }
        for (int j = 0; j < n; j++) {
            matrix[at(momentum(j), PRESSURE)] -= test[from + j];
            matrix[at(momentum(j), temperature)] += point.viscosity.slope * point.strainAlong(test, from, j);
            if (point.isRound()) {
                matrix[at(momentum(j), velocity(RADIAL))] -=
                        2.0 / 3 * point.viscosity.value * point.perRadius * test[from + j];
            }
        }
        matrix[at(energy, temperature)] +=
                point.conductivityPerViscosity * point.viscosity.slope * point.heatingAlong(test, from);
    }

    /** Sets ∂(t_q f_q)/∂μt, times a weight. */
    void byEddies(double weight, double[] test, int from, double[] rows) {
        rows[MASS] = 0;
        for (int j = 0; j < n; j++) {
            rows[momentum(j)] = weight * point.strainAlong(test, from, j);
        }
        rows[energy] = weight * point.conductivityPerEddyViscosity * point.heatingAlong(test, from);
        if (totalEnergy) {
            point.addKineticEnergy(rows, 0);
        }
    }

    /** Turns {@link #byValue} into the derivative with total energy, given the tested terms themselves. The map depends on u. */
    void makeTotal(double[] tested, double[] matrix) {
        point.addKineticEnergyToColumns(matrix, 0);
        for (int j = 0; j < n; j++) {
            matrix[at(energy, velocity(j))] += tested[momentum(j)] - point.value[velocity(j)] * tested[MASS];
        }
    }

    /**
     * Adds t_i K_ij g_j of eq. 12, for g = ∇N_b. Its velocity block [j, k] is μ (δ_jk t·g + t_k g_j - (2/3) t_j g_k).
     *
     * @param vectors holds t from {@code test}, and g from {@code gradient}
     */
    void addByGradient(double weight, double[] vectors, int test, int gradient, double[] jacobian, int block) {
        double viscosity = weight * point.viscosity.value;
        double product = 0;
        for (int i = 0; i < n; i++) {
            product += vectors[test + i] * vectors[gradient + i];
        }
        double diffusion = viscosity * product;
        for (int k = 0; k < n; k++) {
            double along = viscosity * vectors[test + k];
            double bulk = -2.0 / 3 * viscosity * vectors[gradient + k];
            double work = 0;
            for (int j = 0; j < n; j++) {
                double stress = along * vectors[gradient + j] + bulk * vectors[test + j];
                double entry = j == k ? stress + diffusion : stress;
                jacobian[block + at(momentum(j), velocity(k))] += entry;
                work += point.value[velocity(j)] * entry;
            }
            if (totalEnergy) {
                jacobian[block + at(energy, velocity(k))] += work;
            }
        }
        jacobian[block + at(energy, temperature)] += weight * point.conductivity * product;
    }
}
