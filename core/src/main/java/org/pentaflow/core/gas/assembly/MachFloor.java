package org.pentaflow.core.gas.assembly;

import java.util.function.DoubleConsumer;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.gas.GasProblem;

/** Chooses M₀ of the preconditioned τ as a solve goes on. Collective. */
final class MachFloor {
    /** Keeps τ finite in a gas at rest. */
    private static final double LEAST = 1e-5;
    /** A power of two serves up to √2 away, and is kept a little beyond, so that it cannot flip to and fro. */
    private static final double STALE = 1.5;

    private final Ensemble ranks;
    private final GasProblem problem;
    private final double[] state;
    private final int owned;
    private DoubleConsumer users;
    private double value = 1;

    /** @param owned the entries of the state that are this rank's */
    MachFloor(Ensemble ranks, GasProblem problem, double[] state, int owned, DoubleConsumer user) {
        this.ranks = ranks;
        this.problem = problem;
        this.state = state;
        this.owned = owned;
        users = user;
    }

    /** An unfinished iterate depends on the partition, but the nearest power of two does not. */
    static double rounded(double floor) {
        return Math.pow(2, Math.rint(Math.log(floor) / Math.log(2)));
    }

    void reportTo(DoubleConsumer user) {
        users = users.andThen(user);
    }

    double value() {
        return value;
    }

    void set(double floor) {
        value = floor;
        users.accept(floor);
    }

    /** The state's greatest Mach number, or the one that its range of pressure could drive. So sound is not preconditioned away. */
    double suitable() {
        if (!problem.scheme().lowMach()) {
            return 1;
        }
        Gas gas = problem.gas();
        int m = problem.components();
        double[] largest = {0, 0, Double.NEGATIVE_INFINITY}; // of M², p and -p
        for (int at = 0; at < owned; at += m) {
            double speed = Vectors.length(state, at + 1, m - 2);
            largest[0] = Math.max(largest[0], speed * speed / (gas.gamma() * gas.gasConstant() * state[at + m - 1]));
            largest[1] = Math.max(largest[1], state[at]);
            largest[2] = Math.max(largest[2], -state[at]);
        }
        largest = ranks.max(largest);
        double squared = Math.max(largest[0], (largest[1] + largest[2]) / (gas.gamma() * -largest[2]));
        return Math.min(1, Math.max(LEAST, Math.sqrt(squared)));
    }

    /** Follows the state, within a slab of a march only upward. Tells whether that has changed the equations. */
    boolean follow() {
        double suitable = suitable();
        boolean stale = suitable > STALE * value || (!problem.marches() && suitable < value / STALE);
        if (stale) {
            set(rounded(suitable));
        }
        return stale;
    }
}
