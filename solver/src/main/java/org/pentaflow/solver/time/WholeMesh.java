package org.pentaflow.solver.time;

import org.pentaflow.io.text.Json;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.History;
import org.pentaflow.solver.run.RunContext;

/** All of a space-time mesh at once. The results and the history come from cuts through the solution. */
public final class WholeMesh extends OneSystem<Discretisation.SpaceTimeSlab> {
    private final History iterations;

    public WholeMesh(RunContext run, Discretisation discretisation) {
        super(run, discretisation.wholeMesh());
        observers.begin(slab.first());
        iterations = new History(run.comm(), run.folder().iterations(), run.host()::checkFolder);
        iterations.keepUpTo(stepsDone());
    }

    @Override
    public Step advance() {
        Step step = slab.iterate("the space-time mesh");
        iterations.append(step.historyRow(stepsDone(), 0, load().unknowns()));
        return step;
    }

    @Override
    public void finish() {
        audit();
        run.history().keepUpTo(0);
        observers.writeCuts(
                slab,
                level -> observers.writeHistory(
                        slab.driver().total().historyRow(1, level.time(), load().unknowns()),
                        level,
                        level::load,
                        Json.object("first_order_vertices", slab.firstOrderVertices())));
    }
}
