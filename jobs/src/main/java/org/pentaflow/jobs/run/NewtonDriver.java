package org.pentaflow.jobs.run;

import java.util.Optional;
import java.util.function.IntFunction;
import org.pentaflow.core.Places;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.newton.Newton;

/** Newton's method within the case's budget, and the message for when that runs out. Collective. */
public record NewtonDriver(Communicator comm, Newton newton, int budget, IntFunction<String> describeEntry) {
    /** One step, unless there is no hope or budget left. */
    public Simulation.Step iterate(String subject) {
        if (newton.hasBrokenDown() || newton.hasStalled() || newton.iterations() >= budget) {
            throw new NoConvergence(subject + " did not converge: " + diagnosis());
        }
        int before = newton.linearIterations();
        newton.iterate();
        return new Simulation.Step(1, newton.linearIterations() - before, newton.reduction());
    }

    public Simulation.Step total() {
        return new Simulation.Step(newton.iterations(), newton.linearIterations(), newton.reduction());
    }

    /** Begins a solve whose steps are those of the run, or takes it up again. */
    public void begin(Optional<Checkpoint> restored, double firstCourant) {
        restored.ifPresentOrElse(
                saved -> newton.resume(new Newton.Progress(
                        (int) saved.number("newton_step"),
                        (int) saved.number("linear_iterations"),
                        saved.number("first_residual"),
                        saved.number("courant"))),
                () -> newton.start(firstCourant));
    }

    public void save(Checkpoint checkpoint) {
        Newton.Progress progress = newton.progress();
        checkpoint.set("newton_step", progress.iterations());
        checkpoint.set("first_residual", progress.firstNorm());
        checkpoint.set("courant", progress.courant());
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
        String place =
                comm.firstMessage(mine ? describeEntry.apply(worst) : null).orElseThrow();
        String state = newton.hasBrokenDown()
                ? "the residual is not a number for " + place
                : "the residual is " + Places.number(newton.reduction()) + " of the first, and largest for " + place;
        String linear =
                newton.linearFailure().isEmpty() ? "" : "; the linear solver stopped with " + newton.linearFailure();
        return "after " + newton.iterations() + " Newton iterations " + state + linear;
    }
}
