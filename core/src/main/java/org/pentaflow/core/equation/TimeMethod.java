package org.pentaflow.core.equation;

/** How space-time is divided into elements. */
public enum TimeMethod {
    /** Flat slabs of prisms. */
    FST,
    /** Slabs whose prisms are cut into simplices. */
    SST,
    /** One slab: the mesh itself, whose last coordinate is time. */
    UST,
    /** No time: the cells of the mesh are the elements. */
    STEADY
}
