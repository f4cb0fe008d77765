package org.pentaflow.core.liquid;

import java.util.function.DoubleUnaryOperator;

/**
 * How a liquid's first step in a slab takes a given velocity g(t). The pressure follows the acceleration. A line through g at
 * both ends of the step has the acceleration of its middle, so the pressure at the top would lag by half a step. The line that
 * has g's value at the end and g's mean (Radau's projection) makes it second order, and passes the right volume.
 */
public final class GivenInTime {
    /** Gauss's two points lie this share of the step from its middle. */
    private static final double GAUSS = 0.5 / Math.sqrt(3);

    private GivenInTime() {}

    /** The line at a share of the step, from 0 at its start to 1 at its end; g takes such a share too. Beyond the step it is g. */
    public static double at(DoubleUnaryOperator given, double share) {
        return share >= 1 ? given.applyAsDouble(share) : line(given).applyAsDouble(share);
    }

    /** The same, for several shares. */
    public static DoubleUnaryOperator line(DoubleUnaryOperator given) {
        double end = given.applyAsDouble(1);
        double mean = (given.applyAsDouble(0.5 - GAUSS) + given.applyAsDouble(0.5 + GAUSS)) / 2;
        return share -> share >= 1 ? given.applyAsDouble(share) : end + 2 * (mean - end) * (1 - share);
    }
}
