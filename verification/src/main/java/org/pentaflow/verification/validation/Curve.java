package org.pentaflow.verification.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A function given at points, and linear between them. */
public record Curve(double[] xs, double[] ys) {
    public static Curve sorted(double[] xs, double[] ys) {
        int[] order = IntStream.range(0, xs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> xs[k]))
                .mapToInt(k -> k)
                .toArray();
        return new Curve(
                IntStream.of(order).mapToDouble(k -> xs[k]).toArray(),
                IntStream.of(order).mapToDouble(k -> ys[k]).toArray());
    }

    public double at(double x) {
        int found = Arrays.binarySearch(xs, x);
        int right = Math.max(1, Math.min(xs.length - 1, found < 0 ? -found - 1 : found));
        return ys[right - 1] + (ys[right] - ys[right - 1]) * (x - xs[right - 1]) / (xs[right] - xs[right - 1]);
    }

    /** The largest x at which it passes this value; NaN if it never does. */
    public double lastCrossing(double value) {
        for (int k = xs.length - 1; k > 0; k--) {
            if (ys[k] > value != ys[k - 1] > value) {
                return xs[k - 1] + (xs[k] - xs[k - 1]) * (value - ys[k - 1]) / (ys[k] - ys[k - 1]);
            }
        }
        return Double.NaN;
    }

    /** The root mean square difference, at this curve's points. */
    public double distanceFrom(Curve other) {
        return Math.sqrt(IntStream.range(0, xs.length)
                .mapToDouble(k -> Math.pow(ys[k] - other.at(xs[k]), 2))
                .average()
                .orElseThrow());
    }
}
