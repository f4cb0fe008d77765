package org.pentaflow.core.incompressible;

import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Bounds;

/** The pseudo-time of a solve from afar: a step of Courant number 1 is the time in which the flow crosses the domain. */
public record PseudoTime(double width) {
    private static final double FIRST_COURANT = 1;

    /** The domain's width is its shortest side. */
    public static PseudoTime of(Bounds bounds, int spaceDimension) {
        return new PseudoTime(IntStream.range(0, spaceDimension)
                .mapToDouble(bounds::extent)
                .min()
                .orElseThrow());
    }

    /**
     * None is needed if the elements' own duration is shorter.
     *
     * @param elementDuration infinite if steady
     */
    public double firstCourant(double speed, double elementDuration) {
        return Double.isInfinite(elementDuration) || speed * elementDuration > FIRST_COURANT * width
                ? FIRST_COURANT
                : Double.POSITIVE_INFINITY;
    }

    /** One over its step. */
    public double rate(double speed, double courant) {
        return speed / (width * courant);
    }

    /** Collective. The highest speed in the leading entries of a state. */
    public static double fastest(Ensemble ranks, double[] state, int length, int spaceDimension) {
        double fastest = 0;
        for (int at = 0; at < length; at += spaceDimension + 1) {
            fastest = Math.max(fastest, Vectors.length(state, at + 1, spaceDimension));
        }
        return ranks.max(fastest);
    }
}
