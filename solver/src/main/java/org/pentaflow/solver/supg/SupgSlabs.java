package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pentaflow.core.Timings;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.slab.MovingSlab;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.solver.newton.Newton;
import org.pentaflow.solver.newton.NoConvergence;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.Review;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Workload;
import org.pentaflow.solver.setup.TimeRefinement;

/** FST and SST, with local time steps and a partition that follows them. */
final class SupgSlabs implements Discretisation.Slabs {

    private final Supg supg;
    private final RunContext run;
    private final Communicator comm;
    private final TimeRefinement refinement;
    private final MeshMotion motion;
    private final int components;
    private final SupgEquation.Run shared;
    private final AutoRefinement auto;
    private Partition partition;
    private SupgSolver slab;
    private Optional<MovingSlab> moving = Optional.empty();
    private VertexLevel top;
    private Memory memory;

    /** That which the next slab is to have, and the heading of the present shape. */
    private CutOrder cut;

    private double[] heading = new double[0];
    /** Y at each vertex after the last slab, and after the one before. */
    private double[] state;

    private double[] earlier;
    /** The intervals of each vertex in the present shape of slab, and those that the next slab is to have. */
    private int[] factors;

    private int[] planned;
    /** The duration of the present shape, and of the slab between those two states. */
    private double duration;

    private double lastDuration;
    /** The scaled step that solved the last slab of the present shape. */
    private double[] lastStep = new double[0];
    /** The largest first residual of any slab. */
    private double largestResidual;

    private long unknownsSolved;

    /** Whether the next slab has prisms. */
    private boolean isFlat;

    SupgSlabs(Supg supg, Discretisation.Interval first) {
        this.supg = supg;
        run = supg.run();
        comm = run.comm();
        refinement = run.setup().refinement();
        motion = run.setup().motion();
        components = supg.equation().components();
        isFlat = run.setup().time().method() == TimeMethod.FST;
        int slabsDone = run.stepsRestored();
        lastDuration = run.saved().number("last_step", slabsDone > 0 ? first.start() / slabsDone : first.duration());
        largestResidual = run.saved().number("largest_residual", 0);
        double[] start = supg.startingState();
        shared = supg.begin(start);
        auto = new AutoRefinement(run, shared.scales());
        factors = planned = run.restored()
                .filter(saved -> refinement.isAutomatic())
                .map(saved -> saved.wholeTable("time_factor"))
                .orElseGet(() -> inRegions(run.slice().coordinates(), first));
        state = earlier = start;
        partition = distribute(
                start, run.restored().map(saved -> saved.table("earlier_state")).orElse(start), planned);
        memory = Memory.first(run, shared, partition);
        cut = CutOrder.first(run);
        slab = newSlab(first);
        NodalFunction function = function(state, first.start(), slabsDone > 0 ? first.start() - lastDuration : 0);
        top = level(function, supg.totals(function), VertexLevel.UNMEASURED);
    }

    @Override
    public Step advance(String subject, Discretisation.Interval interval) {
        if (!refinement.regions().isEmpty()) {
            int[] own = inRegions(partition.local().mesh().coordinates(), interval);
            planned = IntStream.of(partition.local().masters())
                    .map(master -> own[master])
                    .toArray();
        }
        Step step = solve(subject, interval);
        if (refinement.isAutomatic()) {
            AutoRefinement.Demand demand = demand();
            if (auto.mustRedo(partition, demand, factors)) {
                planned = auto.plan(partition, demand);
                try {
                    step = step.then(solve(subject, interval));
                } catch (NoConvergence e) {
                    throw e.after(step);
                }
                demand = demand();
            }
            planned = auto.next(partition, demand, factors);
        }
        run.timings().enter(Timings.Phase.IO);
        memory = Memory.of(slab.model, shared, partition);
        earlier = state;
        state = slab.top();
        cut = cut.next(run, partition.local(), earlier, state, shared.scales());
        double[] shown = slab.shownTop(lastDuration);
        lastDuration = duration;
        NodalFunction function = function(shown, interval.end(), interval.start());
        double[] totals = supg.totals(function);
        top = level(function, totals, slab.measure(partition, top.totals(), totals, duration));
        return step;
    }

    /** Prisms take a jolt without a trace, so they serve wherever the mesh rests. */
    @Override
    public Step settle(String subject, Discretisation.Interval interval) {
        double whole = lastDuration;
        isFlat = !motion.isMoving();
        Step step = advance(subject, interval);
        isFlat = false;
        state = earlier = slab.settledTop();
        partition.vertices().updateGhosts(state, components);
        NodalFunction function = function(state, interval.end(), interval.start());
        top = level(function, supg.totals(function), top.measured());
        lastDuration = whole;
        largestResidual = 0;
        return step;
    }

    @Override
    public boolean needsRunUp() {
        return shared.isIncompressible() && run.setup().time().method() == TimeMethod.SST;
    }

    @Override
    public Runnable bookmark() {
        Partition own = partition;
        double[] ownState = state;
        double[] ownEarlier = earlier;
        int[] ownPlan = planned;
        VertexLevel ownTop = top;
        Memory ownMemory = memory;
        CutOrder ownCut = cut;
        double ownDuration = lastDuration;
        return () -> {
            partition = own;
            state = ownState;
            earlier = ownEarlier;
            planned = ownPlan;
            top = ownTop;
            memory = ownMemory;
            cut = ownCut;
            lastDuration = ownDuration;
            duration = 0; // so the next slab is shaped anew
        };
    }

