package org.pentaflow.jobs.run;

import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.jobs.casefile.TimeSettings;
import org.pentaflow.parallel.newton.Newton;

/** FST and SST: one slab after another. */
final class SlabMarch implements March {
    private final TimeSettings time;
    private final Partition partition;
    private final SlabSolver solver;
    private FlowLevel level;
    private int slabsDone;

    SlabMarch(RunContext context) {
        time = context.flow().time();
        partition = new Partition(context.comm(), context.slice(), null);
        LocalMesh local = partition.local();
        level = FlowLevel.interpolate(local, context.problem().initial(), 0);
        double step = time.end() / time.slabs();
        solver = new SlabSolver(
                context,
                partition,
                () -> time.method() == TimeMethod.FST
                        ? SlabBuilder.flat(local, step)
                        : SlabBuilder.simplicial(local, step),
                context.referenceOf(level));
    }

    @Override
    public Step advance() {
        Newton newton = solver.newton();
        solver.startFrom(level);
        newton.start();
        while (!newton.hasConverged()) {
            solver.iterate("slab " + (slabsDone + 1));
        }
        slabsDone++;
        level = solver.top(time.end() * ((double) slabsDone / time.slabs()));
        return new Step(newton.iterations(), newton.linearIterations(), newton.reduction());
    }

    @Override
    public boolean isDone() {
        return slabsDone >= time.slabs();
    }

    @Override
    public int stepsDone() {
        return slabsDone;
    }

    @Override
    public int slabsDone() {
        return slabsDone;
    }

    @Override
    public FlowLevel level() {
        return level;
    }

    @Override
    public Partition partition() {
        return partition;
    }

    @Override
    public SlabSolver.Size size() {
        return solver.size();
    }

    @Override
    public void close() {
        solver.close();
    }
}
