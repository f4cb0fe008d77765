package org.pentaflow.core.dg;

import java.util.Arrays;

/** Something for each component and for its space-time gradient: a solution at a point, or what multiplies a test function. */
public final class Trace {
    public final double[] value;
    /** {@code [component][axis]}, with time last. */
    public final double[] gradient;

    public Trace(int components, int dimension) {
        value = new double[components];
        gradient = new double[components * dimension];
    }

    /** One for each side of a face. */
    public static Trace[] pair(int components, int dimension) {
        return new Trace[] {new Trace(components, dimension), new Trace(components, dimension)};
    }

    public void clear() {
        Arrays.fill(value, 0);
        Arrays.fill(gradient, 0);
    }
}
