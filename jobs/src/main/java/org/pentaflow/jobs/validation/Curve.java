package org.pentaflow.jobs.validation;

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

    /** The root mean square difference, at this curve's points. */
    public double distanceFrom(Curve other) {
        return Math.sqrt(IntStream.range(0, xs.length)
                .mapToDouble(k -> Math.pow(ys[k] - other.at(xs[k]), 2))
                .average()
                .orElseThrow());
    }
}
