package org.pentaflow.core.carve;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Bounds;

/**
 * The solid within some triangles. A ray from a point inside leaves more often than it enters, so shells may overlap
 * or be hollow. Three rays vote, so small gaps do no harm.
 */
public final class TriangleSolid {
    /** In no plane that a designer would choose. */
    private static final double[][] RAYS = {
        {0.8191725, 0.4710436, 0.3271843}, {-0.6180339, 0.7548776, -0.2196341}, {-0.1415926, -0.5698402, 0.8094017}
    };

    private static final int TRIAL_LINES = 2000;

    private final double[] points;
    private final int[] signs;
    private final TriangleTree tree;
    private final Bounds box;

    /** @param points {@code [triangle][corner][axis]} */
    public TriangleSolid(double[] points) {
        this.points = points;
        signs = TriangleOrientation.signs(points);
        tree = new TriangleTree(points);
        box = Bounds.of(points, 3);
    }

    public Bounds bounds() {
        return box;
    }

    public boolean holds(double[] point) {
        for (int axis = 0; axis < 3; axis++) {
            if (point[axis] < box.low()[axis] || point[axis] > box.high()[axis]) {
                return false;
            }
        }
        boolean first = netExits(point, RAYS[0]) != 0;
        boolean second = netExits(point, RAYS[1]) != 0;
        return first == second ? first : netExits(point, RAYS[2]) != 0;
    }

    /** The share of lines through the surface that do not leave as often as they enter: about that of the gaps' area. */
    public double leakiness() {
        double[] areas = new double[signs.length];
        Arrays.setAll(areas, k -> Vectors.length(Vectors.cross(edge(k, 1), edge(k, 2)), 0, 3));
        Arrays.parallelPrefix(areas, Double::sum);
        double size = Vectors.length(minus(box.high(), 0, box.low(), 0), 0, 3);
        SplittableRandom random = new SplittableRandom(1);
        int leaks = 0;
        for (int line = 0; line < TRIAL_LINES; line++) {
            int found = Arrays.binarySearch(areas, random.nextDouble() * areas[areas.length - 1]);
            int triangle = Math.min(found < 0 ? -found - 1 : found, areas.length - 1);
            double[] direction = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
            double back = 2 * size / Vectors.length(direction, 0, 3);
            // Not through the centre, which may lie on an edge of a solid that shares this face.
            double alongOne = random.nextDouble(0.1, 0.45);
            double alongTwo = random.nextDouble(0.1, 0.45);
            double[] start = new double[3];
            Arrays.setAll(
                    start,
                    i -> points[9 * triangle + i]
                            + alongOne * edge(triangle, 1)[i]
                            + alongTwo * edge(triangle, 2)[i]
                            - back * direction[i]);
            leaks += netExits(start, direction) == 0 ? 0 : 1;
        }
        return (double) leaks / TRIAL_LINES;
    }

    private int netExits(double[] start, double[] direction) {
        return tree.sumAlongRay(start, direction, triangle -> exit(triangle, start, direction));
    }

    /** 1 if the ray leaves through the triangle, -1 if it enters, 0 if it misses; by Cramer's rule. */
    private int exit(int triangle, double[] start, double[] direction) {
        double[] one = edge(triangle, 1);
        double[] two = edge(triangle, 2);
        double[] normal = Vectors.cross(one, two);
        double[] toCorner = minus(points, 9 * triangle, start, 0);
        double[] moment = Vectors.cross(direction, toCorner);
        double outward = Vectors.dot(direction, normal, 3);
        double alongOne = -Vectors.dot(moment, two, 3) / outward;
        double alongTwo = Vectors.dot(moment, one, 3) / outward;
        boolean hits = alongOne >= 0
                && alongTwo >= 0
                && alongOne + alongTwo <= 1
                && Vectors.dot(toCorner, normal, 3) / outward > 0;
        return hits ? signs[triangle] * (int) Math.signum(outward) : 0;
    }

    private double[] edge(int triangle, int corner) {
        return minus(points, 9 * triangle + 3 * corner, points, 9 * triangle);
    }

    private static double[] minus(double[] a, int fromA, double[] b, int fromB) {
        return new double[] {a[fromA] - b[fromB], a[fromA + 1] - b[fromB + 1], a[fromA + 2] - b[fromB + 2]};
    }
}
