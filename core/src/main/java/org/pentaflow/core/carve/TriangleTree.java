package org.pentaflow.core.carve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.BoxTree;

/** A hierarchy of boxes over triangles, to find those on a ray. A box may be tilted, so it also fits the long slivers that CAD programs write. */
final class TriangleTree {
    private static final int LEAF = 4;

    /** For each of a box's three axes: its direction, and the two ends along it. */
    private static final int AXIS = 5;

    /** Boxes are wider by this share of their place, for the rounding of a projection. */
    private static final double ROUND_OFF = 1e-12;

    private static final double[][] UPRIGHT = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

    private final double[] points;

    /** The triangles, so ordered that each node of the tree holds a run. Node k has the children 2k + 1 and 2k + 2. */
    private final int[] order;

    private final double[] boxes;

    /** @param points {@code [triangle][corner][axis]} */
    TriangleTree(double[] points) {
        this.points = points;
        order = IntStream.range(0, points.length / 9).toArray();
        boxes = new double[3 * AXIS * 4 * Integer.highestOneBit(Math.max(1, order.length / LEAF))];
        if (order.length > 0) {
            build(0, 0, order.length);
        }
    }

    /** The sum of a value over the triangles, which must be 0 for those that the ray misses. */
    int sumAlongRay(double[] start, double[] direction, IntUnaryOperator value) {
        return sumAlongRay(start, direction, value, 0, 0, order.length);
    }

    private int sumAlongRay(double[] start, double[] direction, IntUnaryOperator value, int node, int from, int to) {
        double enters = 0;
        double leaves = Double.POSITIVE_INFINITY;
        for (int at = 3 * AXIS * node; at < 3 * AXIS * (node + 1); at += AXIS) {
            double place = along(boxes, at, start, 0);
            double speed = along(boxes, at, direction, 0);
            double atLow = (boxes[at + 3] - place) / speed;
            double atHigh = (boxes[at + 4] - place) / speed;
            enters = Math.max(enters, Math.min(atLow, atHigh));
            leaves = Math.min(leaves, Math.max(atLow, atHigh));
            if (enters > leaves) {
                return 0;
            }
        }
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            return sumAlongRay(start, direction, value, 2 * node + 1, from, middle)
                    + sumAlongRay(start, direction, value, 2 * node + 2, middle, to);
        }
        int sum = 0;
        for (int at = from; at < to; at++) {
            sum += value.applyAsInt(order[at]);
        }
        return sum;
    }

    /** Takes the smaller of an upright box and one along a triangle, and halves the run where the triangles' centres spread most. */
    private void build(int node, int from, int to) {
        double[] upright = boxAlong(UPRIGHT, from, to);
        double[] tilted = boxAlong(axesOf(order[(from + to) >>> 1]), from, to);
        double[] box = surface(tilted) < surface(upright) ? tilted : upright;
        System.arraycopy(box, 0, boxes, 3 * AXIS * node, box.length);
        if (to - from <= LEAF) {
            return;
        }
        double[] centres = new double[3 * (to - from)];
        for (int k = 0; k < centres.length; k++) {
            for (int corner = 0; corner < 3; corner++) {
                centres[k] += along(box, k % 3 * AXIS, points, 9 * order[from + k / 3] + 3 * corner);
            }
        }
        Bounds spread = Bounds.of(centres, 3);
        int wider = spread.extent(0) >= spread.extent(1) ? 0 : 1;
        int widest = spread.extent(wider) >= spread.extent(2) ? wider : 2;
        BoxTree.sortRun(
                order,
                from,
                to,
                at -> (centres[3 * (at - from) + widest] - spread.low()[widest]) / spread.extent(widest));
        build(2 * node + 1, from, (from + to) >>> 1);
        build(2 * node + 2, (from + to) >>> 1, to);
    }

    /** Along a triangle's longest edge, along its normal, and across both. They are NaN if it has no area. */
    private double[][] axesOf(int triangle) {
        double[][] edges = new double[3][3];
        for (int k = 0; k < 9; k++) {
            edges[k / 3][k % 3] = points[9 * triangle + (k + 3) % 9] - points[9 * triangle + k];
        }
        Arrays.sort(edges, Comparator.comparingDouble(edge -> -Vectors.length(edge, 0, 3)));
        double[] first = Vectors.unit(edges[0]);
        double[] normal = Vectors.unit(Vectors.cross(first, edges[2]));
        return new double[][] {first, normal, Vectors.cross(first, normal)};
    }

    private double[] boxAlong(double[][] axes, int from, int to) {
        double[] box = new double[3 * AXIS];
        for (int axis = 0; axis < 3; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = 3 * from; k < 3 * to; k++) {
                double place = along(axes[axis], 0, points, 9 * order[k / 3] + 3 * (k % 3));
                low = Math.min(low, place);
                high = Math.max(high, place);
            }
            double margin = ROUND_OFF * (Vectors.length(points, 9 * order[from], 9) + high - low);
            System.arraycopy(axes[axis], 0, box, axis * AXIS, 3);
            box[axis * AXIS + 3] = low - margin;
            box[axis * AXIS + 4] = high + margin;
        }
        return box;
    }

    private static double surface(double[] box) {
        double x = box[4] - box[3];
        double y = box[AXIS + 4] - box[AXIS + 3];
        double z = box[2 * AXIS + 4] - box[2 * AXIS + 3];
        return x * y + y * z + z * x;
    }

    private static double along(double[] axis, int axisAt, double[] point, int at) {
        return axis[axisAt] * point[at] + axis[axisAt + 1] * point[at + 1] + axis[axisAt + 2] * point[at + 2];
    }
}
