package org.pentaflow.jobs.flow;

import java.util.function.Supplier;
import org.pentaflow.core.flow.assembly.ReferenceState;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.jobs.run.Load;
import org.pentaflow.jobs.run.Partition;
import org.pentaflow.jobs.run.Simulation;

/** A flow that is a single system of equations. Its steps are Newton's. */
abstract class OneSlabFlow implements Simulation {

    final FlowContext context;
    final SlabSolver solver;
    private final Partition partition;
    private final ReferenceState reference;
    private final int components;

    OneSlabFlow(FlowContext context, Partition partition, Supplier<Slab> shape, ReferenceState reference) {
        this.context = context;
        this.partition = partition;
        this.reference = reference;
        components = context.problem().components();
        solver = new SlabSolver(context, partition, shape, reference);
    }

    /** Starts Newton's method from the system's present state, or takes it up again. */
    final void begin(double firstCourant) {
        solver.machFloor.set(context.run().saved("mach_floor", solver.machFloor.rounded()));
        solver.driver.begin(context.run().restored(), firstCourant);
    }

    final Partition partition() {
        return partition;
    }

    @Override
    public final boolean isDone() {
        return solver.driver.newton().hasConverged();
    }

    @Override
    public final int stepsDone() {
        return solver.driver.newton().iterations();
    }

    @Override
    public final String position() {
        return "slab 1/1  step " + stepsDone();
    }

    @Override
    public final Load load() {
        return solver.load;
    }

    @Override
    public void save(Checkpoint checkpoint) {
        checkpoint.put("state", partition.toSlice(solver.top(), components), components);
        checkpoint.set("mach_floor", solver.machFloor.value());
        FlowContext.save(reference, checkpoint);
        solver.driver.save(checkpoint);
    }

    @Override
    public final void close() {
        solver.close();
    }
}
