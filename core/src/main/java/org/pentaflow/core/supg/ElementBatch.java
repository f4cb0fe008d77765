package org.pentaflow.core.supg;

/** What every kernel is given of an element, and what it gives back. Its unknowns have 1, n + 1 or n + 2 components; all else is an {@link Input}. */
public final class ElementBatch extends Sized {
    /** {@code [node][axis]}, with time as axis n. */
    public final double[] coordinates = new double[mostNodes * axes];

    /** {@code [node][component]}. */
    public final double[] state = new double[mostNodes * (n + 2)];

    /** Y⁻, the top of the slab below, laid out like the state. Only the nodes at the slab's bottom have a use for it. */
    public final double[] previous = new double[mostNodes * (n + 2)];

    /** {@code [node][component]}; or whatever a kernel that is no term gives for the element. */
    public final double[] residual = new double[mostNodes * (SideIntegrals.NORMAL + SideIntegrals.PER_AXIS * n)];

    /** {@code [row node][column node][column component][row component]}. */
    public final double[] jacobian = new double[mostNodes * mostNodes * (n + 2) * (n + 2)];

    /** Derivatives by the {@link SlabFields}, for a kernel that reads those: {@code [row node][column node][field][row component]}. */
    public final double[] byFields = new double[mostNodes * mostNodes * Input.MOST_ENTRIES * (n + 2)];

    /** Whether the Jacobian may be an approximation. */
    public boolean quick;

    ElementBatch(int spaceDimension) {
        super(spaceDimension);
    }
}
