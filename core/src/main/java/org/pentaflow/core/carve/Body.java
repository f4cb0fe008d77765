package org.pentaflow.core.carve;

import java.util.List;
import java.util.function.Predicate;

/** A solid, known only by which points it holds. So its formula need be neither a distance nor continuous. */
public record Body(String name, Predicate<double[]> inside) {
    static final int NONE = -1;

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
