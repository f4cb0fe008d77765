package org.pentaflow.io.elements;

/** How the elements of a file that are not simplices are cut. */
public enum Diagonals {
    /** Neighbouring quadrilaterals and hexahedra are mirror images, so the mesh leans in no direction. */
    ALTERNATING,
    /** Each element is cut through its lowest-numbered corner, as releases 1 and 2 did. */
    BY_NUMBERS
}
