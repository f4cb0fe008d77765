package org.pentaflow.core.carve;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.BoxTree;

/** Finds the body at a point. It asks only those whose reach holds the point, so a body costs by the points near it. */
public final class BodySearch {
    private static final int BISECTIONS = 34;

    /** A slab has its two ends in two periods, and may touch a third by round-off. */
    private static final int KEPT_PERIODS = 4;

    /** @param share of the way from the outer point to the surface */
    record Hit(double share, int body) {}

    private record Period(long number, BoxTree boxes) {}

    private final List<Body> bodies;
    private final double period;
    private final @Nullable Period[] kept = new Period[KEPT_PERIODS];

    /** @param period the time over which each body's reach is taken, for points whose last coordinate is time; 0 for bodies at rest */
    public BodySearch(List<Body> bodies, double period) {
        this.bodies = bodies;
        this.period = period;
    }

    public List<Body> bodies() {
        return bodies;
    }

    /** Call it when a body has been given another path. */
    public void forget() {
        Arrays.fill(kept, null);
    }

    /** The search for one of them alone. */
    BodySearch only(int body) {
        return new BodySearch(List.of(bodies.get(body)), period);
    }

    /** The two corners of a box that holds all moving bodies at the time of this point. */
    double[] boxAt(double[] point) {
        return boxesAt(point, point.length - 1).box();
    }

    /** The first body that holds the point, or {@link Body#NONE}. */
    int at(double[] point) {
        int n = Math.min(3, period > 0 ? point.length - 1 : point.length);
        if (bodies.size() <= 1) {
            return !bodies.isEmpty()
                            && boxesAt(point, n).mayHold(point)
                            && bodies.get(0).inside().test(point)
                    ? 0
                    : Body.NONE;
        }
        return boxesAt(point, n)
                .holding(
                        Arrays.copyOf(point, n),
                        body -> bodies.get(body).inside().test(point));
    }

    /** By bisection, between a point outside and one in this body. */
    Hit hit(double[] outer, double[] inner, int innerBody) {
        double low = 0;
        double high = 1;
        int body = innerBody;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            int found = at(Body.between(outer, inner, middle));
            if (found == Body.NONE) {
                low = middle;
            } else {
                high = middle;
                body = found;
            }
        }
        return new Hit((low + high) / 2, body);
    }

    private BoxTree boxesAt(double[] point, int n) {
        long number = period > 0 ? (long) Math.floor(point[n] / period) : 0;
        int slot = Math.floorMod(number, KEPT_PERIODS);
        Period found = kept[slot];
        if (found == null || found.number != number) {
            double[] corners = new double[2 * n * bodies.size()];
            for (int body = 0; body < bodies.size(); body++) {
                Bounds box = bodies.get(body).reach().during(number * period, (number + 1) * period);
                System.arraycopy(box.low(), 0, corners, 2 * n * body, n);
                System.arraycopy(box.high(), 0, corners, 2 * n * body + n, n);
            }
            found = new Period(number, new BoxTree(corners, 2, n));
            kept[slot] = found;
        }
        return found.boxes;
    }
}
