package org.pentaflow.parallel;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.BoxTree;
import org.pentaflow.core.mesh.Simplex;

/** A piecewise linear function on cells that are spread over the ranks, to be read at any points. All is collective. */
public final class Interpolation {
    /** @param distances from each point to the nearest cell, whose value it has */
    public record Found(double[] values, double[] distances) {}

    /** A barycentric coordinate above this counts as inside. */
    private static final double INSIDE = -1e-9;

    private final Communicator comm;
    private final int n;
    private final int width;

    /** Of this rank's cells, which lie close together, in the order of their numbers: {@code [cell][corner][entry]}. */
    private final double[] points;

    private final double[] values;
    private final int[] numbers;
    private final BoxTree tree;
    private final Simplex simplex;
    private final int[] corners;

    /** Each rank's two corners. */
    private final double[] boxes;

    /** Takes this rank's run of the cells, as {@code [cell][corner][entry]}. */
    public Interpolation(Communicator comm, int dimension, double[] cornerPoints, double[] cornerValues, int width) {
        this.comm = comm;
        this.width = width;
        n = dimension;
        int count = cornerPoints.length / (n * (n + 1));
        int first = (int) comm.sumBefore(count);
        double[] places = new double[count * n];
        Arrays.setAll(places, at -> cornerPoints[at / n * n * (n + 1) + at % n]);
        Router router = new Router(comm, CurvePartitioner.partition(comm, places, n, cell -> 1));
        points = router.send(cornerPoints, n * (n + 1));
        values = router.send(cornerValues, width * (n + 1));
        numbers = router.send(IntStream.range(first, first + count).toArray(), 1);
        tree = new BoxTree(points, n + 1, n);
        boxes = comm.concatenate(tree.box());
        simplex = new Simplex(n);
        corners = IntStream.range(0, points.length / n).toArray();
    }

    /** The result does not depend on the ranks: of cells that are equally near, the lowest counts. */
    public Found at(double[] wanted) {
        int count = wanted.length / n;
        int row = 2 + width;
        double[] best = new double[count * row]; // the distance, the cell's number, and the values
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int round = 0; round < 2; round++) {
            IntArrayList homes = new IntArrayList();
            IntArrayList asked = new IntArrayList();
            DoubleArrayList questions = new DoubleArrayList();
            for (int point = 0; point < count; point++) {
                double[] place = Arrays.copyOfRange(wanted, point * n, (point + 1) * n);
                double[] distances = IntStream.range(0, comm.size())
                        .mapToDouble(rank -> BoxTree.distance(place, boxes, 2 * n * rank))
                        .toArray();
                double least = DoubleStream.of(distances).min().orElseThrow();
                for (int rank = 0; rank < distances.length; rank++) {
                    if (round == 0
                            ? distances[rank] == least
                            : distances[rank] > least && distances[rank] <= best[point * row]) {
                        homes.add(rank);
                        asked.add(point);
                        questions.add(place);
                    }
                }
            }
            Router router = new Router(comm, homes.toArray());
            double[] answers = router.reply(answer(router.send(questions.toArray(), n)), row);
            for (int k = 0; k < asked.size(); k++) {
                int at = asked.get(k) * row;
                if (Arrays.compare(answers, k * row, k * row + 2, best, at, at + 2) < 0) {
                    System.arraycopy(answers, k * row, best, at, row);
                }
            }
        }
        return new Found(
                IntStream.range(0, best.length)
                        .filter(at -> at % row >= 2)
                        .mapToDouble(at -> best[at])
                        .toArray(),
                IntStream.range(0, count)
                        .mapToDouble(point -> best[point * row])
                        .toArray());
    }

    private double[] answer(double[] questions) {
        int row = 2 + width;
        double[] answers = new double[questions.length / n * row];
        double[] shares = new double[n + 1];
        for (int k = 0; k < questions.length / n; k++) {
            double[] point = Arrays.copyOfRange(questions, k * n, (k + 1) * n);
            BoxTree.Nearest nearest = tree.nearest(point, cell -> project(cell, point, shares));
            answers[k * row] = nearest.distance();
            if (nearest.item() >= 0) {
                answers[k * row + 1] = numbers[nearest.item()];
                project(nearest.item(), point, shares);
                for (int at = 0; at < (n + 1) * width; at++) {
                    answers[k * row + 2 + at % width] +=
                            shares[at / width] * values[nearest.item() * (n + 1) * width + at];
                }
            }
        }
        return answers;
    }

    /** Sets the barycentric coordinates of a point of the cell near this one, and returns the distance between them. */
    private double project(int cell, double[] point, double[] shares) {
        if (!(simplex.load(points, corners, cell * (n + 1)).measure() > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = 0;
        boolean inside = true;
        for (int a = 0; a <= n; a++) {
            double share = simplex.barycentric(a, point);
            inside &= share > INSIDE;
            shares[a] = Math.max(0, share);
            sum += shares[a];
        }
        for (int a = 0; a <= n; a++) {
            shares[a] /= sum;
        }
        double squared = 0;
        for (int axis = 0; axis < n && !inside; axis++) {
            double apart = -point[axis];
            for (int a = 0; a <= n; a++) {
                apart += shares[a] * simplex.coordinate(a, axis);
            }
            squared += apart * apart;
        }
        return Math.sqrt(squared);
    }
}
