package org.pentaflow.jobs.flow;

import java.util.List;
import java.util.Map;
import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.flow.assembly.BoundaryFluxes;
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

        double[] state = partition.fromSlice(start, context.problem().components());
        solver.startAt(0, state);
        begin(FIRST_COURANT);
        output = new FlowOutput(context, new FlowLevel(partition.local(), 0, state));
    }

    @Override
    public Step advance() {
        Step step = solver.iterate("slab 1, the steady flow,");
        if (context.problem().isClosed()
                && solver.removeMass(output.measurements.mass(level()) / output.startMass - 1)) {
            solver.driver.newton().reassess();
            step = new Step(1, step.linearIterations(), solver.driver.newton().reduction());
        }
        BoundaryFluxes.Measured measured = solver.measure();
        FlowLevel level = level();
        output.writeHistory(
                step.historyRow(stepsDone(), 0, solver.load.unknowns()),
                level,
                output.measurements.totals(level),
                surface -> measured.meanLoad(surface.labels(), 1));
        return step;
    }

    @Override
    public void finish() {
        output.beginSeries(-1);
        output.writeResult(1, partition(), level(), audit().corrections(), List.of());
        if (isDone()) {
            output.audit.inspect(partition().local().mesh(), 0, solver.top(), solver.system);
        }
    }

    @Override
    public Map<String, Object> summary() {
        if (!isDone()) {
            audit();
        }
        return output.summary(isDone() ? 1 : 0, level());
    }

    @Override
    public void save(Checkpoint checkpoint) {
        super.save(checkpoint);

        output.save(checkpoint);
    }

    private BoundaryFluxes.Measured audit() {
        BoundaryFluxes.Measured measured = solver.measure();
        FlowLevel level = level();
        output.audit.clear();
        output.audit.takeExtremes(level);
        output.audit.balanceSteady(output.measurements.totals(level), measured.exchange(), isDone());
        return measured;
    }

    private FlowLevel level() {
        return new FlowLevel(partition().local(), 0, solver.top());
    }
}
