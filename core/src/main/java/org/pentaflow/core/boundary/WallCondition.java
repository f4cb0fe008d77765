package org.pentaflow.core.boundary;

/** How solid boundaries impose no slip and their temperature. The normal velocity is always set at the nodes. */
public enum WallCondition {
    /** By Nitsche's method. A layer that the cells do not resolve then slips, and does not take all of a cell's momentum. */
    WEAK,
    /** At the nodes, as in the paper. */
    STRONG
}
