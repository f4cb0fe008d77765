package org.pentaflow.solver.supg;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.solver.newton.Newton;
import org.pentaflow.solver.newton.NewtonDriver;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Review;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Workload;

/** The cells of a spatial mesh as elements, with no time. */
final class SupgSteady implements Discretisation.OneSlab {
    private final Supg supg;
    private final Partition partition;
    private final Sites sites;
    private final SupgEquation.Run shared;
    private final SupgSolver slab;
    private @Nullable VertexLevel top;

    SupgSteady(Supg supg) {
        this.supg = supg;
        RunContext run = supg.run();
        partition = new Partition(run.comm(), run.slice(), null);
        sites = new MeshVertices(run, partition);
        double[] start = sites.startingState(run);
        shared = supg.begin(start);
        slab = SupgSolver.over(run, shared, partition, () -> SlabBuilder.steady(partition.local()));
        double[] state = partition.fromSlice(start, supg.equation().components());
        slab.pose(sites, shared, state);
        slab.model.beginSolve();
        top = run.restored().isPresent()
                ? null
                : new VertexLevel(
                        supg,
                        sites,
                        function(state),
                        supg.totals(function(state)),
                        VertexLevel.UNMEASURED,
                        0,
                        Optional.empty());
    }

    @Override
    public NewtonDriver driver() {
        return slab.driver;
    }

    @Override
    public Step iterate(String subject) {
        Newton newton = slab.driver.newton();
        Step step = newton.hasConverged() ? Step.NONE : slab.driver.iterate(subject);
        top = null;
        if (slab.model.conserve()) {
            newton.reassess();
        }
        if (newton.hasConverged()) {
            top();
            if (slab.model.heedAudit()) {
                newton.reassess();
            }
        }
        top = slab.isSolved() ? top : null;
        return slab.follow(subject, new Step(step.newtonIterations(), step.linearIterations(), newton.reduction()));
    }

    @Override
    public boolean isSolved() {
        return slab.isSolved();
    }

    @Override
    public long firstOrderVertices() {
        return slab.model.firstOrderVertices();
    }

    @Override
    public Workload load() {
        return slab.load;
    }

    @Override
    public VertexLevel top() {
        if (top == null) {
            NodalFunction function = function(slab.top());
            double[] totals = supg.totals(function);
            top = new VertexLevel(
                    supg,
                    sites,
                    function,
                    totals,
                    slab.measure(partition::withGhosts, totals, totals, 0),
                    0,
                    Optional.empty());
        }
        return top;
    }

    @Override
    public Review review() {
        top = slab.driver.newton().iterations() > 0 ? top : null;
        VertexLevel level = top();
        return new Review(level.function(), level.measured().budgets(), slab.model.findings(level.function()));
    }

    @Override
    public DiscreteFunction levelledTo(Fields exact) {
        return slab.levelled(top().function(), exact);
    }

    @Override
    public void beginSeries(ResultSeries series) {
        supg.writeMesh(series);
    }

    @Override
    public void save(Checkpoint checkpoint) {
        slab.save(sites, shared, checkpoint);
    }

    @Override
    public void close() {
        slab.close();
    }

    private NodalFunction function(double[] state) {
        return new NodalFunction(supg.equation(), partition.local(), 0, state);
    }
}
