package org.pentaflow.solver.newton;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.NonlinearSystem;

/**
 * Tells whether a residual is round-off, by changing the last digit of every unknown and seeing how much of it that explains. Each
 * kind of equation is judged by itself: in slow air, the last digit of p shakes the mass more than viscosity moves the momentum.
 * Collective.
 */
final class RoundOff {
    /** A residual is round-off up to this multiple of that change. */
    private static final double MARGIN = 8;

    /** A residual this far above the change of an earlier step is no round-off now either, which saves measuring again. */
    private static final double STALE_MARGIN = 1e4;

    private final Ensemble ranks;
    private final NonlinearSystem system;
    private final Consumer<double[]> assemble;

    /** For each kind of equation, the sum of the squared changes; empty until it is needed. */
    private double[] noise = new double[0];

    private boolean isStale;

    /** @param assemble updates the ghosts, and sets the residual */
    RoundOff(Ensemble ranks, NonlinearSystem system, Consumer<double[]> assemble) {
        this.ranks = ranks;
        this.system = system;
        this.assemble = assemble;
    }

    /** Call it after a step, which may have changed the state's size somewhat. */
    void age() {
        isStale = true;
    }

    /** Call it when the state may have changed wholly. */
    void forget() {
        noise = new double[0];
    }

    /** @param residual that of the system's present state */
    boolean explains(double[] residual) {
        double[] squares = squares(residual);
        if (noise.length == 0 || (isStale && isWithin(squares, STALE_MARGIN))) {
            noise = measure(residual);
            isStale = false;
        }
        return isWithin(squares, MARGIN);
    }

    private boolean isWithin(double[] squares, double margin) {
        return IntStream.range(0, noise.length).allMatch(kind -> squares[kind] <= margin * margin * noise[kind]);
    }

    private double[] measure(double[] residual) {
        double[] state = system.state();
        double[] kept = state.clone();
        for (int at = 0; at < residual.length; at++) {
            double digit = Math.ulp(state[at]);
            state[at] += Integer.bitCount(at * 0x9E3779B9) % 2 == 0 ? digit : -digit;
        }
        double[] change = new double[residual.length];
        assemble.accept(change);
        System.arraycopy(kept, 0, state, 0, kept.length);
        assemble.accept(residual);
        for (int at = 0; at < change.length; at++) {
            change[at] -= residual[at];
        }
        return squares(change);
    }

    private double[] squares(double[] values) {
        double[] sums = new double[system.jacobian().blockSize()];
        for (int at = 0; at < values.length; at++) {
            sums[at % sums.length] += values[at] * values[at];
        }
        return ranks.sum(sums);
    }
}
