package org.pentaflow.solver.time;

import java.util.Map;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.text.Json;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.RunContext;

/** A steady solution. The history has a row for each step of Newton's method. */
public final class Steady extends OneSystem<Discretisation.OneSlab> {
    private final MeshStudy study;

    public Steady(RunContext run, Discretisation discretisation) {
        super(run, discretisation.steady());
        study = new MeshStudy(run);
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

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = super.summary();
        if (run.setup().bisection().adapts()) {
            summary.put("cycles", slab.cycle() + 1);
            study.summarise(summary);
        }
        return summary;
    }

    @Override
    public void save(Checkpoint checkpoint) {
        super.save(checkpoint);
        study.save(checkpoint);
    }

    private void writeRow(Step step) {
        Level top = slab.top();
        Map<String, Object> row = step.historyRow(stepsDone(), 0, load().unknowns());
        Map<String, Object> last = Json.object("first_order_vertices", slab.firstOrderVertices());
        boolean adapts = run.setup().bisection().adapts();
        if (adapts) {
            last.put("cycle", slab.cycle());
        }
        observers.writeHistory(row, top, top::load, last);
        if (adapts) {
            study.take(slab.level(), row);
        }
    }
}
