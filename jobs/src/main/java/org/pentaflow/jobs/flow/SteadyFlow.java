package org.pentaflow.jobs.flow;

import java.util.List;
import java.util.Map;
import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.jobs.run.Partition;

/** Steady flow, by Newton's method along a pseudo-time. */
final class SteadyFlow extends OneSlabFlow {
    private static final double FIRST_COURANT = 4;

    private final FlowOutput output;

    SteadyFlow(FlowContext context) {
        this(context, new Partition(context.comm(), context.run().slice(), null), context.startingState());
    }

    private SteadyFlow(FlowContext context, Partition partition, double[] start) {
        super(context, partition, () -> SlabBuilder.steady(partition.local()), context.referenceOf(start));
        solver.startAt(0, partition.fromSlice(start, context.problem().components()));
        solver.driver.begin(context.run().restored(), FIRST_COURANT);
        output = new FlowOutput(context, level());
    }

    @Override
    public Step advance() {
        Step step = solver.driver.iterate("slab 1, the steady flow,");
        output.writeHistory(step.historyRow(stepsDone(), 0, solver.load.unknowns()), level());
        return step;
    }

    @Override
    public void finish() {
        output.beginSeries(-1);
        output.writeResult(1, partition(), level(), List.of());
    }

    @Override
    public Map<String, Object> summary() {
        return output.summary(isDone() ? 1 : 0, level());
    }

    @Override
    public void save(Checkpoint checkpoint) {
        super.save(checkpoint);
        output.save(checkpoint);
    }

    private FlowLevel level() {
        return new FlowLevel(partition().local(), 0, solver.top());
    }
}
