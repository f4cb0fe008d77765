package org.pentaflow.core.supg;

import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;

/** The fields that formulas of the solution may read, at the nodes of a slab. Their owner keeps them up to date. */
public final class SlabFields {
    /** For an equation that has no such formulas. */
    public static final SlabFields NONE = new SlabFields(0, 0);

    public final int width;
    /** {@code [node][field]}: the present state, and the top of the slab below. */
    public final double[] values;

    public final double[] previous;
    /** The state of the last Jacobian. */
    public final double[] linearised;

    /** In seconds. */
    public double startTime;
    /** The shear rate that a fluid at rest counts as having, in 1/s. */
    public double leastShearRate;

    public SlabFields(int nodes, int width) {
        this.width = width;
        values = new double[nodes * width];
        previous = values.clone();
        linearised = values.clone();
    }

    /** The highest speed at the first nodes, if the fields hold a flow. */
    public double fastest(int nodes, int spaceDimension) {
        return IntStream.range(0, nodes)
                .mapToDouble(node -> Vectors.length(values, node * width + Laws.VELOCITY_FIELD, spaceDimension))
                .max()
                .orElse(0);
    }
}
