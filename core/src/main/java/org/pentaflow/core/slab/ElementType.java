package org.pentaflow.core.slab;

/** The shape of an element over n space dimensions. */
public enum ElementType {
    /** A simplex in space and time. */
    SIMPLEX,
    /** A spatial simplex times a time interval: the bottom nodes, then the top nodes in the same order. */
    PRISM,
    /** A simplex in space alone. */
    SPATIAL;

    public int nodes(int spaceDimension) {
        return switch (this) {
            case SIMPLEX -> spaceDimension + 2;
            case PRISM -> 2 * (spaceDimension + 1);
            case SPATIAL -> spaceDimension + 1;
        };
    }

    /** The dimension of the simplex that the first nodes span. */
    public int simplexDimension(int spaceDimension) {
        return this == SIMPLEX ? spaceDimension + 1 : spaceDimension;
    }
}
