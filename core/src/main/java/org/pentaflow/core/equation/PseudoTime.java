package org.pentaflow.core.equation;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Drift;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Bounds;

/** The pseudo-time of a solve from afar: a step of Courant number 1 is the time in which the flow crosses the domain. */
public record PseudoTime(double width, double length) {
    /** In the first step the flow crosses the domain once. Newton's method converges from rest over such a time. */
    private static final double FIRST_COURANT = 1;

    /** The domain's width is its shortest side, and its length the longest. */
    public static PseudoTime of(Bounds bounds, int spaceDimension) {
        DoubleSummaryStatistics sides =
                IntStream.range(0, spaceDimension).mapToDouble(bounds::extent).summaryStatistics();
        return new PseudoTime(sides.getMin(), sides.getMax());
    }

    /**
     * Collective. The {@link NonlinearSystem#drift} of the velocity. A step shows only the share of a change that its pseudo-time has of
     * the time in which the flow passes the domain's length.
     *
     * @param slowest the least speed that the flow counts as having
     */
    public double drift(
            Ensemble ranks, double[] before, double[] after, int components, double slowest, double courant) {
        return Drift.of(ranks, before, after, components, 1, components - 1, 0, 1e-3 * slowest) * hiddenFactor(courant);
    }

    /** A change over the share of it that one step shows. */
    public double hiddenFactor(double courant) {
        return 1 + length / (width * courant);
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
