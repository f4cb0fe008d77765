package org.pentaflow.jobs.run;

import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.parallel.newton.Newton;

/** Steady flow, by Newton's method along a pseudo-time. */
final class SteadyMarch implements March {
    private static final double FIRST_COURANT = 4;

    private final Partition partition;
    private final SlabSolver solver;
    private FlowLevel level;

    SteadyMarch(RunContext context) {
        partition = new Partition(context.comm(), context.slice(), null);
        level = FlowLevel.interpolate(partition.local(), context.problem().initial(), 0);
        solver = new SlabSolver(
                context, partition, () -> SlabBuilder.steady(partition.local()), context.referenceOf(level));
        solver.startFrom(level);
        solver.newton().start(FIRST_COURANT);
        level = solver.top(0);
    }

    @Override
    public Step advance() {
        Newton newton = solver.newton();
        int before = newton.linearIterations();
        solver.iterate("slab 1, the steady flow,");
        level = solver.top(0);
        return new Step(1, newton.linearIterations() - before, newton.reduction());
    }

    @Override
    public boolean isDone() {
        return solver.newton().hasConverged();
    }

    @Override
    public int stepsDone() {
        return solver.newton().iterations();
    }

    @Override
    public int slabsDone() {
        return isDone() ? 1 : 0;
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
