package org.pentaflow.core.carve;
import org.pentaflow.core.rigid.DrivenBody;
import java.util.Set;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The bodies that are carved out of each slab. Their points have time as the last coordinate.
 *
 * @param velocities for each, the velocity of its surface at a point near that
 * @param firstLabel that of the first body's facets; the others follow
 * @param driven those that the flow moves
 * @param wallLabels those of the mesh's facets that a free body cannot pass
 */
public record MovingBodies(BodySearch search, List<UnaryOperator<double[]>> velocities, int firstLabel, List<DrivenBody> driven, Set<Integer> wallLabels) {
    public static final MovingBodies NONE = new MovingBodies(new BodySearch(List.of(), 1), List.of(), 1);

    /** For bodies whose paths are given. */
public MovingBodies(BodySearch search, List<UnaryOperator<double[]>> velocities, int firstLabel) { this(search, velocities, firstLabel, List.of(), Set.of()); }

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
