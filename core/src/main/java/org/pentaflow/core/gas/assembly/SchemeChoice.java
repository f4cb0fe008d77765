package org.pentaflow.core.gas.assembly;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.gas.GasScheme;

/** Gives a solve total energy and shock capturing once its flow needs them, as far as the case leaves those open. Collective. */
final class SchemeChoice {
    /** Is told of each change, after the system has taken it. */
    Consumer<GasProblem> onChange = changed -> {};

    private final ShockWatch shocks;
    private final double[] state;
    private final Consumer<GasProblem> system;
    private final CapturingTrial trial = new CapturingTrial();
    private GasProblem problem;

    SchemeChoice(GasProblem problem, ShockWatch shocks, double[] state, Consumer<GasProblem> system) {
        this.problem = problem;
        this.shocks = shocks;
        this.state = state;
        this.system = system;
    }

    /** With the present scheme. */
    GasProblem problem() {
        return problem;
    }

    /** Takes total energy, and for shocks also their capturing. Tells whether that is a change. */
    boolean strengthen(boolean forShocks) {
        GasScheme scheme = problem.scheme().strengthened(forShocks);
        if (scheme.totalEnergy() == problem.scheme().totalEnergy()
                && scheme.shockCapturing() == problem.scheme().shockCapturing()) {
            return false;
        }
        use(scheme);
        return true;
    }

    /** Whether the run has taken shock capturing that acts on a steady flow with no shock. */
    boolean capturesNeedlessly() {
        return problem.scheme().choosesCapturing()
                && problem.scheme().shockCapturing()
                && !problem.isSubsonicStream()
                && !shocks.allowsShocks();
    }

    /** A steady flow that is nowhere faster than sound has none, however steep it is. */
    boolean allowsShocks() {
        return shocks.allowsShocks();
    }

    /** After a step of Newton's method. If p or T has collapsed at a shock, the solve starts again. */
    boolean changesAfterStep(BooleanSupplier hasCollapsed, Runnable startAgain) {
        if (trial.fails(state, hasCollapsed)) {
            return strengthen(true);
        }
        if (problem.marches() || !problem.scheme().awaitsShocks()) {
            return false;
        }
        if (hasCollapsed.getAsBoolean() && shocks.allowsShocks()) {
            startAgain.run();
            return strengthen(true);
        }
        return shocks.seesStandingShock() && strengthen(true);
    }

    /** Once a solve has converged: whether it has a shock, and so goes on with capturing. */
    boolean takesCapturingAtLast() {
        return problem.scheme().awaitsShocks() && shocks.seesShock() && strengthen(true);
    }

    /** Once a solve has converged: whether it has no shock, and so goes on with a {@link CapturingTrial}. */
    boolean triesWithoutCapturing() {
        trial.end();
        if (!capturesNeedlessly() || !trial.begin(state)) {
            return false;
        }
        use(problem.scheme().withoutCapturing());
        return true;
    }

    private void use(GasScheme scheme) {
        problem = problem.with(scheme);
        system.accept(problem);
        onChange.accept(problem);
    }
}
