package org.pentaflow.core.flow.kernel;

import java.util.Arrays;

/**
 * The input and output of a kernel, for as many elements as it has lanes. The layouts below count slots: the value of
 * slot s for one element is at {@link #index}{@code (s) + lane}.
 */
public final class ElementBatch {
    /** {@code [node][axis]}, with time as axis n. */
    public final double[] coordinates;
    /** {@code [node][component]}. */
    public final double[] state;
    /** Like the state: the previous slab's values for the jump, or the values that set the SUPG weight if frozen. */
    public final double[] otherState;
    /** {@code [point][component]}. On a solid side, the first entry is the normal speed with which gas is to leave. */
    public final double[] source;
    /** {@code [node][component]}. */
    public final double[] residual;
    /** {@code [row node][column node][column component][row component]}. */
    public final double[] jacobian;
    /** {@code [node][quantity]}, as {@link SideIntegrals} lays them out. */
    public final double[] integrals;

    /** M₀, the least Mach number for which τ is preconditioned. With 1 it is not. */
    public double machFloor = 1;

    private final int lanes;
    private boolean frozenWeight;

    public ElementBatch(int lanes, int spaceDimension, int nodes) {
        this.lanes = lanes;
        int unknowns = nodes * (spaceDimension + 2);
        coordinates = new double[index(nodes * (spaceDimension + 1))];
        state = new double[index(unknowns)];
        otherState = new double[index(unknowns)];
        source = new double[index(unknowns)]; // every element has as many quadrature points as nodes
        residual = new double[index(unknowns)];
        jacobian = new double[index(unknowns * unknowns)];
        integrals = new double[index(nodes * SideIntegrals.width(spaceDimension))];
    }

    public int lanes() {
        return lanes;
    }

    public int index(int slot) {
        return lanes == 1 ? slot : Lanes.PADDING + slot * lanes;
    }

    public void clear(boolean withJacobian) {
        Arrays.fill(residual, 0);
        if (withJacobian) {
            Arrays.fill(jacobian, 0);
        }
    }

    /** Takes the SUPG weight from {@link #otherState}. The Jacobian is the exact derivative of that residual. */
    public void freezeWeight() {
        frozenWeight = true;
    }

    public boolean hasFrozenWeight() {
        return frozenWeight;
    }
}
