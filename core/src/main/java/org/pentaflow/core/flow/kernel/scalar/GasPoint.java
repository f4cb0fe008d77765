package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.Gas;
import org.pentaflow.core.flow.kernel.ElementRule;

/** The gas at one quadrature point: Y = (p, u, T), its gradient, and what follows from them. */
final class GasPoint extends Sized {
    final Gas gas;
    /** Y. */
    final double[] value;
    /** Y_,q as {@code [component][axis]}. */
    final double[] gradient;
    /** s_ij / μ = u_i,j + u_j,i - (2/3) δ_ij u_k,k. */
    final double[] strain;

    final double[] divergence = new double[1];
    /** s_ij u_j,i / μ. */
    final double[] dissipation = new double[1];

    final double[] density = new double[1];
    /** ∂ρ/∂p = ρ/p. */
    final double[] densityByPressure = new double[1];
    /** ∂ρ/∂T = -ρ/T. */
    final double[] densityByTemperature = new double[1];

    final double[] perTemperature = new double[1];
    final double[] viscosity = new double[1];
    /** dμ/dT. */
    final double[] viscositySlope = new double[1];

    private final ElementRule rule;
    private final double perGasConstant;
    private final double[] temperature = new double[1];

    GasPoint(int spaceDimension, Gas gas, ElementRule rule) {
        super(spaceDimension);
        this.gas = gas;
        this.rule = rule;
        perGasConstant = 1 / gas.gasConstant();
        value = new double[m];
        gradient = new double[m * axes];
        strain = new double[n * n];
    }

    /** Everything, at a point of the rule. The gradient is kept unless the shape functions' has changed. */
    void load(double[] state, int point, Geometry geometry, boolean newGradient) {
        loadValue(state, point);
        gas.viscosity().evaluate(temperature, viscosity, viscositySlope);
        if (newGradient) {
            loadGradient(state, geometry.gradient);
            computeStrain();
        }
    }

    /** Y and the density alone. */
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

    /** Turns a change of (ρ, ρu, ρe) into one with total energy, which gains u·d(ρu) - |u|² dρ / 2. */
    void addKineticEnergy(double[] vector, int at) {
        double halfMass = 0.5 * vector[at];
        double kinetic = 0;
        for (int j = 1; j <= n; j++) {
            kinetic += value[j] * (vector[at + j] - value[j] * halfMass);
        }
        vector[at + energy] += kinetic;
    }

    private void deriveDensity() {
        temperature[0] = value[energy];
        perTemperature[0] = 1 / value[energy];
        densityByPressure[0] = perGasConstant * perTemperature[0];
        density[0] = value[0] * densityByPressure[0];
        densityByTemperature[0] = -density[0] * perTemperature[0];
    }

    /** Differences from the first node keep a uniform state's gradient exactly zero. */
    private void loadGradient(double[] state, double[] shapeGradient) {
        for (int c = 0; c < m; c++) {
            for (int q = 0; q < axes; q++) {
                gradient[c * axes + q] = 0;
            }
        }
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
        double trace = 0;
        for (int i = 0; i < n; i++) {
            trace += gradient[(1 + i) * axes + i];
        }
        divergence[0] = trace;
        double work = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double entry = gradient[(1 + i) * axes + j] + gradient[(1 + j) * axes + i];
                entry -= (i == j ? 2.0 / 3 : 0) * trace;
                strain[i * n + j] = entry;
                work += entry * gradient[(1 + j) * axes + i];
            }
        }
        dissipation[0] = work;
    }
}
