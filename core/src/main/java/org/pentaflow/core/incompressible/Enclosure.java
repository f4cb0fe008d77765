package org.pentaflow.core.incompressible;

import java.util.Arrays;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.fluid.FlowBoundary;

/** The rule for a domain whose boundary gives the normal velocity everywhere. */
public final class Enclosure {
    public static final String ADVICE = "the given velocities let more in than out, or the reverse";
    /** A net flow through the boundary of up to this share of its ∫ |u| is put down to the discretisation. */
    private static final double TOLERATED_LEAK = 0.02;

    private Enclosure() {}

    /**
     * Refuses it if its volume changes.
     *
     * @param leak ∫ u·n_x
     * @param gross ∫ |u| |n_x|
     */
    public static void check(double leak, double gross, boolean steady) {
        if (Math.abs(leak) > TOLERATED_LEAK * gross) {
            throw new InputException("boundary: the velocity is given everywhere, and " + Places.number(Math.abs(leak))
                    + (steady ? " m³/s more " : " m³ more ") + (leak > 0 ? "leave than enter" : "enter than leave")
                    + "; an incompressible fluid needs an open boundary for that");
        }
    }

    /** Whether a facet lets the normal velocity go free. */
    public static boolean isOpenAlong(FlowBoundary boundary, double[] unitNormal, int n) {
        double[] normal = Arrays.copyOf(unitNormal, n);
        double[] free = boundary.borne(normal, normal);
        Vectors.add(free, -1, normal);
        return Vectors.length(free, 0, n) > 1e-9;
    }
}
