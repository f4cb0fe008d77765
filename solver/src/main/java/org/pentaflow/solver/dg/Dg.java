package org.pentaflow.solver.dg;

import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.parallel.RefinableMesh;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;

/** Discontinuous elements. The cells are partitioned. */
public record Dg(RunContext run, DgEquation equation) implements Discretisation {
    @Override
    public Slabs slabs(Interval first) {
        return new DgSlabs(new SpatialCells(run, equation), first);
    }

    @Override
    public OneSlab steady() {
        return new DgSteady(new SpatialCells(run, equation));
    }

    @Override
    public SpaceTimeSlab wholeMesh() {
        DgWholeMesh whole = new DgWholeMesh(
                run,
                equation,
                RefinableMesh.of(run.comm(), run.slice()),
                run.setup().motion(),
                true);
        run.restored().ifPresent(whole::restore);
        return whole;
    }
}
