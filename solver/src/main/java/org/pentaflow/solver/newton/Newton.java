package org.pentaflow.solver.newton;

import org.pentaflow.core.Timings;
import org.pentaflow.core.Timings.Phase;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.LinearMethod;
import org.pentaflow.core.algebra.NonlinearSystem;

/**
 * An inexact, damped Newton iteration, one step at a time. It keeps a Jacobian and its preconditioner, also from one
 * solve to the next, for as long as they reduce the residual quickly. Every method is collective.
 */
public final class Newton implements AutoCloseable {
    /** What a solve needs, beside the state, to go on in another process. */
    public record Progress(int iterations, int linearIterations, double firstNorm, double courant, double drift) {}

    /** A scaled residual this small may be round-off; in a linear system it is. */
    private static final double TINY = 5e-15;
    /** The {@link NonlinearSystem#drift} that a solve may end with, unless its tolerance is looser than the square of this. */
    private static final double TOLERATED_DRIFT = 1e-3;
    /** A step that leaves more than this share of the residual calls for a fresh Jacobian, which costs a few residuals and gains a digit or two. */
    private static final double SLOW_CONTRACTION = 0.1;
    /** A step that multiplies the residual by more than this is shortened. Some growth is allowed, as a front that moves raises it at first. */
    private static final double TOLERATED_GROWTH = 3;

    /** Once a step leaves more than this share, the next is mixed with those before. */
    private static final double MIXED_CONTRACTION = 0.25;

    /** Once a fresh quick Jacobian has proved slow, this many exact ones follow, so that a failed try is a small share of the cost. */
    private static final int EXACT_JACOBIANS = 6;

    /** A stalled slab counts as solved if its scaled step is below this multiple of the tolerance. */
    private static final double SETTLED_STEP = 10;

    /** A step that is still too long at 1/64 points the wrong way; a fresh Jacobian or a shorter time step must help. */
    private static final int MAX_HALVINGS = 6;
    /** From rest, the first step is that of creeping flow, which may be too fast by any factor. */
    private static final int FIRST_HALVINGS = 30;

    /** The linear solver changes its preconditioner after a failure, so it gets a few more tries. */
    private static final int MAX_STALLED_STEPS = 5;
    /** The range of the linear tolerance, which follows the last contraction, as a closer solve would be wasted. A kept Jacobian seldom gains over four digits. */
    private static final double TIGHTEST_FORCING = 1e-4;

    private static final double LOOSEST_FORCING = 1e-2;

    /** In pseudo-time both ends are looser by this factor, as the damping holds a step back, and the next has a fresh Jacobian. */
    private static final double DAMPED_FORCING = 5;

    /** A linear solve aims this far below what the step is expected to reach, or needs to. */
    private static final double FORCING_MARGIN = 0.3;
    /** For a linear system, whose residual is that of the linear solve but for round-off. */
    private static final double LINEAR_MARGIN = 0.9;
    /** A step that leaves more than this share has gained little; and one that leaves more than that, nothing. */
    private static final double LITTLE_GAIN = 0.5;

    private static final double NO_GAIN = 0.9;
    /** In a liquid's pseudo-time, a step that multiplies the residual by more than this is shortened. */
    private static final double STEERED_GROWTH = 1.5;

    private final Ensemble comm;
    private final Runnable updateGhosts;
    private final NonlinearSystem system;
    private final LinearMethod linear;
    private final Timings timings;
    private final double tolerance;
    private final double unknowns;
    private final double[] residual;
    private final double[] step;
    private final double[] before;
    private final AndersonMixing mixing;
    private final RoundOff roundOff;

    /** Whether the solve is a whole run, rather than a slab of a march. */
    private boolean isWholeRun;

    private double drift;

    /** A slab may end at this share of its first residual, or of the second number if that is less. */
    private double looserShare;

    private double looserFrom;

    private double firstNorm;

    private double norm;
    private double contraction = LOOSEST_FORCING;
    private PseudoSteps pseudo = new PseudoSteps(Double.POSITIVE_INFINITY);

    /** The Courant number of the present Jacobian. */
    private double keptCourant;

