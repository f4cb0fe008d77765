package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;

/**
 * Reads an {@link Interpolation} at the points of a mesh, each from its own side. A point on a wall of no thickness lies in the cells of both
 * sides, and on a curved one even in those of the other side alone. Collective.
 */
public final class SidedInterpolation {
    /** A point has one side if the mean of its cells' centres is this share of their mean distance away from it. */
    private static final double ONE_SIDED = 0.2;
    /** The step toward that mean, as a share of the way. */
    private static final double STEP = 0.2;
    /** A change over the first step is a jump if it is this many times that over the second. */
    private static final double JUMP = 3;

    private SidedInterpolation() {}

    /**
     * @param points this rank's run of the mesh's points
     * @param cells its run of the cells, by the global numbers of those
     */
    public static Interpolation.Found at(
            Communicator comm, Interpolation function, int n, double[] points, int[] cells) {
        Interpolation.Found found = function.at(points);
        double[] ways = waysInward(comm, n, points, cells);
        int count = points.length / n;
        int[] sided = IntStream.range(0, count)
                .filter(point -> Vectors.length(ways, point * (n + 2), n) > ONE_SIDED * ways[point * (n + 2) + n])
                .toArray();
        int[] steps = {1, 2};
        double[] trials = new double[sided.length * steps.length * n];
        Arrays.setAll(trials, at -> {
            int point = sided[at / n / steps.length];
            return points[point * n + at % n]
                    + STEP
                            * steps[at / n % steps.length]
                            * ways[point * (n + 2) + at % n]
                            / ways[point * (n + 2) + n + 1];
        });
        Interpolation.Found near = function.at(trials);
        for (int k = 0; k < sided.length; k++) {
            int width = found.values().length / count;
            int inside = k * steps.length * width;

            for (int c = 0; c < width; c++) {
                if (jumps(
                        found.values()[sided[k] * width + c],
                        near.values()[inside + c],
                        near.values()[inside + width + c])) {
                    found.values()[sided[k] * width + c] = near.values()[inside + c];
                }
            }
        }
        return found;
    }

    /** Each component is judged alone, as one that is only noise seems to jump here and there. */
    private static boolean jumps(double atPoint, double first, double second) {
        return Math.abs(atPoint - first) > JUMP * Math.abs(first - second);
    }

    /** For each point, sums over its cells: of the way to the centre, of its length, and of 1. */
    private static double[] waysInward(Communicator comm, int n, double[] points, int[] cells) {
        Directory corners = Directory.ofRuns(comm, points.length / n, cells);
        double[] places = corners.fetch(points, n);
        double[] ways = new double[cells.length * (n + 2)];
        for (int corner = 0; corner < cells.length; corner++) {
            int first = corner - corner % (n + 1);
            for (int at = 0; at < (n + 1) * n; at++) {
                ways[corner * (n + 2) + at % n] += (places[first * n + at] - places[corner * n + at % n]) / (n + 1);
            }
            ways[corner * (n + 2) + n] = Vectors.length(ways, corner * (n + 2), n);
            ways[corner * (n + 2) + n + 1] = 1;
        }
        return corners.sum(ways, n + 2);
    }
}
