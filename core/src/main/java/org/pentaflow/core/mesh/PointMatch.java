package org.pentaflow.core.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Finds equal points in the unit cube, by their order along a direction that no mesh is aligned with. */
public final class PointMatch {
    /** The {@link #key}s of equal points differ by less. */
    public static final double WINDOW = PeriodicPair.TOLERANCE;

    private static final double[] DIRECTION = {
        0.3183098861837907, 0.2718281828459045, 0.2236067977499790, 0.1732050807568877
    };

    private PointMatch() {}

    /** From 0 to 1. */
    public static double key(double[] points, int point, int dimension) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            sum += DIRECTION[axis] * points[point * dimension + axis];
        }
        return sum;
    }

    /** For each wanted point, the place of an equal one among the others, or -1. */
    public static int[] find(double[] wanted, double[] among, int dimension) {
        int[] order = IntStream.range(0, among.length / dimension)
                .boxed()
                .sorted(Comparator.comparingDouble(point -> key(among, point, dimension)))
                .mapToInt(point -> point)
                .toArray();
        double[] keys = IntStream.of(order)
                .mapToDouble(point -> key(among, point, dimension))
                .toArray();
        return IntStream.range(0, wanted.length / dimension)
                .map(point -> {
                    double key = key(wanted, point, dimension);
                    int found = Arrays.binarySearch(keys, key - WINDOW);
                    for (int at = found < 0 ? -found - 1 : found; at < keys.length && keys[at] < key + WINDOW; at++) {
                        int other = order[at];
                        if (IntStream.range(0, dimension)
                                .allMatch(axis ->
                                        Math.abs(wanted[point * dimension + axis] - among[other * dimension + axis])
                                                < PeriodicPair.TOLERANCE)) {
                            return other;
                        }
                    }
                    return -1;
                })
                .toArray();
    }
}
