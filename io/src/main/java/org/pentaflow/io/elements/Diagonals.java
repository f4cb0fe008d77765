package org.pentaflow.io.elements;

/** How the elements of a file that are not simplices are cut. */
public enum Diagonals {
    /** Neighbouring quadrilaterals and hexahedra are mirror images, so the mesh leans in no direction; unless that would spoil an element. */
    ALTERNATING,
    /** Each element is cut through its lowest-numbered corner, as releases 1 and 2 did. */
    BY_NUMBERS,
    /** Each is cut through the corner that comes first along one direction, so shifted copies are cut alike. */
    BY_PLACE
}
