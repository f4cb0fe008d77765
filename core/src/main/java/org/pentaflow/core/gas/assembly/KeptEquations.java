package org.pentaflow.core.gas.assembly;

import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.VelocityConstraint;
import org.pentaflow.core.gas.GasProblem;

/**
 * Prescribing p drops a node's mass equation, and prescribing T its energy equation. Left as they are, the equations that
 * remain are unstable, so they first take in a share of those. All rows here are scaled.
 *
 * <ul>
 *   <li>T free: as ρe = p / (γ - 1), the energy equation holds no T_,t. Less c_p T times the mass equation, it is ρ c_p
 *       DT/Dt - Dp/Dt.
 *   <li>T given: the momentum equation becomes that of the sound wave that leaves, ρ Du/Dt + ∇p + (n / c) (Dp/Dt + γ p
 *       ∇·u). Otherwise an inflow runs away from about Mach 0.4.
 * </ul>
 *
 * <p>Prescribing u drops momentum equations. With total energy, the work of their reactions enters the energy equation.
 */
final class KeptEquations {
    private final int n;
    private final double referenceTemperature;
    private final double referenceSound;
    /** The share of u·(momentum) in a scaled energy equation: γ - 1 for total energy, otherwise 0. */
    private final double kinetic;

    /** Of the present node: its scaled velocity and temperature, and n c_ref / c. */
    private final double[] velocity;

    private double temperature;
    private final double[] outward;
    private boolean temperatureIsGiven;

    KeptEquations(GasProblem problem, ReferenceState reference) {
        n = problem.spaceDimension();
        referenceTemperature = reference.temperature();
        referenceSound = problem.gas().soundSpeed(referenceTemperature);
        kinetic = problem.scheme().totalEnergy() ? problem.gas().gamma() - 1 : 0;
        velocity = new double[n];
        outward = new double[n];
    }

    void subtractWork(VelocityConstraint given, double[] rows, int at) {
        rows[at + n + 1] -= kinetic / referenceSound * given.along(rows, at + 1);
    }

    /** @param normal the outward unit normal */
    void load(double[] state, int node, boolean givenTemperature, double[] normal) {
        temperatureIsGiven = givenTemperature;
        temperature = state[node * (n + 2) + n + 1] / referenceTemperature;
        for (int j = 0; j < n; j++) {
            velocity[j] = state[node * (n + 2) + 1 + j] / referenceSound;
            outward[j] = normal[j] / Math.sqrt(temperature);
        }
    }

    /** Combines the n + 2 rows that start at {@code at}. */
    void combine(double[] rows, int at) {
        if (!temperatureIsGiven) {
            rows[at + n + 1] -= (temperature - kinetic * Vectors.dot(velocity, velocity, n) / 2) * rows[at];
            return;
        }
        double internalEnergy = rows[at + n + 1];
        for (int j = 0; j < n; j++) {
            internalEnergy -= kinetic * velocity[j] * (rows[at + 1 + j] - velocity[j] * rows[at] / 2);
        }
        for (int j = 0; j < n; j++) {
            rows[at + 1 + j] += outward[j] * internalEnergy - velocity[j] * rows[at];
        }
    }

    /** Adds the derivative of the shares themselves to the diagonal block, from a residual that is not yet combined. */
    void lineariseShares(double[] residual, double[] block) {
        int m = n + 2;
        if (!temperatureIsGiven) {
            block[m * m - 1] -= residual[0];
            for (int k = 0; k < n; k++) {
                block[(1 + k) * m + n + 1] += kinetic * velocity[k] * residual[0];
            }
            return;
        }
        for (int k = 0; k < n; k++) {
            double energySlope = -kinetic * (residual[1 + k] - velocity[k] * residual[0]);
            for (int j = 0; j < n; j++) {
                block[(1 + k) * m + 1 + j] += outward[j] * energySlope - (j == k ? residual[0] : 0);
            }
        }
    }
}
