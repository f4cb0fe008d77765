package org.pentaflow.core.gas.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.Inputs;
import org.pentaflow.core.turbulence.EddyViscosity;

/** The gas at one quadrature point: Y = (p, u, T) of eq. 2, its gradient, and what follows from them. */
final class GasPoint extends GasSized {
    /** Y. */
    final double[] value = new double[m];
    /** Y_,q as {@code [component][axis]}. */
    final double[] gradient = new double[m * axes];
    /** Eq. 6 over μ: s_ij / μ = u_i,j + u_j,i - (2/3) δ_ij u_k,k. */
    final double[] strain = new double[n * n];

    /** With a turbulence model its value includes μt, but its slope is that of the gas alone. */
    final ViscosityLaw viscosity;

    final EddyViscosity eddies;
    /** ρe / p = 1 / (γ - 1). */
    final double energyPerPressure;
    /** κ / μ of the gas, and of the eddies. */
    final double conductivityPerViscosity;

    final double conductivityPerEddyViscosity;

    /** κ, with that of the eddies. */
    double conductivity;

    double divergence;

    /** Round an axis: 1 / y; the rate of strain along the ring, u_y / y; and the stress there over μ, like the {@link #strain}. */
    double perRadius;

    double hoopRate;
    double hoopStrain;
    private boolean isAxial;

    /** s_ij u_j,i / μ. */
    double dissipation;
    /** Eq. 3: ρ = p / (RT). */
    double density;
    /** ∂ρ/∂p = ρ/p. */
    double densityByPressure;
    /** ∂ρ/∂T = -ρ/T. */
    double densityByTemperature;

    double perTemperature;

    private final ElementRule rule;
    private final double perGasConstant;

    /** Of the gas alone, with no eddies. */
    GasPoint(int spaceDimension, Gas gas, ElementRule rule) {
        this(
                spaceDimension,
                gas,
                new EddyViscosity(spaceDimension, Optional.empty(), List.of(), Inputs.FIELDS, rule),
                rule);
    }

    /** @param fields the state of the fields from which the eddy viscosity is taken */
    GasPoint(GasProblem problem, Input.Name fields, ElementRule rule) {
        this(
                problem.spaceDimension(),
                problem.gas(),
                new EddyViscosity(
                        problem.spaceDimension(),
                        problem.turbulence(),
                        problem.laws().fields(),
                        fields,
                        rule),
                rule);
    }

    private GasPoint(int spaceDimension, Gas gas, EddyViscosity eddies, ElementRule rule) {
        super(spaceDimension);
        this.eddies = eddies;
        conductivityPerEddyViscosity =
                Double.isFinite(gas.prandtl()) ? gas.gamma() * gas.heatCapacity() / eddies.prandtl : 0;
        this.rule = rule;
        viscosity = new ViscosityLaw(gas.viscosity());
        energyPerPressure = 1 / (gas.gamma() - 1);
        conductivityPerViscosity = gas.conductivityPerViscosity();
        perGasConstant = 1 / gas.gasConstant();
    }

    /** Everything, at a point of the rule. The gradient is kept unless the shape functions' has changed. */
    void load(double[] state, int point, Geometry geometry, boolean newGradient) {
        loadValue(state, point);
        viscosity.evaluate(value[temperature], perTemperature);
        conductivity = conductivityPerViscosity * viscosity.value;
        if (eddies.isActive) {
            eddies.evaluate(point, density, viscosity.value);
            viscosity.value += eddies.value;
            conductivity += conductivityPerEddyViscosity * eddies.value;
        }
        isAxial = geometry.isRound();
        if (isRound()) {
            perRadius = geometry.perRadius;
            hoopRate = value[velocity(RADIAL)] * perRadius;
        }
        if (newGradient) {
            loadGradient(state, geometry.gradient);
        }
        if (newGradient || isRound()) {
            computeStrain();
        }
    }

    /** As {@link Geometry#isRound}, once a point has been loaded. */
    boolean isRound() {
        return n == 2 && isAxial;
    }

    /** Y and the density alone. Differences from the first node keep a uniform state exact. */
    void loadValue(double[] state, int point) {
        for (int c = 0; c < m; c++) {
            value[c] = state[c];
        }
        for (int a = 1; a < rule.nodes(); a++) {
            double shape = rule.value(point, a);
            for (int c = 0; c < m; c++) {
                value[c] += shape * (state[a * m + c] - state[c]);
            }
        }
        deriveDensity();
    }

