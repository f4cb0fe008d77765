package org.pentaflow.core.gas.assembly;

import org.pentaflow.core.equation.Notes;

/**
 * Tells a lasting error of an outlet's mean pressure from sound that passes. It keeps the error's running mean and its running peak,
 * which fade alike. Their ratio is small for a pulse or a tone, and near 1 for an error that stays.
 */
final class Persistence {
    /** The time over which they fade, in crossings of the domain by sound. */
    private static final double MEMORY = 2;

    private final String key;
    private double mean;
    private double peak;

    /** @param order that of the outlet */
    Persistence(Notes saved, int order) {
        key = "outlet_" + order;
        mean = saved.number(key + "_mean", 0);
        peak = saved.number(key + "_peak", 0);
    }

    /** Takes the error of a slab that lasts this many crossings. Returns how lasting it is, from 0 to 1. */
    double follow(double error, double crossings) {
        double kept = Math.exp(-crossings / MEMORY);
        mean = kept * mean + (1 - kept) * error;
        peak = Math.max(kept * peak, Math.abs(error));
        return peak > 0 ? Math.pow(Math.min(1, Math.abs(mean) / peak), 4) : 0;
    }

    void save(Notes notes) {
        notes.set(key + "_mean", mean);
        notes.set(key + "_peak", peak);
    }
}
