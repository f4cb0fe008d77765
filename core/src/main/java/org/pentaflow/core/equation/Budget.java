package org.pentaflow.core.equation;

import java.util.function.DoubleFunction;
import org.pentaflow.core.Places;

/**
 * One slab's account of a conserved quantity, over all ranks. In a steady run the amounts are per second.
 *
 * @param name the kind of its warning, and its key under {@code balance} if it is reported
 * @param unexplained the change that the boundaries and sources do not account for
 * @param atStart what was there before the slab
 * @param supplied what has entered during it
 * @param tolerated the unexplained share, over the run, beyond which it draws the warning
 * @param warning from that share, with its sign
 */
public record Budget(
        String name,
        boolean isReported,
        double unexplained,
        double atStart,
        double supplied,
        double tolerated,
        DoubleFunction<String> warning) {
    public static final String TIGHTEN = "lower solver.tolerance";

    public static Budget ofMass(double unexplained, double atStart, double supplied, String advice) {
        return new Budget("mass", true, unexplained, atStart, supplied, 1e-3, share -> lost("mass", share, advice));
    }

    /** An equation of internal energy loses what the stabilisation dissipates, so more is tolerated. */
    public static Budget ofEnergy(double unexplained, double atStart, double supplied, String advice) {
        return new Budget("energy", true, unexplained, atStart, supplied, 1e-2, share -> lost("energy", share, advice));
    }

    public Budget tolerating(double share) {
        return new Budget(name, isReported, unexplained, atStart, supplied, share, warning);
    }

    private static String lost(String name, double share, String advice) {
        return Places.rounded(100 * Math.abs(share)) + " % of the " + name
                + " is not accounted for by the boundaries and sources; " + advice;
    }
}