    /** The same at a node. */
    void loadNode(double[] state, int node) {
        for (int c = 0; c < m; c++) {
            value[c] = state[node * m + c];
        }
        deriveDensity();
    }

    /** Eq. 9: U = (ρ, ρu, ρe). */
    double conserved(int row) {
        return row == MASS ? density : row == energy ? energyPerPressure * value[PRESSURE] : density * value[row];
    }

    /** k_q v_q with v = (u, 1), for the space-time vector k that starts at {@code from}. */
    double rateAlong(double[] k, int from) {
        double rate = k[from + n];
        for (int i = 0; i < n; i++) {
            rate += k[from + i] * value[velocity(i)];
        }
        return rate;
    }

    /** k_i s_ij / μ. */
    double strainAlong(double[] k, int from, int j) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += k[from + i] * strain[i * n + j];
        }
        return sum;
    }

    /** k_i T_,i. */
    double heatingAlong(double[] k, int from) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += k[from + i] * gradient[temperature * axes + i];
        }
        return sum;
    }

    /** Turns a change of (ρ, ρu, ρe) into one with total energy, which gains u·d(ρu) - |u|² dρ / 2. */
    void addKineticEnergy(double[] vector, int from) {
        double halfMass = 0.5 * vector[from + MASS];
        double kinetic = 0;
        for (int j = 0; j < n; j++) {
            kinetic += value[velocity(j)] * (vector[from + momentum(j)] - value[velocity(j)] * halfMass);
        }
        vector[from + energy] += kinetic;
    }

    /** The same for each column of a matrix. */
    void addKineticEnergyToColumns(double[] matrix, int from) {
        for (int column = 0; column < m; column++) {
            addKineticEnergy(matrix, from + column * m);
        }
    }

    /** Adds to a node's rows the derivatives of μt, times the derivative of each row by μt. */
    void addEddyJacobian(ElementBatch batch, int a, double[] byEddies) {
        double byPressure = eddies.byDensity * densityByPressure;
        double byTemperature = eddies.byDensity * densityByTemperature + eddies.byViscosity * viscosity.slope;
        for (int b = 0; b < rule.nodes(); b++) {
            int first = (a * rule.nodes() + b) * eddies.width * m;
            for (int row = 0; row < m; row++) {
                double slope = eddies.shapes[b] * byEddies[row];
                batch.jacobian[(a * rule.nodes() + b) * area + at(row, PRESSURE)] += slope * byPressure;
                batch.jacobian[(a * rule.nodes() + b) * area + at(row, temperature)] += slope * byTemperature;
                batch.byFields[first + eddies.field * m + row] += slope * eddies.byWorking;
            }
        }
    }

    private void deriveDensity() {
        perTemperature = 1 / value[temperature];
        densityByPressure = perGasConstant * perTemperature;
        density = value[PRESSURE] * densityByPressure;
        densityByTemperature = -density * perTemperature;
    }

    private void loadGradient(double[] state, double[] shapeGradient) {
        Arrays.fill(gradient, 0);
        for (int a = 1; a < rule.nodes(); a++) {
            for (int c = 0; c < m; c++) {
                double rise = state[a * m + c] - state[c];
                for (int q = 0; q < axes; q++) {
                    gradient[c * axes + q] += rise * shapeGradient[a * axes + q];
                }
            }
        }
    }

    private void computeStrain() {
        divergence = isRound() ? hoopRate : 0.0;
        for (int i = 0; i < n; i++) {
            divergence += gradient[velocity(i) * axes + i];
        }
        dissipation = 0;
        if (isRound()) {
            hoopStrain = 2 * hoopRate - 2.0 / 3 * divergence;
            dissipation = hoopStrain * hoopRate;
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double symmetric = gradient[velocity(i) * axes + j] + gradient[velocity(j) * axes + i];
                strain[i * n + j] = i == j ? symmetric - 2.0 / 3 * divergence : symmetric;
                dissipation += strain[i * n + j] * gradient[velocity(j) * axes + i];
            }
        }
    }
}
