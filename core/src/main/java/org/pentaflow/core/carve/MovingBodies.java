package org.pentaflow.core.carve;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.rigid.DrivenBody;

/**
 * The bodies that are carved out of each slab. Their points have time as the last coordinate.
 *
 * @param velocities for each, the velocity of its surface at a point near that
 * @param firstLabel that of the first body's facets; the others follow
 * @param driven those that the flow moves
 * @param wallLabels those of the mesh's facets that a free body cannot pass
 */
public record MovingBodies(
        BodySearch search,
        List<UnaryOperator<double[]>> velocities,
        int firstLabel,
        List<DrivenBody> driven,
        Set<Integer> wallLabels) {
    public static final MovingBodies NONE = new MovingBodies(new BodySearch(List.of(), 1), List.of(), 1);

    /** A change of velocity counts as a jump from this share of the speed on. */
    private static final double LEAST_JUMP = 0.05;

    /** For bodies whose paths are given. */
    public MovingBodies(BodySearch search, List<UnaryOperator<double[]>> velocities, int firstLabel) {
        this(search, velocities, firstLabel, List.of(), Set.of());
    }

    public List<Body> shapes() {
        return search.bodies();
    }

    public boolean isEmpty() {
        return shapes().isEmpty();
    }

    /** For each point of space, the body that covers it, or -1. */
    public int[] cover(double[] points, int n, double time) {
        int[] bodyOf = new int[points.length / n];
        Arrays.fill(bodyOf, Body.NONE);
        for (int point : candidates(points, n, time)) {
            bodyOf[point] = search.at(pointAt(points, point, n, time));
        }
        return bodyOf;
    }

    /** The points of space that a body covers, in order. */
    public int[] covered(double[] points, int n, double time) {
        return IntStream.of(candidates(points, n, time))
                .filter(point -> search.at(pointAt(points, point, n, time)) != Body.NONE)
                .toArray();
    }

    /** The points in the box round all bodies. */
    private int[] candidates(double[] points, int n, double time) {
        double[] box = search.boxAt(pointAt(new double[n], 0, n, time));
        IntArrayList within = new IntArrayList();
        for (int at = 0; at < points.length; at += n) {
            int axis = 0;
            while (axis < n && points[at + axis] >= box[axis] && points[at + axis] <= box[n + axis]) {
                axis++;
            }
            if (axis == n) {
                within.add(at / n);
            }
        }
        return within.toArray();
    }

    /**
     * A time just after the velocity of a given path jumps, if it does between these two. The velocity is watched at the corners of a box.
     *
     * @param precision the time to which the jump is located
     */
    public OptionalDouble jumpBetween(double from, double to, double precision, Bounds box) {
        int n = box.low().length;
        return IntStream.range(0, velocities.size())
                .filter(body -> driven.stream().noneMatch(each -> each.index == body))
                .mapToDouble(body -> {
                    DoubleFunction<double[]> at = time -> Stream.of(box.low(), box.high())
                            .flatMapToDouble(corner ->
                                    DoubleStream.of(velocities.get(body).apply(pointAt(corner, 0, n, time))))
                            .toArray();
                    double early = from;
                    double late = to;
                    while (late - early > precision) {
                        double middle = (early + late) / 2;
                        if (distance(at.apply(early), at.apply(middle)) >= distance(at.apply(middle), at.apply(late))) {
                            late = middle;
                        } else {
                            early = middle;
                        }
                    }
                    double speed = DoubleStream.of(from, early, late, to)
                            .map(time -> distance(at.apply(time), new double[6]))
                            .max()
                            .orElseThrow();
                    return distance(at.apply(early), at.apply(late)) > LEAST_JUMP * speed ? late : Double.NaN;
                })
                .filter(Double::isFinite)
                .max();
    }

    private static double distance(double[] one, double[] other) {
        Vectors.add(one, -1, other);
        return Vectors.length(one, 0, one.length);
    }

    /** One of them, with no motion. Its points need no time. */
    public Body frozen(int body, double time) {
        Body shape = shapes().get(body);
        return new Body(
                shape.name(),
                point -> shape.inside().test(pointAt(point, 0, point.length, time)),
                (start, end) -> shape.reach().during(time, time));
    }

    public MovingBodies only(int body) {
        return new MovingBodies(search.only(body), List.of(velocities.get(body)), firstLabel + body);
    }

    static double[] pointAt(double[] points, int point, int n, double time) {
        double[] one = new double[n + 1];
        System.arraycopy(points, point * n, one, 0, n);
        one[n] = time;
        return one;
    }
}
