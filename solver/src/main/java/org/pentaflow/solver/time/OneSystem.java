package org.pentaflow.solver.time;

import java.util.Locale;
import java.util.Map;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.observe.Observers;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Simulation;
import org.pentaflow.solver.run.Workload;

/** A run that is a single system of equations. Its steps are Newton's. */
abstract class OneSystem<S extends Discretisation.OneSlab> implements Simulation {
    final RunContext run;
    final S slab;
    final Observers observers;

    OneSystem(RunContext run, S slab) {
        this.run = run;
        this.slab = slab;
        observers = new Observers(run);
        slab.driver().begin(run.restored());
    }

    @Override
    public final boolean isDone() {
        return slab.isSolved();
    }

    @Override
    public final int stepsDone() {
        return slab.stepsDone();
    }

    @Override
    public final String position() {
        return "iteration " + stepsDone()
                + (slab.cycle() > 0
                        ? String.format(Locale.ROOT, "  cycle %d  %,d unknowns", slab.cycle(), load().unknowns())
                        : "");
    }

    @Override
    public final String describe(Step step) {
        return String.format(Locale.ROOT, "GMRES %d  residual %.1e", step.linearIterations(), step.reduction());
    }

    @Override
    public final Workload load() {
        return slab.load();
    }

    @Override
    public Map<String, Object> summary() {
        if (!isDone()) {
            audit();
        }
        return observers.summary(isDone() ? 1 : 0, slab.top(), observers.errors(slab));
    }

    @Override
    public void save(Checkpoint checkpoint) {
        slab.save(checkpoint);
        slab.driver().save(checkpoint);
        observers.save(checkpoint);
    }

    @Override
    public final void close() {
        slab.close();
    }

    final void audit() {
        run.audit().clear();
        run.audit().take(slab.review(), run.equation(), isDone());
        if (isDone()) {
            run.audit()
                    .takeFirstOrder(
                            slab.firstOrderVertices(),
                            slab.top()
                                    .meshVertices()
                                    .orElse(run.slice().vertices().total()),
                            true);
            run.audit().takeLast(slab.top(), run.equation());
        }
    }
}
