package org.pentaflow.core.flow.assembly;

import java.util.Arrays;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.flow.FlowProblem;

/**
 * What leaves the gas at a boundary node beyond the side terms: minus the residuals of the rows that the boundary removed.
 *
 * @param force without the momentum of that mass
 * @param heat without its enthalpy, and without work
 * @param work that of the force
 * @param carried the total enthalpy of that mass
 */
record Reaction(double mass, double[] force, double heat, double work, double carried) {
    /** @param residual in SI units, before any value is prescribed */
    static Reaction at(BoundaryNode boundary, FlowProblem problem, double[] state, double[] residual) {
        int n = problem.spaceDimension();
        int at = boundary.node * (n + 2);
        double[] velocity = Arrays.copyOfRange(state, at + 1, at + 1 + n);
        double[] force = new double[n];
        Arrays.setAll(force, i -> -residual[at + 1 + i]);
        double mass = boundary.hasPressure() ? -residual[at] : 0;
        if (!boundary.hasPressure()) {
            boundary.keepFixedPart(force);
        }
        Vectors.add(force, -mass, velocity);
        double work = Vectors.dot(force, velocity, n);
        double kinetic = mass * Vectors.dot(velocity, velocity, n) / 2;
        double enthalpy = mass * problem.gas().gamma() * problem.gas().heatCapacity() * state[at + n + 1];
        double heat = -residual[at + n + 1] - enthalpy - (problem.scheme().totalEnergy() ? work + kinetic : 0);
        return new Reaction(
                mass, force, boundary.hasPressure() || boundary.hasTemperature() ? heat : 0, work, enthalpy + kinetic);
    }
}
