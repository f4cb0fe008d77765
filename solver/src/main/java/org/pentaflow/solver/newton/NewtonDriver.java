package org.pentaflow.solver.newton;

import java.util.List;
import java.util.Optional;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.io.checkpoint.Checkpoint;

/** Newton's method within the case's budget, and the message for when that runs out. Collective. */
public final class NewtonDriver implements AutoCloseable {
    /** Repeating the last slab's step costs a residual. If it leaves more than this share, it pauses for some slabs. */
    private static final double USEFUL_GUESS = 0.4;

    /** So useless guesses cost a fifth of a residual for each slab. */
    private static final int PAUSE = 5;

    /** A solution is solved again with better equations only if this many steps are left, or half of the budget. It takes some tens. */
    private static final int STEPS_TO_RELAX = 100;

    private final Ensemble comm;
    private final NonlinearSystem system;
    private final Newton newton;
    private final int budget;
    private int slabsUntilGuess = 2;

    private final EarlyStop earlyStop;

    /** @param variables those of the system, and any after them */
    public NewtonDriver(Ensemble comm, NonlinearSystem system, Newton newton, List<Variable> variables, int budget) {
        earlyStop = new EarlyStop(comm, system, variables);
        this.comm = comm;
        this.system = system;
        this.newton = newton;
        this.budget = budget;
    }

    public Newton newton() {
        return newton;
    }

    public EarlyStop earlyStop() {
        return earlyStop;
    }

    /**
     * Solves a slab that has been posed.
     *
     * @param lastStep the scaled step that solved the slab before; or none
     */
    public Step solve(String subject, double[] lastStep) {
        return solve(subject, lastStep, Border.NONE);
    }

    /** The same, together with a border. */
    public Step solve(String subject, double[] lastStep, Border border) {
        border.begin();
        newton.start();
        earlyStop.start(newton);
        if (--slabsUntilGuess <= 0 && comm.any(lastStep.length > 0) && !newton.hasConverged()) {
            slabsUntilGuess = newton.tryGuess(lastStep) < USEFUL_GUESS ? 1 : PAUSE;
        }
        try {
            for (int round = 0; !(border.follow(newton) && newton.hasConverged()); round++) {
                if (!newton.hasConverged()) {
                    iterate(subject);
                } else if (round > 2 * budget) {
                    throw new NoConvergence(subject + " did not converge: the bodies' motion does not settle");
                }
            }
        } catch (NoConvergence e) {
            throw e.after(total());
        }
        return total();
    }

    @Override
    public void close() {
        newton.close();
    }

    /** One step, unless there is no hope or budget left. */
    public Step iterate(String subject) {
        if (newton.hasBrokenDown() || newton.hasStalled() || newton.iterations() >= budget || system.isHopeless()) {
            throw new NoConvergence(subject + " did not converge: " + diagnosis());
        }
        int before = newton.linearIterations();
        earlyStop.beforeStep(newton);
        newton.iterate();
        if (system.adapt()) {
            newton.reassess();
        }
        earlyStop.afterStep(newton);
        if (newton.hasConverged()
                && budget - newton.iterations() > Math.min((budget + 1) / 2, STEPS_TO_RELAX)
                && system.relax()) {
            newton.renewJacobian();
            newton.reassess();
        }
        return new Step(1, newton.linearIterations() - before, newton.reduction());
    }

    public Step total() {
        return new Step(newton.iterations(), newton.linearIterations(), newton.reduction());
    }

    /** Begins a solve whose steps are those of the run, or takes it up again. */
    public void begin(Optional<Checkpoint> restored) {
        restored.ifPresentOrElse(
                saved -> newton.resume(new Newton.Progress(
                        (int) saved.number("newton_step"),
                        (int) saved.number("linear_iterations"),
                        saved.number("first_residual"),
                        saved.number("courant"),
                        saved.number("drift", 0))),
                () -> newton.start(system.firstCourant()));
    }

    public void save(Checkpoint checkpoint) {
        Newton.Progress progress = newton.progress();
        checkpoint.set("newton_step", progress.iterations());
        checkpoint.set("first_residual", progress.firstNorm());
        checkpoint.set("courant", progress.courant());
        checkpoint.set("drift", progress.drift());
    }

    private String diagnosis() {
        double[] residual = newton.residual();
        int worst = -1;
        double largest = -1;
        for (int entry = 0; entry < residual.length; entry++) {
            double size = Double.isNaN(residual[entry]) ? Double.POSITIVE_INFINITY : Math.abs(residual[entry]);
            if (size > largest) {
                largest = size;
                worst = entry;
            }
        }
        boolean mine = comm.max(largest) == largest && worst >= 0;
        String place = comm.firstMessage(mine ? system.describe(worst) : null).orElseThrow();
        String state = newton.hasBrokenDown()
                ? "the residual is not a number for " + place
                : "the residual is " + Places.number(newton.reduction()) + " of the first, and largest for " + place;
        String linear =
                newton.linearFailure().isEmpty() ? "" : "; the linear solver stopped with " + newton.linearFailure();
        return "after " + newton.iterations() + " Newton iterations " + state + linear;
    }
}
