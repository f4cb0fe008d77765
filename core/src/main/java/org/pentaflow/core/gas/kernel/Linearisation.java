package org.pentaflow.core.gas.kernel;

import org.pentaflow.core.supg.ElementBatch;

/**
 * The derivative of an {@link Integrand} at one point, with the weight A_q A0⁻¹ τ held fixed. For shape functions a and b:
 *
 * <pre>J_ab = (N_a I + N_a,q A_q A0⁻¹ τ) ∂Res/∂Y_b + N_b ∂(N_a,q f_q)/∂Y + N_a,i K_ij N_b,j - N_a (0, N_b,j, 0)</pre>
 *
 * The weight also meets L_b A0 of the {@link LiftedJump}, and its N_a,t is multiplied by the stretch σ. The terms in N_a are left out of the rows that are integrated by parts.
 */
final class Linearisation extends GasSized {
    /** ∂Res/∂Y_b for each shape function. */
    final double[] trials = new double[mostNodes * area];

    private final Integrand integrand;
    private final boolean totalEnergy;
    private final Matrices matrices;
    /** For each shape function: N, its gradient, and weighted, what multiplies ∂Res/∂Y_b and what multiplies N_b. */
    private final double[] shapes = new double[mostNodes];

    private final double[] gradients = new double[mostNodes * axes];
    private final double[] tests = new double[mostNodes * area];
    private final double[] byValue = new double[mostNodes * area];
    /** A0⁻¹ τ, weighted. */
    private final double[] primitiveTau = new double[area];

    private final double[] directional = new double[area];
    private final double[] ownByValue = new double[area];
    private final double[] tested = new double[m];
    private final double[] byEddies = new double[m];
    /** A0, and the direction that gives it. */
    private final double[] storage = new double[area];

    private final double[] timeAxis = new double[axes];
    /** L_b, and ∂Res/∂Y_b + L_b A0. */
    private final double[] lifts = new double[mostNodes];

    private final double[] liftedTrials = new double[mostNodes * area];

    private double weight;
    /** The factor on the Galerkin terms, 0 or 1. */
    private double galerkin;

    Linearisation(int spaceDimension, Integrand integrand, boolean totalEnergy) {
        super(spaceDimension);
        this.integrand = integrand;
        this.totalEnergy = totalEnergy;
        matrices = new Matrices(n);
        timeAxis[n] = 1;
    }

    /** Call it when the integrand holds the chosen terms; for the SUPG term, with τ formed. */
    void startPoint(double pointWeight, boolean withGalerkin, boolean withUpwinding) {
        weight = pointWeight;
        galerkin = withGalerkin ? 1 : 0;
        integrand.equations.linearise();
        integrand.equations.advective(timeAxis, 0, storage);
        for (int k = 0; k < area; k++) {
            primitiveTau[k] = withUpwinding ? weight * integrand.upwinding * integrand.tau.matrix[k] : 0.0;
        }
        for (int column = 0; column < m; column++) {
            integrand.equations.makePrimitive(primitiveTau, column * m);
        }
    }

    /** Takes a shape function with its L of the {@link LiftedJump}. Its gradient starts at {@code from}. */
    void setShape(int a, double shape, double lift, double[] gradient, int from) {
        shapes[a] = shape;
        lifts[a] = lift;
        for (int q = 0; q < axes; q++) {
            gradients[a * axes + q] = gradient[from + q];
        }
        integrand.equations.advective(gradient, from, directional);
        integrand.byParts.byValue(gradient, from, directional, ownByValue);
        integrand.equations.completeDirectional(gradient, from, directional);
        for (int k = 0; k < area; k++) {
            ownByValue[k] *= galerkin;
            trials[a * area + k] = directional[k] + shape * integrand.equations.residualByValue[k];
        }
        // The stress power is quadratic in ∇u, so its part of A counts twice.
        for (int j = 0; j < n; j++) {
            trials[a * area + at(energy, velocity(j))] -=
                    integrand.point.viscosity.value * integrand.point.strainAlong(gradient, from, j);
        }
        for (int k = 0; k < area; k++) {
            liftedTrials[a * area + k] = trials[a * area + k] + lift * storage[k];
            directional[k] -= (1 - integrand.stretch) * gradient[from + n] * storage[k];
        }
        for (int column = 0; column < m; column++) {
            matrices.multiply(directional, primitiveTau, column * m, tests, a * area + column * m);
        }
        if (totalEnergy) {
            integrand.point.addKineticEnergyToColumns(tests, a * area);
            for (int c = 0; c < m; c++) {
                tested[c] = integrand.tested(c, shape, gradient, from);
            }
            for (int j = 0; j < n; j++) {
                double force = galerkin * shape * integrand.equations.acceleration[j];
                ownByValue[at(momentum(j), PRESSURE)] -= force * integrand.point.densityByPressure;
                ownByValue[at(momentum(j), temperature)] -= force * integrand.point.densityByTemperature;
            }
            integrand.byParts.makeTotal(tested, ownByValue);
        } else {
            for (int c = 1; c < m; c++) {
                tests[a * area + at(c, c)] += galerkin * weight * shape;
            }
        }
        for (int k = 0; k < area; k++) {
            byValue[a * area + k] = weight * ownByValue[k];
        }
    }

    /** Adds J_ab for the first shape functions, as blocks {@code [a][b]}. */
    void addBlocks(int count, double[] jacobian) {
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                addBlock(a, b, jacobian, (a * count + b) * area);
            }
        }
    }

    /** Adds the derivatives through μt, which is in the flux and in the stress power. */
    void addEddies(int count, ElementBatch batch) {
        for (int a = 0; integrand.point.eddies.isActive && a < count; a++) {
            integrand.byParts.byEddies(galerkin * weight, gradients, a * axes, byEddies);
            for (int row = 0; row < m; row++) {
                byEddies[row] -= tests[a * area + at(row, energy)] * integrand.point.dissipation;
            }
            integrand.point.addEddyJacobian(batch, a, byEddies);
        }
    }

    private void addBlock(int a, int b, double[] jacobian, int block) {
        for (int column = 0; column < m; column++) {
            for (int row = 0; row < m; row++) {
                double sum = jacobian[block + at(row, column)] + shapes[b] * byValue[a * area + at(row, column)];
                for (int k = 0; k < m; k++) {
                    sum += tests[a * area + at(row, k)] * liftedTrials[b * area + at(k, column)];
                }
                jacobian[block + at(row, column)] = sum;
            }
        }
        integrand.byParts.addByGradient(galerkin * weight, gradients, a * axes, b * axes, jacobian, block);
        if (!totalEnergy) {
            for (int j = 0; j < n; j++) {
                jacobian[block + at(momentum(j), PRESSURE)] -= galerkin * weight * shapes[a] * gradients[b * axes + j];
            }
            // The lifted jump belongs to the SUPG term alone.
            double lifted = galerkin * weight * shapes[a] * lifts[b];
            for (int column = 0; column < m; column++) {
                for (int row = 1; row < m; row++) {
                    jacobian[block + at(row, column)] -= lifted * storage[at(row, column)];
                }
            }
        }
    }
}
