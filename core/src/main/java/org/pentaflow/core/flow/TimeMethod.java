package org.pentaflow.core.flow;

/** How space-time is divided into elements. */
public enum TimeMethod {
    /** Flat slabs of prisms. */
    FST,
    /** Slabs whose prisms are cut into simplices. */
    SST,
    /** No time: the cells of the mesh are the elements. */
    STEADY
}
