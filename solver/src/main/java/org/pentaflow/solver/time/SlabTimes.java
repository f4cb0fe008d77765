package org.pentaflow.solver.time;

import org.pentaflow.solver.setup.TimeSettings;

/**
 * Equal slabs from a starting point to the end.
 *
 * @param first the slabs that are done at the starting point
 * @param total those at the end
 */
record SlabTimes(int first, double start, int total, double end) {
    /** Times that differ by less than this share of a step are the same. */
    private static final double ROUND_OFF = 1e-9;

    /** After a restart the case may have another end or step: the rest is then cut into steps of at most the new one. */
    static SlabTimes from(int slabsDone, double time, TimeSettings settings) {
        SlabTimes unbroken = new SlabTimes(0, 0, settings.slabs(), settings.end());
        if (Math.abs(unbroken.after(slabsDone) - time) <= ROUND_OFF * unbroken.step()) {
            return unbroken;
        }
        int left = (int) Math.max(0, Math.ceil((settings.end() - time) / unbroken.step() - ROUND_OFF));
        return left == 0
                ? new SlabTimes(0, 0, slabsDone, time)
                : new SlabTimes(slabsDone, time, slabsDone + left, settings.end());
    }

    double step() {
        return (end - start) / (total - first);
    }

    double after(int slabs) {
        double share = (double) (slabs - first) / (total - first);
        return (1 - share) * start + share * end;
    }
}
