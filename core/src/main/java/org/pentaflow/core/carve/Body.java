package org.pentaflow.core.carve;

import java.util.function.Predicate;
import org.pentaflow.core.formula.NegativePart;
import org.pentaflow.core.mesh.Bounds;

/** A solid, known by which points it holds. So its formula need be neither a distance nor continuous. */
public record Body(String name, Predicate<double[]> inside, Reach reach) {
    static final int NONE = -1;

    /** Where a body may be. */
    public interface Reach {
        /** A box of three axes that holds the body between two times. */
        Bounds during(double start, double end);
    }

    /** One that may be anywhere. */
    public Body(String name, Predicate<double[]> inside) {
        this(
                name,
                inside,
                (start, end) -> new Bounds(
                        new double[] {-NegativePart.FAR, -NegativePart.FAR, -NegativePart.FAR},
                        new double[] {NegativePart.FAR, NegativePart.FAR, NegativePart.FAR}));
    }

    static double[] between(double[] from, double[] to, double share) {
        double[] point = new double[from.length];
        for (int i = 0; i < point.length; i++) {
            point[i] = from[i] + share * (to[i] - from[i]);
        }
        return point;
    }
}
