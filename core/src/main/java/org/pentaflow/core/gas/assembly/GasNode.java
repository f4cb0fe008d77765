package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import java.util.List;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.BoundaryNode;
import org.pentaflow.core.boundary.Reaction;
import org.pentaflow.core.boundary.SurfacePiece;
import org.pentaflow.core.boundary.WeakWalls;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.Slab;

/** A boundary node of a gas, which may also hold p and T. */
final class GasNode extends BoundaryNode {
    /** The unit normal of the facets on which p is prescribed. */
    private final double[] openNormal;

    /** NaN where free. */
    private double pressure;

    private double temperature;

    GasNode(GasProblem problem, int node) {
        super(problem, node);
        openNormal = new double[n];
    }

    boolean hasPressure() {
        return !Double.isNaN(pressure);
    }

    boolean hasTemperature() {
        return !Double.isNaN(temperature);
    }

    void setPressureFacets(List<SurfacePiece.Facet> facets) {
        double[] sum = new double[n];
        facets.forEach(facet -> Vectors.add(sum, 1, facet.normal()));
        System.arraycopy(Vectors.unit(sum), 0, openNormal, 0, n);
    }

    /** The speed with which gas enters along the normal, if p and T are given but that speed is not; otherwise 0. */
    double freeInflow(double[] state) {
        if (!hasPressure() || !hasTemperature()) {
            return 0;
        }
        double[] free = Arrays.copyOfRange(state, node * (n + 2) + 1, node * (n + 2) + 1 + n);
        velocity.project(free, 0);
        return -Vectors.dot(free, openNormal, n);
    }

    /** The boundary that gives p. */
    String pressureSource() {
        return boundaries.stream()
                .filter(each -> each.holds(0))
                .findFirst()
                .orElseThrow()
                .name();
    }

    @Override
    public void startAt(Slab slab, double start, double[] meshVelocity) {
        pressure = firstGiven(0, slab, start);
        temperature = firstGiven(n + 1, slab, start);
        super.startAt(slab, start, meshVelocity);
    }

    @Override
    public void impose(double[] state) {
        int at = node * (n + 2);
        if (hasPressure()) {
            state[at] = pressure;
        }
        super.impose(state);
        if (hasTemperature()) {
            state[at + n + 1] = temperature;
        }
    }

    /** Turns the node's n + 2 scaled rows, which start at {@code at}, into the equations that are to remain. */
    void constrain(KeptEquations kept, double[] state, double[] rows, int at) {
        if (!hasTemperature()) {
            kept.subtractWork(velocity, rows, at);
        }
        if (hasPressure()) {
            kept.load(state, node, hasTemperature(), openNormal);
            kept.combine(rows, at);
        }
        dropPrescribed(rows, at);
    }

    /**
     * Sets what multiplies the node's blocks from the left, and what its diagonal block then gains: the derivative of that
     * factor, and rows of the identity for the prescribed directions.
     *
     * @param residual the node's own, scaled
     */
    void constrainBlocks(KeptEquations kept, double[] state, double[] residual, double[] left, double[] diagonal) {
        int m = n + 2;
        Arrays.fill(left, 0);
        Arrays.fill(diagonal, 0);
        if (hasPressure()) {
            kept.load(state, node, hasTemperature(), openNormal);
            kept.lineariseShares(residual, diagonal);
        }
        for (int column = 0; column < m; column++) {
            left[column * m + column] = 1;
            constrain(kept, state, left, column * m);
            dropPrescribed(diagonal, column * m);
        }
        diagonal[0] += hasPressure() ? 1 : 0;
        diagonal[m * m - 1] += hasTemperature() ? 1 : 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                diagonal[(1 + j) * m + 1 + i] += velocity.fixed(i, j);
            }
        }
    }

    /** Zeroes the prescribed part of the n + 2 values that start at {@code at}. */
    private void dropPrescribed(double[] values, int at) {
        if (hasPressure()) {
            values[at] = 0;
        }
        velocity.project(values, at + 1);
        if (hasTemperature()) {
            values[at + n + 1] = 0;
        }
    }

    /**
     * @param residual in SI units, before any value is prescribed
     * @param weak the {@link WeakWalls#fluxes}
     */
    Reaction reaction(GasProblem problem, double[] state, double[] residual, double[] weak) {
        int at = node * (n + 2);
        double[] speed = Arrays.copyOfRange(state, at + 1, at + 1 + n);
        double[] force = new double[n];
        Arrays.setAll(force, i -> -residual[at + 1 + i]);
        double mass = hasPressure() ? -residual[at] : 0;
        if (!hasPressure()) {
            keepFixedPart(force);
        }
        Vectors.add(force, -mass, speed);
        double work = Vectors.dot(force, speed, n);
        double kinetic = mass * Vectors.dot(speed, speed, n) / 2;
        double enthalpy = mass * problem.gas().gamma() * problem.gas().heatCapacity() * state[at + n + 1];
        double heat = -residual[at + n + 1] - enthalpy - (problem.scheme().totalEnergy() ? work + kinetic : 0);
        Arrays.setAll(force, i -> force[i] + weak[at + 1 + i]);
        return new Reaction(
                node,
                mass,
                force,
                (hasPressure() || hasTemperature() ? heat : 0) + weak[at + n + 1],
                work + weak[at],
                enthalpy + kinetic);
    }
}
