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
    final SlabSolver solver;
    private final Partition partition;
    private final ReferenceState reference;
    private final int components;

    OneSlabFlow(FlowContext context, Partition partition, Supplier<Slab> shape, ReferenceState reference) {
        this.partition = partition;
        this.reference = reference;
        components = context.problem().components();
        solver = new SlabSolver(context, partition, shape, reference);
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
        FlowContext.save(reference, checkpoint);
        solver.driver.save(checkpoint);
    }

    @Override
    public final void close() {
        solver.close();
    }
}