    private boolean needsJacobian = true;
    private boolean hasJacobian;
    private boolean atRoundOff;
    /** Whether the present Jacobian is the system's quick one. */
    private boolean quick;

    private int exactJacobiansLeft;

    /** The largest first residual of the solves so far. */
    private double largestNorm;

    private int iterations;
    private int linearIterations;
    private int stalledSteps;
    private String linearFailure = "";

    /**
     * @param updateGhosts brings those of the state up to date
     * @param tolerance the factor by which the residual must fall
     */
    public Newton(
            Ensemble comm,
            NonlinearSystem system,
            Runnable updateGhosts,
            LinearMethod linear,
            double tolerance,
            Timings timings) {
        this.comm = comm;
        this.updateGhosts = updateGhosts;
        this.system = system;
        this.tolerance = tolerance;
        this.timings = timings;
        this.linear = linear;
        int owned = system.jacobian().graph().rows() * system.jacobian().blockSize();
        unknowns = comm.sum(owned);
        residual = new double[owned];
        step = new double[owned];
        before = new double[owned];
        mixing = new AndersonMixing(comm);
        roundOff = new RoundOff(comm, system, this::assemble);
    }

    /** Begins the solve of a slab, from the system's present state. */
    public void start() {
        begin(false, Double.POSITIVE_INFINITY);
    }

    /** Begins the solve of a whole run. The step of its pseudo-time starts at this Courant number, and grows. */
    public void start(double firstCourant) {
        begin(true, firstCourant);
    }

    private void begin(boolean wholeRun, double firstCourant) {
        isWholeRun = wholeRun;
        pseudo = new PseudoSteps(firstCourant);
        iterations = 0;
        linearIterations = 0;
        stalledSteps = 0;
        drift = 0;
        mixing.forget();
        roundOff.forget();
        norm = residualNorm();
        firstNorm = norm;
        largestNorm = Math.max(largestNorm, norm);
        atRoundOff = isRoundOff(wholeRun && !system.isLinear());
        if (wholeRun) {
            roundOff.forget(); // a fluid at rest tells nothing of the round-off in its flow
        }
    }

    /** Takes a step that was guessed, if it lowers the residual. Returns the share of the residual that it leaves. */
    public double tryGuess(double[] guess) {
        double[] kept = residual.clone();

        System.arraycopy(guess, 0, step, 0, step.length);
        System.arraycopy(system.state(), 0, before, 0, before.length);
        double next = tryStep(comm.min(system.limit(step)));
        double share = next / norm;
        if (share < 1) {
            norm = next;
        } else {
            system.advance(before, step, 0);
            updateGhosts.run();

            System.arraycopy(kept, 0, residual, 0, kept.length);
        }
        return share;
    }

    /** Goes on with a solve, from the system's present state. */
    public void resume(Progress progress) {
        start(progress.courant());
        iterations = progress.iterations();
        linearIterations = progress.linearIterations();
        firstNorm = progress.firstNorm();
        drift = progress.drift();
    }

    /** Call it when the equations or the state have changed between two steps. */
    public void reassess() {
        norm = residualNorm();
        atRoundOff = isRoundOff(atRoundOff);
        mixing.forget();
    }

    /** Solves with the kept Jacobian, to a tolerance. It makes one if there has been none. */
    public double[] respond(double[] rightHandSide, double relativeTolerance) {
        if (!hasJacobian) {
            refreshJacobian();
        }
        timings.enter(Phase.SOLVE);
        double[] response = new double[step.length];
        linearIterations +=
                linear.solve(rightHandSide, response, relativeTolerance).iterations();
        return response;
    }

    /** Counts the first residual as at least this one, which a change of the boundary values would have brought. */
    public void countAsFirst(double[] scaledResidual) {
        firstNorm = Math.max(firstNorm, rootMeanSquare(scaledResidual));
        largestNorm = Math.max(largestNorm, firstNorm);
    }

    /** Call it when the kept Jacobian is known not to serve. */
    public void renewJacobian() {
        needsJacobian = true;
    }

    /** The largest first residual so far, taken together with that of earlier solvers of the run. */
    public double largestNorm(double earlier) {
        largestNorm = Math.max(largestNorm, earlier);
        return largestNorm;
    }

