package org.pentaflow.solver.time;

import org.pentaflow.io.text.Json;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.RunContext;

/** A steady solution. The history has a row for each step of Newton's method. */
public final class Steady extends OneSystem<Discretisation.OneSlab> {
    public Steady(RunContext run, Discretisation discretisation) {
        super(run, discretisation.steady());
        observers.begin(slab.top());
    }

    @Override
    public Step advance() {
        Step step = slab.iterate("the steady state");
        writeRow(step);
        return step;
    }

    @Override
    public void finish() {
        audit();
        if (stepsDone() == 0 && isDone()) {
            writeRow(slab.driver().total());
        }
        observers.beginSeries(slab, -1);
        observers.writeResult(1, slab.top());
    }

    private void writeRow(Step step) {
        Level top = slab.top();
        observers.writeHistory(
                step.historyRow(stepsDone(), 0, load().unknowns()),
                top,
                top::load,
                Json.object("first_order_vertices", slab.firstOrderVertices()));
    }
}
