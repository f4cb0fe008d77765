package org.pentaflow.core.carve;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The bodies that are carved out of each slab. Their points have time as the last coordinate.
 *
 * @param velocities for each, the velocity of its surface at a point near that
 * @param firstLabel that of the first body's facets; the others follow
 */
public record MovingBodies(BodySearch search, List<UnaryOperator<double[]>> velocities, int firstLabel) {
    public static final MovingBodies NONE = new MovingBodies(new BodySearch(List.of(), 1), List.of(), 1);

    public List<Body> shapes() {
        return search.bodies();
    }

    public boolean isEmpty() {
        return shapes().isEmpty();
    }

    /** For each point of space, the body that covers it, or -1. */
    public int[] cover(double[] points, int n, double time) {
        int[] bodyOf = new int[points.length / n];
        double[] one = new double[n + 1];
        one[n] = time;
        for (int point = 0; point < bodyOf.length; point++) {
            System.arraycopy(points, point * n, one, 0, n);
            bodyOf[point] = search.at(one);
        }
        return bodyOf;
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
