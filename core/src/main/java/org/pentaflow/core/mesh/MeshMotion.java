package org.pentaflow.core.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.Field;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;

/**
 * Where each point of a mesh is at time t.
 *
 * @param position a field for each axis, of the point's coordinates in the mesh; none if the mesh is at rest
 */
public record MeshMotion(List<Field> position) {
    public static final MeshMotion NONE = new MeshMotion(List.of());
    /** The step of the difference quotient, as a share of the interval. */
    private static final double STEP = 1e-5;

    public boolean isMoving() {
        return !position.isEmpty();
    }

    /** Spatial points at one time. */
    public double[] at(double[] points, double time) {
        int n = position.size();
        return !isMoving()
                ? points
                : IntStream.range(0, points.length)
                        .mapToDouble(at -> position.get(at % n).at(points, at - at % n, n, time))
                        .toArray();
    }

    /** Space-time points, each at its own time, which counts from {@code start}. */
    public double[] inTime(double[] points, double start) {
        int n = position.size();
        return !isMoving()
                ? points
                : IntStream.range(0, points.length)
                        .mapToDouble(at -> {
                            int first = at - at % (n + 1);
                            return at == first + n
                                    ? points[at]
                                    : position.get(at - first).at(points, first, n, start + points[first + n]);
                        })
                        .toArray();
    }

    /** Spatial points, with the time as one more coordinate. */
    public static double[] withTime(double[] points, int n, double time) {
        double[] longer = new double[points.length / n * (n + 1)];
        for (int point = 0; point < points.length / n; point++) {
            System.arraycopy(points, point * n, longer, point * (n + 1), n);
            longer[point * (n + 1) + n] = time;
        }
        return longer;
    }

    /** Like {@link #velocities}, for spatial points at one time. */
    public double[] velocitiesAt(double[] points, double time, double earliest, double latest) {
        return velocities(withTime(points, position.size(), time), 0, earliest, latest);
    }

    /** The velocities of space-time points. The motion may have kinks at the ends of the interval. */
    public double[] velocities(double[] points, double start, double earliest, double latest) {
        int n = position.size();
        double[] velocities = new double[points.length / (n + 1) * n];
        double step = STEP * (latest - earliest);
        Arrays.setAll(velocities, at -> {
            int first = at / n * (n + 1);
            double before = Math.max(earliest, start + points[first + n] - step);
            double after = Math.min(latest, start + points[first + n] + step);
            Field field = position.get(at % n);
            return (field.at(points, first, n, after) - field.at(points, first, n, before)) / (after - before);
        });
        return velocities;
    }

    /**
     * Refuses a motion that has turned a simplex inside out.
     *
     * @param dimension that of the simplices: with one more than space, they have their own times
     */
    public void checkOrientation(double[] before, double[] after, int dimension, int[] simplices, double time) {
        int n = position.size();
        Simplex simplex = new Simplex(dimension);
        for (int first = 0; isMoving() && first < simplices.length; first += dimension + 1) {
            double sign = Math.signum(simplex.load(before, simplices, first).signedMeasure());
            if (!(sign * simplex.load(after, simplices, first).signedMeasure() > 0)) {
                int at = simplices[first] * dimension;
                throw new InputException("mesh.position: an element inverts at "
                        + Places.describe(after, at, n, dimension > n ? time + after[at + n] : time)
                        + "; spread the motion over more cells, or take shorter time steps");
            }
        }
    }
}