    /** Lets the following solves end early: at a share of their first residual, counted from no more than the given one. */
    void loosen(double share, double from) {
        looserShare = share;
        looserFrom = from;
    }

    public Progress progress() {
        return new Progress(iterations, linearIterations, firstNorm, pseudo.courant(), drift);
    }

    public void iterate() {
        boolean fresh = needsJacobian || pseudo.hasFaltered();
        if (fresh) {
            refreshJacobian();
        }
        boolean needsWholeStep = isWholeRun && iterations == 0 && system.needsWholeFirstStep();
        double forcing = forcing();
        solveForStep(forcing);
        System.arraycopy(system.state(), 0, before, 0, before.length);
        double[] plain = step.clone();
        double fraction = 1;
        double next = tryMixedStep(plain);
        if (!(next < norm)) {
            System.arraycopy(plain, 0, step, 0, step.length);
            system.advance(before, step, 0);
            fraction = comm.min(system.limit(step));
            next = tryStep(fraction);
        }
        // As a flow settles, its slabs start ever nearer to their solutions, until modes that the residual hardly sees
        // stall them. The step, which estimates the error, tells that from a slab that is merely hard.
        boolean settled = fresh
                && !isWholeRun
                && !(next < LITTLE_GAIN * norm)
                && norm < Math.min(tolerance * largestNorm, SLOW_CONTRACTION * firstNorm)
                && rootMeanSquare(plain) < SETTLED_STEP * tolerance;
        if ((settled || !fresh) && !(next < norm)) {
            fraction = 0;
            next = tryStep(0);
        }

        boolean steered = pseudo.damps() && system.steersByResidual();
        boolean isFirst = steered && iterations == 0;
        boolean isWhole = isFirst && needsWholeStep && Double.isFinite(next);
        double tolerated = steered ? STEERED_GROWTH : TOLERATED_GROWTH;
        int halvings = isWhole ? 0 : isFirst ? FIRST_HALVINGS : MAX_HALVINGS;
        for (int halving = 0; halving < halvings && !(next <= tolerated * norm); halving++) {
            fraction /= 2;
            next = tryStep(fraction);
        }
        if (steered && !isFirst && !(next <= TOLERATED_GROWTH * norm)) {
            fraction = 0; // a shorter step of pseudo-time must do better
            next = tryStep(0);
        }
        contraction = next / norm;
        if (fraction == 1 && contraction > SLOW_CONTRACTION && !pseudo.damps()) {
            mixing.remember(plain, step.clone());
        } else {
            mixing.forget();
        }
        // What a loose linear solve has left is no fault of the Jacobian. But a fresh one also brings a longer
        // pseudo-time step.
        needsJacobian = !(contraction <= SLOW_CONTRACTION + (pseudo.damps() ? 0 : forcing));
        if (fresh && quick && needsJacobian && (iterations > 0 || contraction > MIXED_CONTRACTION)) {
            exactJacobiansLeft = EXACT_JACOBIANS;
        }
        boolean isLost = contraction > NO_GAIN || (!isWholeRun && next > firstNorm);
        stalledSteps = !linearFailure.isEmpty() && isLost && !pseudo.damps() ? stalledSteps + 1 : 0;
        norm = next;
        if (isWholeRun) {
            drift = fraction == 0 ? drift : system.drift(before, keptCourant) / fraction;
            roundOff.age();
        }
        atRoundOff = settled
                || isRoundOff(
                        fresh && contraction > LITTLE_GAIN && (!isWholeRun || norm < SLOW_CONTRACTION * firstNorm));
        pseudo.count(fraction == 1 && contraction < NO_GAIN && linearFailure.isEmpty());
        if (!isFirst || (!isWhole && fraction == 1)) {
            pseudo.follow(fraction, contraction, !linearFailure.isEmpty(), steered);
        }
        iterations++;
    }

    public boolean hasConverged() {
        return Double.isFinite(norm)
                && (atRoundOff || (norm <= target() && drift <= Math.max(TOLERATED_DRIFT, Math.sqrt(tolerance))));
    }

