package org.pentaflow.core.slice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Bounds;

/** The points x with normal · x = offset, and orthonormal axes within them. */
public final class Hyperplane {
    /** Distances below this share of the mesh's extent count as zero. */
    private static final double SNAP = 1e-12;

    private final double[] normal;
    private final double offset;
    private final double tolerance;
    private final List<double[]> axes = new ArrayList<>();

    /** @param bounds those of the whole mesh */
    public Hyperplane(double[] direction, double offset, Bounds bounds) {
        double length = Math.sqrt(dot(direction, direction, 0));
        normal = Arrays.stream(direction).map(entry -> entry / length).toArray();
        this.offset = offset / length;
        tolerance = SNAP
                * IntStream.range(0, normal.length)
                        .mapToDouble(i -> Math.abs(normal[i]) * bounds.extent(i))
                        .sum();
        findAxes();
    }

    /** Its axes are those of space. */
    public static Hyperplane atTime(double time, Bounds bounds) {
        double[] direction = new double[bounds.low().length];
        direction[direction.length - 1] = 1;
        return new Hyperplane(direction, time, bounds);
    }

    /** The signed distance of the point that starts at {@code at}. */
    double distance(double[] coordinates, int at) {
        double distance = dot(normal, coordinates, at) - offset;
        return Math.abs(distance) <= tolerance ? 0 : distance;
    }

    /** Coordinates along the plane's own axes. */
    double[] project(double[] points) {
        int n = axes.size();
        double[] projected = new double[points.length / normal.length * n];
        Arrays.setAll(projected, at -> dot(axes.get(at % n), points, at / n * normal.length));
        return projected;
    }

    /** Gram-Schmidt on the coordinate axes, without the one nearest to the normal. */
    private void findAxes() {
        int nearest = 0;
        for (int i = 1; i < normal.length; i++) {
            nearest = Math.abs(normal[i]) >= Math.abs(normal[nearest]) ? i : nearest;
        }
        for (int i = 0; i < normal.length; i++) {
            if (i != nearest) {
                double[] axis = new double[normal.length];
                axis[i] = 1;
                removePart(axis, normal);
                axes.forEach(earlier -> removePart(axis, earlier));
                double length = Math.sqrt(dot(axis, axis, 0));
                axes.add(Arrays.stream(axis).map(entry -> entry / length).toArray());
            }
        }
    }

    private static void removePart(double[] vector, double[] unit) {
        double along = dot(unit, vector, 0);
        Arrays.setAll(vector, i -> vector[i] - along * unit[i]);
    }

    private static double dot(double[] vector, double[] others, int at) {
        double sum = 0;
        for (int i = 0; i < vector.length; i++) {
            sum += vector[i] * others[at + i];
        }
        return sum;
    }
}
