package org.pentaflow.solver.dg;

import java.util.List;
import org.pentaflow.core.dg.DgFunction;
import org.pentaflow.core.dg.Inflow;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.solver.newton.NewtonDriver;
import org.pentaflow.solver.run.Averages;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.Review;
import org.pentaflow.solver.run.Workload;

/** The cells of a spatial mesh, with no time. */
final class DgSteady implements Discretisation.OneSlab {
    private final SpatialCells cells;
    private final DgSolver slab;

    DgSteady(SpatialCells cells) {
        this.cells = cells;
        slab = new DgSolver(cells.run, cells.equation, cells.space, cells.partition.layout(), cells.bounds);
        slab.system.pose(Inflow.of(cells.equation.initial()), cells.startingState(), new double[0], 0);
    }

    @Override
    public NewtonDriver driver() {
        return slab.driver();
    }

    @Override
    public Workload load() {
        return slab.load;
    }

    @Override
    public Level top() {
        return cells.level(
                function(),
                slab.surface::whole,
                labels ->
                        slab.surface.meanLoad(labels, cells.run.setup().output().reference(), 0),
                Averages.none(cells.space.components()));
    }

    @Override
    public Review review() {
        return new Review(function(), slab.system.budgets(), List.of());
    }

    @Override
    public DiscreteFunction levelledTo(Fields exact) {
        return cells.function(0, slab.system.levelledTo(exact));
    }

    @Override
    public void beginSeries(ResultSeries series) {
        cells.writeMesh(series);
    }

    @Override
    public void save(Checkpoint checkpoint) {
        cells.save(checkpoint, function().nodeValues());
    }

    @Override
    public void close() {
        slab.close();
    }

    private DgFunction function() {
        return cells.function(0, slab.system.solution());
    }
}
