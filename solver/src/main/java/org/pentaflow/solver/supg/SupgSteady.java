package org.pentaflow.solver.supg;

import java.util.Map;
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

/** The cells of a spatial mesh as elements, with no time. If the mesh adapts, each of its {@link Cycles} starts from the solution of the last. */
final class SupgSteady implements Discretisation.OneSlab {
    private final Supg supg;
    private final SupgEquation.Run shared;
    private final Optional<Cycles> cycles;
    private Partition partition;
    private Sites sites;
    private SupgSolver slab;

    /** Newton's steps in the cycles before the present one. */
    private int earlierSteps;

    /** The cycle after the present one, and whether that has been decided. */
    private Optional<Cycles.Next> next = Optional.empty();

    private boolean isDecided;
    private @Nullable VertexLevel top;

    SupgSteady(Supg supg) {
        this.supg = supg;
        RunContext run = supg.run();
        cycles = run.setup().bisection().adapts() ? Optional.of(new Cycles(supg)) : Optional.empty();
        earlierSteps = (int) run.saved().number("earlier_steps", 0);
        partition = new Partition(run.comm(), cycles.map(Cycles::slice).orElse(run.slice()), null);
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
                        marks(),
                        Optional.empty());
    }

    @Override
    public NewtonDriver driver() {
        return slab.driver;
    }

    @Override
    public Step iterate(String subject) {
        if (slab.isSolved()) {
            next.ifPresent(this::begin);
        }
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
        if (slab.isSolved() && !isDecided) {
            next = cycles.flatMap(own ->
                    own.after(partition.toSlice(slab.top(), supg.equation().components()), shared));
            isDecided = true;
        }
        return slab.isSolved() && next.isEmpty();
    }

    @Override
    public int stepsDone() {
        return earlierSteps + slab.driver.newton().iterations();
    }

    @Override
    public int cycle() {
        return cycles.map(Cycles::done).orElse(0);
    }

    @Override
    public int level() {
        return cycles.map(Cycles::level).orElse(0);
    }

    /** The residual goes on being measured against the run's first. */
    private void begin(Cycles.Next cycle) {
        RunContext run = supg.run();
        double firstNorm = slab.driver.newton().progress().firstNorm();
        earlierSteps = stepsDone();
        slab.close();
        cycles.orElseThrow().begin(cycle);
        partition = new Partition(run.comm(), cycle.mesh().slice, null);
        sites = new MeshVertices(run, partition);
        slab = SupgSolver.over(run, shared, partition, () -> SlabBuilder.steady(partition.local()));
        slab.model.startAt(0, partition.fromSlice(cycle.state(), supg.equation().components()));
        slab.model.recall(new double[0]);
        slab.model.beginSolve();
        slab.driver
                .newton()
                .resume(new Newton.Progress(0, 0, firstNorm, slab.model.system().firstCourant(), 1));
        next = Optional.empty();
        isDecided = false;
    }

    private Map<String, int[]> marks() {
        return cycles.map(own -> Map.of(Remesher.LEVEL, partition.fromSlice(own.levels())))
                .orElse(Map.of());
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
                    marks(),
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
        cycles.ifPresent(own -> {
            own.save(checkpoint);
            checkpoint.set("earlier_steps", earlierSteps);
        });
    }

    @Override
    public void close() {
        slab.close();
    }

    private NodalFunction function(double[] state) {
        return new NodalFunction(supg.equation(), partition.local(), 0, state);
    }
}
