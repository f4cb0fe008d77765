package org.pentaflow.core.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A hierarchy of boxes over simplices, to find the nearest. */
public final class BoxTree {
    /** @param item -1 if there is none */
    public record Nearest(int item, double distance) {}

    private static final int LEAF = 4;
    private final int dimension;

    /** The items, so ordered that each node of the tree holds a run. Node k has the children 2k + 1 and 2k + 2. */
    private final int[] order;

    /** For each node, the low and then the high corner. */
    private final double[] boxes;

    /** @param points {@code [item][corner][axis]} */
    public BoxTree(double[] points, int corners, int dimension) {
        this.dimension = dimension;
        order = IntStream.range(0, points.length / (corners * dimension)).toArray();
        boxes = new double[2 * dimension * 4 * Integer.highestOneBit(Math.max(1, order.length / LEAF))];
        build(points, corners, 0, 0, order.length);
    }

    /**
     * On a tie, the lowest item.
     *
     * @param distanceTo that of an item from the point, or more
     */
    public Nearest nearest(double[] point, IntToDoubleFunction distanceTo) {
        return search(point, distanceTo, 0, 0, order.length, new Nearest(-1, Double.POSITIVE_INFINITY));
    }

    /** The same, if it is nearer than one that is known. */
    public Nearest nearest(double[] point, IntToDoubleFunction distanceTo, Nearest known) {
        return search(point, distanceTo, 0, 0, order.length, known);
    }

    /** Visits every item within a distance of the point, and some more. */
    public void forEachWithin(double[] point, double distance, IntConsumer action) {
        nearest(
                point,
                item -> {
                    action.accept(item);
                    return Double.POSITIVE_INFINITY;
                },
                new Nearest(-1, distance));
    }

    /** The two corners of each box so many halvings down. Together they hold all items. */
    public double[] boxesAt(int level) {
        DoubleArrayList found = new DoubleArrayList();
        collect(level, 0, order.length, found);
        return found.toArray();
    }

    private void collect(int level, int node, int count, DoubleArrayList found) {
        if (level > 0 && count > LEAF) {
            collect(level - 1, 2 * node + 1, count / 2, found);
            collect(level - 1, 2 * node + 2, count - count / 2, found);
        } else if (count > 0) {
            found.add(boxes, 2 * dimension * node, 2 * dimension);
        }
    }

    /** An item that holds the point, or -1. Only those whose boxes hold it are asked. */
    public int holding(double[] point, IntPredicate holds) {
        Nearest touching = new Nearest(-1, Double.MIN_VALUE);
        return search(point, item -> holds.test(item) ? 0 : Double.POSITIVE_INFINITY, 0, 0, order.length, touching)
                .item;
    }

    /** Whether the box of all items holds a point, whose further coordinates are ignored. */
    public boolean mayHold(double[] point) {
        for (int axis = 0; axis < dimension; axis++) {
            if (point[axis] < boxes[axis] || point[axis] > boxes[dimension + axis]) {
                return false;
            }
        }
        return true;
    }

    /** From a point to the box whose two corners start at {@code at}. */
    public static double distance(double[] point, double[] boxes, int at) {
        double squared = 0;
        for (int axis = 0; axis < point.length; axis++) {
            double outside = Math.max(
                    0, Math.max(boxes[at + axis] - point[axis], point[axis] - boxes[at + point.length + axis]));
            squared += outside * outside;
        }
        return Math.sqrt(squared);
    }

    /** The two corners of the box round all items. */
    public double[] box() {
        return Arrays.copyOf(boxes, 2 * dimension);
    }

    /** Sorts a run of items by a share from 0 to 1, which is given for each place in the run. */
    public static void sortRun(int[] items, int from, int to, IntToDoubleFunction shareAt) {
        long[] keys = new long[to - from];
        Arrays.setAll(keys, k -> (long) (shareAt.applyAsDouble(from + k) * Integer.MAX_VALUE) << 32 | items[from + k]);
        Arrays.sort(keys);
        for (int k = 0; k < keys.length; k++) {
            items[from + k] = (int) keys[k];
        }
    }

    private Nearest search(double[] point, IntToDoubleFunction distanceTo, int node, int from, int to, Nearest known) {
        Nearest best = known;
        if (distance(point, boxes, 2 * dimension * node) > best.distance) {
            return best;
        }
        if (to - from <= LEAF) {
            for (int at = from; at < to; at++) {
                double distance = distanceTo.applyAsDouble(order[at]);
                best = distance < best.distance || (distance == best.distance && order[at] < best.item)
                        ? new Nearest(order[at], distance)
                        : best;
            }
            return best;
        }
        int middle = (from + to) >>> 1;
        boolean lowFirst = distance(point, boxes, 2 * dimension * (2 * node + 1))
                <= distance(point, boxes, 2 * dimension * (2 * node + 2));
        for (int turn = 0; turn < 2; turn++) {
            best = lowFirst == (turn == 0)
                    ? search(point, distanceTo, 2 * node + 1, from, middle, best)
                    : search(point, distanceTo, 2 * node + 2, middle, to, best);
        }
        return best;
    }

    private void build(double[] points, int corners, int node, int from, int to) {
        int low = 2 * dimension * node;
        int high = low + dimension;
        int width = corners * dimension;
        Arrays.fill(boxes, low, high, Double.POSITIVE_INFINITY);
        Arrays.fill(boxes, high, high + dimension, Double.NEGATIVE_INFINITY);
        for (int at = from; at < to; at++) {
            for (int k = 0; k < width; k++) {
                double x = points[order[at] * width + k];
                boxes[low + k % dimension] = Math.min(boxes[low + k % dimension], x);
                boxes[high + k % dimension] = Math.max(boxes[high + k % dimension], x);
            }
        }
        if (to - from <= LEAF) {
            return;
        }
        int longest = 0;
        for (int axis = 1; axis < dimension; axis++) {
            longest = boxes[high + axis] - boxes[low + axis] > boxes[high + longest] - boxes[low + longest]
                    ? axis
                    : longest;
        }
        int axis = longest;
        sortRun(
                order,
                from,
                to,
                at -> (points[order[at] * width + axis] - boxes[low + axis])
                        / (boxes[high + axis] - boxes[low + axis]));
        build(points, corners, 2 * node + 1, from, (from + to) >>> 1);
        build(points, corners, 2 * node + 2, (from + to) >>> 1, to);
    }
}
