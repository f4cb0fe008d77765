package org.pentaflow.solver.dg;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.pentaflow.core.Timings;
import org.pentaflow.core.dg.DgFunction;
import org.pentaflow.core.dg.DgLayer;
import org.pentaflow.core.dg.Inflow;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Slicer;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.solver.newton.Newton;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.observe.Errors;
import org.pentaflow.solver.run.Averages;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.Review;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.SpaceTimeDomain;
import org.pentaflow.solver.run.Workload;

/** One layer of an extruded mesh after another. Each gives what it would in the whole mesh. */
final class DgSlabs implements Discretisation.Slabs {
    private final SpatialCells cells;
    private final RunContext run;
    private final DgLayer layer;
    private final DgSolver slab;
    private double[] state;
    private Averages averages;
    private Level top;
    private List<Budget> budgets = List.of();
    /** Whether the state is only the nodal form of the case's formulas, which the first slab takes as they are. */
    private boolean startsFromFormulas;
    /** Whether the system holds the solution of the slab below the top. */
    private boolean isSolved;

    private double duration;
    private double largestResidual;
    private long unknownsSolved;

    DgSlabs(SpatialCells cells, Discretisation.Interval first) {
        this.cells = cells;
        run = cells.run;
        int pieces = cells.equation.spaceDimension() + 1;
        state = cells.startingState();
        averages = cells.startingAverages();
        startsFromFormulas = run.stepsRestored() == 0 && run.setup().startFrom().isEmpty();
        largestResidual = run.saved().number("largest_residual", 0);
        layer = run.comm()
                .agreeing(() -> new DgLayer(
                        cells.space,
                        (long) run.slice().cellSlices().total()
                                * pieces
                                * run.setup().time().slabs()));
        int[] counts = new int[cells.space.mesh().cellCount()];
        Arrays.fill(counts, pieces);
        slab = new DgSolver(
                run, cells.equation, layer.space, cells.partition.layout().expand(counts), cells.bounds);
        top = cells.level(
                cells.function(first.start(), state), labels -> List.of(), labels -> new SurfaceLoad(), averages);
    }

    @Override
    public Step advance(String subject, Discretisation.Interval interval) {
        run.timings().enter(Timings.Phase.ASSEMBLY);
        isSolved = false;
        MeshMotion motion = run.setup().motion();
        double[] velocities = run.comm().agreeing(() -> layer.moveTo(motion, interval.start(), interval.end()));
        slab.system.pose(
                startsFromFormulas ? Inflow.of(cells.equation.initial()) : layer.inflowFrom(state),
                layer.spread(state),
                velocities,
                interval.duration());
        Newton newton = slab.driver().newton();
        if (interval.duration() != duration || (motion.isMoving() && slab.system.isLinear())) {
            newton.renewJacobian();
        }
        duration = interval.duration();
        newton.largestNorm(largestResidual);
        Step step = slab.driver().solve(subject, new double[0]);
        largestResidual = newton.largestNorm(0);
        run.timings().enter(Timings.Phase.IO);
        state = layer.top(slab.system.solution());
        startsFromFormulas = false;
        isSolved = true;
        unknownsSolved += slab.load.unknowns();
        budgets = slab.system.budgets();
        DgFunction function = cells.function(interval.end(), state);
        double weight = Averages.weightOf(run.setup().output(), interval.start(), interval.end());
        averages = weight > 0 ? averages.with(weight, function.nodeValues(), new double[0], 0) : averages;
        top = cells.level(
                function,
                labels -> nearTop(interval, labels),
                labels -> slab.surface.meanLoad(labels, run.setup().output().reference(), duration),
                averages);
        return step;
    }

    @Override
    public Runnable bookmark() {
        double[] ownState = state;
        Averages ownAverages = averages;
        Level ownTop = top;
        boolean fromFormulas = startsFromFormulas;
        return () -> {
            state = ownState;
            averages = ownAverages;
            top = ownTop;
            startsFromFormulas = fromFormulas;
            isSolved = false;
        };
    }

    @Override
    public long unknownsSolved() {
        return unknownsSolved;
    }

    @Override
    public Workload load() {
        return slab.load;
    }

    @Override
    public Level top() {
        return top;
    }

    @Override
    public Review review() {
        return new Review(top.function(), budgets, List.of());
    }

    @Override
    public DiscreteFunction levelledTo(Fields exact) {
        return cells.function(
                top.time(),
                Errors.levelled(
                        run.comm(), top.function(), cells.space.components(), slab.system.freeComponent(), exact));
    }

    @Override
    public void beginSeries(ResultSeries series) {
        cells.writeMesh(series);
    }

    @Override
    public void save(Checkpoint checkpoint) {
        checkpoint.set("largest_residual", largestResidual);
        cells.save(checkpoint, state);
        cells.save(checkpoint, averages);
    }

    @Override
    public void close() {
        slab.close();
    }

    private List<SurfaceFacet> nearTop(Discretisation.Interval interval, Set<Integer> labels) {
        if (!isSolved) {
            return List.of();
        }
        int n = cells.space.spaceDimension();
        Bounds bounds = new Bounds(
                MeshMotion.withTime(cells.bounds.low(), n, interval.start()),
                MeshMotion.withTime(cells.bounds.high(), n, interval.end()));
        LocalMesh local = layer.space.cells().local();
        Hyperplane plane = new SpaceTimeDomain(local, local, MeshMotion.NONE, bounds).near(interval.end());
        return slab.surface.on(
                Slicer.cut(local, plane, cell -> cell < layer.space.cells().ownedCells()), labels);
    }
}
