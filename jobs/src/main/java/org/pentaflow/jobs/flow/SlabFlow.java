package org.pentaflow.jobs.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.pentaflow.core.Timings;
import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.flow.FluxCorrections;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.flow.assembly.BoundaryFluxes;
import org.pentaflow.core.flow.assembly.ReferenceState;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.slab.MovingSlab;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.NodalField;
import org.pentaflow.jobs.casefile.TimeRefinement;
import org.pentaflow.jobs.run.Load;
import org.pentaflow.jobs.run.NoConvergence;
import org.pentaflow.jobs.run.Partition;
import org.pentaflow.jobs.run.Simulation;
import org.pentaflow.parallel.Communicator;

/** FST and SST: one slab after another. */
final class SlabFlow implements Simulation {
    /** The mesh is partitioned anew when one rank would have this many times the mean work. */
    private static final double REBALANCE = 1.2;

    private final FlowContext context;
    private final Communicator comm;
    private final TimeRefinement refinement;
    private final MeshMotion motion;
    private final int components;
    private final SlabTimes times;
    private final ReferenceState reference;
    private final AutoRefinement auto;
    private final FlowOutput output;
    private Partition partition;
    private SlabSolver solver;
    private Optional<MovingSlab> moving = Optional.empty();
    /** Y at each vertex after the last slab, and after the one before. */
    private double[] state;

    private double[] earlier;
    /** The intervals of each vertex in the solver's slab, and those that the next slab is to have. */
    private int[] factors;

    private int[] planned;
    /** The duration of the slab between those two states. */
    private double lastStep;
    /** The mass and the energy after the last slab, and its reactions. */
    private double[] totals;

    private FluxCorrections corrections;
    /** The M₀ that suited the last slab. */
    private double machFloor;
    /** The largest first residual of any slab. */
    private double largestResidual;

    private int slabsDone;
    /** Over all slabs, those solved twice included. */
    private long unknownsSolved;

    SlabFlow(FlowContext context) {
        this.context = context;
        comm = context.comm();
        refinement = context.flow().refinement();
        motion = context.flow().motion();
        components = context.problem().components();
        Optional<Checkpoint> restored = context.run().restored();
        slabsDone = restored.map(saved -> (int) saved.number("steps")).orElse(0);
        unknownsSolved =
                restored.map(saved -> (long) saved.number("unknowns_solved")).orElse(0L);
        times = SlabTimes.from(
                slabsDone,
                restored.map(saved -> saved.number("time")).orElse(0.0),
                context.flow().time());
        lastStep = context.run().saved("last_step", slabsDone > 0 ? time() / slabsDone : times.step());
        corrections = FluxCorrections.none(context.problem().spaceDimension());
        machFloor = context.run().saved("mach_floor", 0);
        largestResidual = context.run().saved("largest_residual", 0);
        double[] start = context.startingState();
        reference = context.referenceOf(start);
        auto = new AutoRefinement(context, reference);
        factors = planned = restored.filter(saved -> refinement.isAutomatic())
                .map(saved -> saved.wholeTable("time_factor"))
                .orElseGet(() -> inRegions(context.run().slice().coordinates()));
        state = earlier = start;
        partition = distribute(
                start, restored.map(saved -> saved.table("earlier_state")).orElse(start), planned);
        solver = newSolver();
        output = new FlowOutput(context, level());
        totals = output.measurements.totals(level());
        output.audit.takeExtremes(level());
        output.beginSeries(restored.isPresent() ? slabsDone : -1);
        if (restored.isEmpty()) {
            writeResult();
        }
    }

    @Override
    public Step advance() {
        if (!refinement.regions().isEmpty()) {
            planned = inRegions(partition.local().mesh().coordinates());
        }
        Step step = solveSlab();
        if (refinement.isAutomatic()) {
            AutoRefinement.Demand demand = demand();
            if (auto.mustRedo(partition, demand, factors)) {
                planned = auto.plan(partition, demand);
                Step again = solveAgain(step);
                step = new Step(
                        step.newtonIterations() + again.newtonIterations(),
                        step.linearIterations() + again.linearIterations(),
                        again.reduction());
                demand = demand();
            }
            planned = auto.next(partition, demand, factors);
        }
        earlier = state;
        state = solver.top();
        lastStep = times.step();
        machFloor = solver.machFloor.suitable();
        slabsDone++;
        observe(step);
        if (slabsDone % context.flow().output().every() == 0) {
            writeResult();
        }
        return step;
    }

    @Override
    public boolean isDone() {
        return slabsDone >= times.total();
    }

    @Override
    public int stepsDone() {
        return slabsDone;
    }

    @Override
    public OptionalInt stepsLeft() {
        return OptionalInt.of(times.total() - slabsDone);
    }

    @Override
    public String position() {
        return String.format(Locale.ROOT, "slab %d/%d  t %.3e", slabsDone, times.total(), time());
    }

    @Override
    public Load load() {
        return solver.load;
    }

    @Override
    public void finish() {
        if (output.series.lastStep() < slabsDone) {
            writeResult();
        }
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = output.summary(slabsDone, level());
        summary.put("unknowns_solved", unknownsSolved);
        return summary;
    }

