package org.pentaflow.core.mesh;

import java.util.Arrays;

/** The smallest box around some points. */
public record Bounds(double[] low, double[] high) {
    public static Bounds of(double[] coordinates, int dimension) {
        double[] low = new double[dimension];
        double[] high = new double[dimension];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        for (int at = 0; at < coordinates.length; at++) {
            low[at % dimension] = Math.min(low[at % dimension], coordinates[at]);
            high[at % dimension] = Math.max(high[at % dimension], coordinates[at]);
        }
        return new Bounds(low, high);
    }

    public double extent(int axis) {
        return high[axis] - low[axis];
    }

    /** For a space-time mesh. */
    public double firstTime() {
        return low[low.length - 1];
    }

    public double lastTime() {
        return high[high.length - 1];
    }
}
