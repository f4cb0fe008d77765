package org.pentaflow.core;

/** Where one rank's wall time goes. At every moment it is in exactly one phase, at first the set-up. */
public final class Timings {
    public enum Phase {
        SETUP,
        ASSEMBLY,
        SOLVE,
        IO
    }

    private final long[] nanoseconds = new long[Phase.values().length];
    private Phase phase = Phase.SETUP;
    private long since = System.nanoTime();

    /** @param startUpSeconds what passed before this object existed; it counts as set-up */
    public Timings(double startUpSeconds) {
        nanoseconds[Phase.SETUP.ordinal()] = (long) (startUpSeconds * 1e9);
    }

    public void enter(Phase next) {
        long now = System.nanoTime();
        nanoseconds[phase.ordinal()] += now - since;
        since = now;
        phase = next;
    }

    public double seconds(Phase of) {
        enter(phase);
        return nanoseconds[of.ordinal()] * 1e-9;
    }

    public double totalSeconds() {
        double total = 0;
        for (Phase each : Phase.values()) {
            total += seconds(each);
        }
        return total;
    }
}