    @Override
    public void save(Checkpoint checkpoint) {
        checkpoint.set("time", time());
        checkpoint.set("last_step", lastStep);
        checkpoint.set("mach_floor", machFloor);
        checkpoint.set("largest_residual", largestResidual);
        checkpoint.set("unknowns_solved", unknownsSolved);
        checkpoint.put("state", partition.toSlice(state, components), components);
        checkpoint.put("earlier_state", partition.toSlice(earlier, components), components);
        checkpoint.put("time_factor", toSlice(planned), 1);
        FlowContext.save(reference, checkpoint);
        auto.save(checkpoint);
        output.save(checkpoint);
    }

    @Override
    public void close() {
        solver.close();
    }

    private void observe(Step step) {
        BoundaryFluxes.Measured measured = solver.measure();
        corrections = measured.corrections();
        FlowLevel level = level();
        double[] before = totals;
        totals = output.measurements.totals(level);
        output.writeHistory(
                step.historyRow(slabsDone, time(), solver.load.unknowns()),
                level,
                totals,
                surface -> measured.meanLoad(surface.labels(), lastStep));
        output.audit.balanceSlab(before, totals, lastStep, measured.exchange(), true);
        output.audit.takeExtremes(level);
        output.audit.inspect(level.local().mesh(), time(), state, solver.system);
    }

    private Step solveAgain(Step first) {
        try {
            return solveSlab();
        } catch (NoConvergence e) {
            throw e.after(first);
        }
    }

    private Step solveSlab() {
        if (comm.any(!Arrays.equals(planned, factors))) {
            context.run().timings().enter(Timings.Phase.SETUP);
            solver.close();
            double work = Arrays.stream(planned, 0, partition.local().ownedVertices())
                    .map(SlabFlow::work)
                    .sum();
            if (comm.max(work) * comm.size() > REBALANCE * comm.sum(work)) {
                partition = distribute(
                        partition.toSlice(state, components),
                        partition.toSlice(earlier, components),
                        whole(toSlice(planned)));
            }
            solver = newSolver();
        }
        context.run().timings().enter(Timings.Phase.ASSEMBLY);
        moving.ifPresent(slab ->
                comm.agreeing(() -> solver.system.meshMoved(slab.moveTo(time(), times.after(slabsDone + 1)))));
        solver.startAt(time(), state);
        solver.driver.newton().largestNorm(largestResidual);
        Step step = solver.solve("slab " + (slabsDone + 1), totals[0], machFloor);
        largestResidual = solver.driver.newton().largestNorm(0);
        unknownsSolved += solver.load.unknowns();
        return step;
    }

    /** Partitions the mesh by the planned work, and takes up these values, which are by slice. */
    private Partition distribute(double[] sliceState, double[] sliceEarlier, int[] sliceFactors) {
        Partition fresh = new Partition(
                comm,
                context.run().slice(),
                Arrays.stream(sliceFactors).map(SlabFlow::work).toArray());
        corrections = FluxCorrections.none(context.problem().spaceDimension());
        state = fresh.fromSlice(sliceState, components);
        earlier = fresh.fromSlice(sliceEarlier, components);
        planned = whole(
                fresh.fromSlice(Arrays.stream(sliceFactors).asDoubleStream().toArray(), 1));
        return fresh;
    }

    private SlabSolver newSolver() {
        factors = planned;
        LocalMesh local = partition.local();
        SlabSolver fresh = new SlabSolver(
                context,
                partition,
                () -> context.problem().method() == TimeMethod.FST
                        ? SlabBuilder.flat(local, times.step())
                        : SlabBuilder.simplicial(local, times.step(), factors),
                reference);
        moving = motion.isMoving() ? Optional.of(new MovingSlab(fresh.slab, local, motion)) : Optional.empty();
        return fresh;
    }

    private AutoRefinement.Demand demand() {
        return auto.demand(partition.local(), earlier, state, solver.top(), times.step() / lastStep);
    }

    /** The regions' factors in the middle of the next slab. */
    private int[] inRegions(double[] points) {
        double middle = time() + times.step() / 2;
        return refinement.factorsAt(motion.at(points, middle), context.problem().spaceDimension(), middle);
    }

    private double time() {
        return times.after(slabsDone);
    }

    private FlowLevel level() {
        LocalMesh local = partition.local();
        if (!motion.isMoving()) {
            return new FlowLevel(local, time(), state);
        }
        double[] points = local.mesh().coordinates();
        double from = times.after(Math.max(0, slabsDone - 1));
        return new FlowLevel(
                local.movedTo(motion.at(points, time())),
                time(),
                state,
                motion.velocitiesAt(points, time(), from, from + times.step()));
    }

    private void writeResult() {
        output.writeResult(
                slabsDone,
                partition,
                level(),
                corrections,
                refinement.isOn() ? List.of(NodalField.scalar("time_factor", toSlice(factors))) : List.of());
    }

    private double[] toSlice(int[] atVertices) {
        return partition.toSlice(Arrays.stream(atVertices).asDoubleStream().toArray(), 1);
    }

    /** A vertex's blocks in the matrix grow like this, and its elements nearly so. */
    private static int work(int factor) {
        return 3 * factor + 1;
    }

    private static int[] whole(double[] values) {
        return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
    }
}
