package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.Timings;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.slab.MovingSlab;
import org.pentaflow.core.slab.SlabBuilder;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.solver.run.RunContext;

/** FST's and SST's slabs over the run's own mesh. A shape is kept for as long as its plan stays the same. */
final class MeshShaper implements SlabShaper {
    private record Kept(Plan plan, Shaped shaped, Optional<MovingSlab> moving) {}

    private final RunContext run;
    private @Nullable Kept kept;

    MeshShaper(RunContext run) {
        this.run = run;
    }

    @Override
    public Sites first(MeshSlice slice, int[] factors, double time) {
        return new MeshVertices(run, new Partition(run.comm(), slice, workOf(factors)));
    }

    @Override
    public Optional<Sites> rebalance(Sites floor, Plan plan) {
        return !serves(floor, plan) && floor.partition().isUneven(workOf(plan.factors()))
                ? Optional.of(first(
                        floor.partition().slice(),
                        floor.partition().toSlice(plan.factors()),
                        plan.interval().start()))
                : Optional.empty();
    }

    @Override
    public Shaped shape(Sites floor, Plan plan, SupgEquation.Run shared) {
        Kept present = serves(floor, plan) ? Objects.requireNonNull(kept) : build(floor, plan, shared);
        kept = present;
        run.timings().enter(Timings.Phase.ASSEMBLY);
        present.moving.ifPresent(nodes -> run.comm()
                .agreeing(() -> present.shaped
                        .solver()
                        .model
                        .meshMoved(nodes.moveTo(
                                plan.interval().start(), plan.interval().end()))));
        return present.shaped;
    }

    @Override
    public boolean reusesShapes() {
        return true;
    }

    @Override
    public void close() {
        if (kept != null) {
            kept.shaped.solver().close();
            kept = null;
        }
    }

    private boolean serves(Sites floor, Plan plan) {
        return kept != null
                && kept.shaped.top().partition().equals(floor.partition())
                && plan.interval().duration() == kept.plan.interval().duration()
                && Arrays.equals(plan.cut().heading(), kept.plan.cut().heading())
                && !run.comm().any(!Arrays.equals(plan.factors(), kept.plan.factors()));
    }

    /** Prisms take a jolt without a trace, so they serve for a run-up wherever the mesh rests. */
    private Kept build(Sites floor, Plan plan, SupgEquation.Run shared) {
        close();
        MeshMotion motion = run.setup().motion();
        Partition partition = floor.partition();
        LocalMesh local = partition.local();
        double duration = plan.interval().duration();
        boolean isFlat = run.setup().time().method() == TimeMethod.FST || (plan.isRunUp() && !motion.isMoving());
        SupgSolver solver = SupgSolver.over(
                run,
                shared,
                partition,
                () -> isFlat
                        ? SlabBuilder.flat(local, duration)
                        : SlabBuilder.simplicial(
                                local, duration, plan.factors(), plan.cut().cut(run)));
        return new Kept(
                plan,
                new Shaped(solver, floor, plan.factors(), (values, width) -> values, partition::withGhosts),
                motion.isMoving() ? Optional.of(new MovingSlab(solver.slab, local, motion)) : Optional.empty());
    }

    private static int[] workOf(int[] factors) {
        return IntStream.of(factors).map(Partition::work).toArray();
    }
}