    @Override
    public long firstOrderVertices() {
        return slab.model.firstOrderVertices();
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
        return slab.review(top);
    }

    @Override
    public DiscreteFunction levelledTo(Fields exact) {
        return slab.levelled(top.function(), exact);
    }

    @Override
    public void beginSeries(ResultSeries series) {
        supg.writeMesh(series);
    }

    @Override
    public void save(Checkpoint checkpoint) {
        checkpoint.set("last_step", lastDuration);
        checkpoint.set("largest_residual", largestResidual);
        checkpoint.put("state", partition.toSlice(state, components), components);
        checkpoint.put("earlier_state", partition.toSlice(earlier, components), components);
        checkpoint.put("time_factor", partition.toSlice(planned), 1);
        memory.save(checkpoint);
        cut.save(checkpoint);
        shared.save(checkpoint);
        auto.save(checkpoint);
    }

    @Override
    public void close() {
        slab.close();
    }

    private Step solve(String subject, Discretisation.Interval interval) {
        if (comm.any(!Arrays.equals(planned, factors))
                || interval.duration() != duration
                || !Arrays.equals(heading, cut.heading())) {
            reshape(interval);
        }
        run.timings().enter(Timings.Phase.ASSEMBLY);
        SlabModel model = slab.model;
        moving.ifPresent(nodes -> comm.agreeing(() -> model.meshMoved(nodes.moveTo(interval.start(), interval.end()))));
        model.startAt(interval.start(), state);
        model.recall(memory.on(partition));
        model.beginSolve();
        Newton newton = slab.driver.newton();
        newton.largestNorm(largestResidual);
        Step step = slab.solve(subject, lastStep, interval.isShortest());
        largestResidual = newton.largestNorm(0);
        // Solving again would only undo the correction, which is smaller than what the tolerance leaves.
        if (model.conserve()) {
            newton.reassess();
        }
        lastStep = model.stepTaken();
        unknownsSolved += slab.load.unknowns();
        return step;
    }

    private void reshape(Discretisation.Interval interval) {
        run.timings().enter(Timings.Phase.SETUP);
        slab.close();
        if (partition.isUneven(Arrays.stream(planned).map(Partition::work).toArray())) {
            partition = distribute(
                    partition.toSlice(state, components),
                    partition.toSlice(earlier, components),
                    partition.toSlice(planned));
        }
        slab = newSlab(interval);
    }

    /** Partitions the mesh by the planned work, and takes up these values, which are by slice. */
    private Partition distribute(double[] sliceState, double[] sliceEarlier, int[] sliceFactors) {
        Partition fresh = new Partition(
                comm,
                run.slice(),
                Arrays.stream(sliceFactors).map(Partition::work).toArray());
        state = fresh.fromSlice(sliceState, components);
        earlier = fresh.fromSlice(sliceEarlier, components);
        planned = fresh.fromSlice(sliceFactors);
        return fresh;
    }

    private SupgSolver newSlab(Discretisation.Interval interval) {
        factors = planned;
        duration = interval.duration();
        heading = cut.heading();
        lastStep = new double[0];
        LocalMesh local = partition.local();
        SupgSolver fresh = SupgSolver.over(
                run,
                shared,
                partition,
                () -> isFlat
                        ? SlabBuilder.flat(local, duration)
                        : SlabBuilder.simplicial(local, duration, factors, cut.cut(run)));
        moving = motion.isMoving() ? Optional.of(new MovingSlab(fresh.slab, local, motion)) : Optional.empty();
        return fresh;
    }

    private AutoRefinement.Demand demand() {
        return auto.demand(partition.local(), earlier, state, slab.top(), duration / lastDuration);
    }

    /** The regions' factors in the middle of a slab. */
    private int[] inRegions(double[] points, Discretisation.Interval interval) {
        double middle = interval.start() + interval.duration() / 2;
        return refinement.factorsAt(motion.at(points, middle), supg.equation().spaceDimension(), middle);
    }

    /** @param from the start of the slab within which the mesh's velocity is taken */
    private NodalFunction function(double[] values, double time, double from) {
        LocalMesh local = partition.local();
        double[] points = local.mesh().coordinates();
        return motion.isMoving()
                ? new NodalFunction(
                        supg.equation(),
                        local.movedTo(motion.at(points, time)),
                        time,
                        values,
                        motion.velocitiesAt(points, time, from, from + lastDuration))
                : new NodalFunction(supg.equation(), local, time, values);
    }

    /** It keeps its own partition and factors, as the next slab may fail after they have changed. */
    private VertexLevel level(NodalFunction function, double[] totals, SlabModel.Measured measured) {
        Partition own = partition;
        int[] used = factors;
        return VertexLevel.on(
                supg,
                own,
                function,
                totals,
                measured,
                lastDuration,
                () -> refinement.isOn()
                        ? List.of(NodalField.scalar(
                                "time_factor",
                                IntStream.of(own.toSlice(used)).asDoubleStream().toArray()))
                        : List.of());
    }
}
