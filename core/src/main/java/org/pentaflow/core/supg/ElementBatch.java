package org.pentaflow.core.supg;

/** The input and output of a kernel, for up to n + 2 components. */
public final class ElementBatch extends Sized {
    /** {@code [node][axis]}, with time as axis n. */
    public final double[] coordinates = new double[mostNodes * axes];
    /** {@code [node][component]}. */
    public final double[] state = new double[mostNodes * (n + 2)];
    /** Y⁻, the top of the slab below, laid out like the state. Only the nodes at the slab's bottom have a use for it. */
    public final double[] previous = new double[mostNodes * (n + 2)];
    /** Laid out like the state: the values that set a gas's SUPG weight if that is frozen, or the velocity of a liquid's mesh. */
    public final double[] otherState = new double[mostNodes * (n + 2)];
    /** {@code [point][component]}. On a solid side, the first entry is the normal speed with which fluid is to leave. */
    public final double[] source = new double[mostNodes * (n + 2)];
    /** {@code [node][component]}; or the {@link SideIntegrals}, by node. */
    public final double[] residual = new double[mostNodes * (SideIntegrals.NORMAL + SideIntegrals.PER_AXIS * n)];
    /** {@code [row node][column node][column component][row component]}. */
    public final double[] jacobian = new double[mostNodes * mostNodes * (n + 2) * (n + 2)];

    /** A value of the whole slab, on which the equation's τ depends. */
    public double stabilisation;

    /** {@code [node][entry]}: n + 1 values whose meaning is the kernel's own. */
    public final double[] nodeValues = new double[mostNodes * axes];

    public boolean hasOtherState;
    public boolean hasNodeValues;
    /** Whether the Jacobian may be an approximation. */
    public boolean quick;

    ElementBatch(int spaceDimension) {
        super(spaceDimension);
    }
}