    /** Whether the residual has stopped being a number. */
    public boolean hasBrokenDown() {
        return !Double.isFinite(norm);
    }

    /** Whether the linear solver keeps failing, with no gain and no pseudo-time step to shorten. */
    public boolean hasStalled() {
        return stalledSteps >= MAX_STALLED_STEPS || (system.isLinear() && iterations > 0 && !linearFailure.isEmpty());
    }

    public int iterations() {
        return iterations;
    }

    public int linearIterations() {
        return linearIterations;
    }

    /** The residual as a share of the first. It is 0 only if the first state needed no step. */
    public double reduction() {
        return iterations == 0 && atRoundOff ? 0 : norm / firstNorm;
    }

    /** Why the last linear solve fell short; empty if it did not. */
    public String linearFailure() {
        return linearFailure;
    }

    /** The scaled residual of the owned nodes. Not collective. */
    public double[] residual() {
        return residual;
    }

    @Override
    public void close() {
        linear.close();
    }

    private double target() {
        double strict = Math.max(tolerance * firstNorm, system.isLinear() ? TINY : 0);
        return Math.max(strict, looserShare * Math.min(firstNorm, looserFrom));
    }

    /** The test costs two residuals, so it needs a cause. */
    private boolean isRoundOff(boolean isSuspected) {
        return norm == 0 || ((isSuspected || norm <= TINY) && Double.isFinite(norm) && roundOff.explains(residual));
    }

    private void refreshJacobian() {
        timings.enter(Phase.ASSEMBLY);
        quick = exactJacobiansLeft == 0 && pseudo.suitsQuickJacobian(iterations);
        exactJacobiansLeft = Math.max(0, exactJacobiansLeft - 1);
        system.linearise(quick);
        hasJacobian = true;
        keptCourant = pseudo.courant();
        if (pseudo.damps()) {
            system.addPseudoTime(keptCourant);
        }
        timings.enter(Phase.SOLVE);
        linear.matrixChanged();
    }

    /** Solves no further than the nonlinear iteration can use, or than the tolerance needs. */
    private double forcing() {
        if (system.isLinear()) {
            return Math.min(FORCING_MARGIN, LINEAR_MARGIN * target() / norm);
        }
        double slack = pseudo.damps() ? DAMPED_FORCING : 1;
        double useful =
                Math.max(slack * TIGHTEST_FORCING, Math.min(slack * LOOSEST_FORCING, FORCING_MARGIN * contraction));
        double needed = FORCING_MARGIN * target() / norm;
        // Such a step is taken to measure the drift, which a loose solve would hide.
        return drift > TOLERATED_DRIFT && norm <= target()
                ? Math.min(useful, LOOSEST_FORCING)
                : Math.min(FORCING_MARGIN, Math.max(useful, needed));
    }

    private void solveForStep(double forcing) {
        timings.enter(Phase.SOLVE);
        LinearMethod.Outcome outcome = linear.solve(residual, step, forcing);
        linearIterations += outcome.iterations();
        linearFailure = outcome.converged() ? "" : outcome.reason();
        for (int k = 0; k < step.length; k++) {
            step[k] = Double.isFinite(step[k]) ? step[k] : 0;
        }
    }

    /** The Jacobian is not exact, so its steps may creep or go round in circles. Returns NaN if there is none to try. */
    private double tryMixedStep(double[] plain) {
        boolean possible = contraction > MIXED_CONTRACTION && mixing.mix(plain, step);
        return possible && comm.min(system.limit(step)) == 1 ? tryStep(1) : Double.NaN;
    }

    private double tryStep(double fraction) {
        system.advance(before, step, fraction);
        return residualNorm();
    }

    private void assemble(double[] target) {
        updateGhosts.run();
        timings.enter(Phase.ASSEMBLY);
        system.assemble(target);
        timings.enter(Phase.SOLVE);
    }

    private double residualNorm() {
        assemble(residual);
        return rootMeanSquare(residual);
    }

    private double rootMeanSquare(double[] values) {
        double sum = 0;
        for (double entry : values) {
            sum += entry * entry;
        }
        return Math.sqrt(comm.sum(sum) / unknowns);
    }
}
