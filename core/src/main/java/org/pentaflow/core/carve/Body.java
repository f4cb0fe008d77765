package org.pentaflow.core.carve;

import java.util.List;
import java.util.function.Predicate;

/** A solid, known only by which points it holds. So its formula need be neither a distance nor continuous. */
public record Body(String name, Predicate<double[]> inside) {
    static final int NONE = -1;
    private static final int BISECTIONS = 34;

    /** @param share of the way from the outer point to the surface */
    record Hit(double share, int body) {}

    /** By bisection, between a point outside and one in this body. */
    static Hit hit(List<Body> bodies, double[] outer, double[] inner, int innerBody) {
        double low = 0;
        double high = 1;
        int body = innerBody;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            int found = at(bodies, between(outer, inner, middle));
            if (found == NONE) {
                low = middle;
            } else {
                high = middle;
                body = found;
            }
        }
        return new Hit((low + high) / 2, body);
    }

    static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        for (int i = 0; i < point.length; i++) {
            point[i] = from[i] + share * (to[i] - from[i]);
        }
        return point;
    }

    /** The first body that holds the point, or {@link #NONE}. */
    static int at(List<Body> bodies, double[] point) {
        for (int body = 0; body < bodies.size(); body++) {
            if (bodies.get(body).inside.test(point)) {
                return body;
            }
        }
        return NONE;
    }
}
