package org.pentaflow.solver.setup;

import org.pentaflow.core.equation.TimeMethod;

/**
 * {@code [time]}. A steady run is one slab that ends at 0; so is a UST run, whose times are its mesh's.
 *
 * @param end in seconds; a run starts at 0
 * @param slabs the fewest, if they are automatic
 */
public record TimeSettings(TimeMethod method, double end, int slabs, boolean isAutomatic) {
    /** Automatic slabs are at least so many, so that a calm flow does not step over what comes next. */
    public static final int FEWEST_AUTOMATIC = 2 * OutputSettings.USUAL_RESULTS;

    public TimeSettings(TimeMethod method, double end, int slabs) {
        this(method, end, slabs, false);
    }

    /** The intervals of a slab at a vertex of this level. */
    public int factorAt(int level) {
        return method == TimeMethod.SST ? 1 << level : 1;
    }

    /** The nodes of a slab at a vertex with so many intervals. */
    public int nodesWith(int factor) {
        return method == TimeMethod.STEADY ? 1 : factor + 1;
    }

    public boolean isWholeMesh() {
        return method == TimeMethod.UST;
    }
}
