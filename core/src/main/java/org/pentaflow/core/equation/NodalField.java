package org.pentaflow.core.equation;

import java.util.Arrays;

/** Values at points, {@code [point][component]}. */
public record NodalField(String name, int width, boolean isVector, double[] values) {
    public static NodalField scalar(String name, double[] values) {
        return new NodalField(name, 1, false, values);
    }

    /** ParaView takes vectors and points with three components. */
    public static NodalField vector(String name, double[] values, int width) {
        return new NodalField(name, 3, true, padded(values, width));
    }

    public NodalField named(String other) {
        return new NodalField(other, width, isVector, values);
    }

    public NodalField with(double[] otherValues) {
        return new NodalField(name, width, isVector, otherValues);
    }

    public static double[] padded(double[] values, int width) {
        double[] padded = new double[values.length / width * 3];
        Arrays.setAll(padded, at -> at % 3 < width ? values[at / 3 * width + at % 3] : 0);
        return padded;
    }
}
