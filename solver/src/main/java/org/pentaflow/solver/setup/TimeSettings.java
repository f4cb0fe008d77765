package org.pentaflow.solver.setup;

import org.pentaflow.core.equation.TimeMethod;

/**
 * {@code [time]}. A steady run is one slab that ends at 0; so is a UST run, whose times are its mesh's.
 *
 * @param end in seconds; a run starts at 0
 */
public record TimeSettings(TimeMethod method, double end, int slabs) {
    public boolean isWholeMesh() {
        return method == TimeMethod.UST;
    }
}
