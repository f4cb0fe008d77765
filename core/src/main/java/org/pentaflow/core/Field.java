package org.pentaflow.core;

/** A physical value as a function of place and time. Coordinates beyond the space dimension are zero. */
@FunctionalInterface
public interface Field {
    double at(double x, double y, double z, double t);

    /** The value at the point whose {@code spaceDimension} coordinates start at {@code offset}. */
    default double at(double[] coordinates, int offset, int spaceDimension, double t) {
        double y = spaceDimension > 1 ? coordinates[offset + 1] : 0;
        double z = spaceDimension > 2 ? coordinates[offset + 2] : 0;
        return at(coordinates[offset], y, z, t);
    }

    /** If so, it may be evaluated anywhere. */
    default boolean isConstant() {
        return false;
    }

    static Field constant(double value) {
        return (x, y, z, t) -> value;
    }
}
