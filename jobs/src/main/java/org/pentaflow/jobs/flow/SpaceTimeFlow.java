package org.pentaflow.jobs.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.flow.FluxCorrections;
import org.pentaflow.core.flow.assembly.BoundaryFluxes;
import org.pentaflow.core.flow.assembly.ReferenceState;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.slab.UnstructuredSlab;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Section;
import org.pentaflow.core.slice.Slicer;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.SpaceTimeResult;
import org.pentaflow.jobs.run.Partition;
import org.pentaflow.jobs.run.RunContext;
import org.pentaflow.jobs.run.SpaceTimeDomain;
import org.pentaflow.parallel.Directory;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.parallel.PairNumbering;

/** UST: the whole space-time mesh at once. The series and the history come from cuts through the solution. */
final class SpaceTimeFlow extends OneSlabFlow {

    private final SpaceTimeDomain domain;
    private final FlowOutput output;
    /** The mass and the energy of the initial state. */
    private final double[] startTotals;

    SpaceTimeFlow(FlowContext context) {
        this(context, new Partition(context.comm(), context.run().slice(), null));
    }

    private SpaceTimeFlow(FlowContext context, Partition partition) {
        this(
                context,
                partition,
                SpaceTimeDomain.of(
                        context.comm(),
                        context.run().slice(),
                        partition.local(),
                        context.flow().motion()));
    }

    private SpaceTimeFlow(FlowContext context, Partition partition, SpaceTimeDomain domain) {
        this(
                context,
                partition,
                domain,
                context.referenceOf(Arrays.copyOf(
                        initialState(context, domain),
                        partition.local().ownedVertices() * context.problem().components())));
    }

    private SpaceTimeFlow(FlowContext context, Partition partition, SpaceTimeDomain domain, ReferenceState reference) {
        super(context, partition, () -> UnstructuredSlab.of(domain.local()), reference);

        this.domain = domain;
        int m = context.problem().components();
        double[] initial = initialState(context, domain);
        // The initial state is also the first guess at later times, where the domain may be one that it does not cover.
        for (int at = 0; at < initial.length; at += m) {
            if (!context.isPhysical(initial, at)) {
                Arrays.fill(initial, at, at + m, 0);
                initial[at] = reference.pressure();
                initial[at + m - 1] = reference.temperature();
            }
        }
        solver.system.meshMoved(domain.velocities(domain.atRest().mesh().coordinates()));
        solver.startAt(0, initial);
        context.run()
                .restored()
                .ifPresent(saved -> System.arraycopy(
                        partition.fromSlice(saved.table("state"), m), 0, solver.system.state(), 0, initial.length));
        begin(Double.POSITIVE_INFINITY);
        double start = domain.bounds().firstTime();
        FlowLevel first = level(cut(domain.at(start)), start, initial);
        output = new FlowOutput(context, first);
        startTotals = output.measurements.totals(first);
    }

    @Override
    public Step advance() {
        return solver.iterate("slab 1");
    }

    @Override
    public void finish() {
        RunContext run = context.run();
        int n = context.problem().spaceDimension();
        double[] state = solver.top();
        MeshSlice moved = run.slice().movedTo(domain.motion().inTime(run.slice().coordinates(), 0));
        SpaceTimeResult.write(
                run.folder().spaceTimeResult(),
                run.comm(),
                moved,
                0,
                FlowResults.fields(context.problem().gas(), n, partition().toSlice(state, n + 2)));
        FluxCorrections atVertices = audit().corrections();
        if (isDone()) {
            output.audit.inspect(domain.local().mesh(), 0, state, solver.system);
        }
        run.history().keepUpTo(0);
        output.keepUpTo(-1);
        List<Double> times = context.flow().output().timesWithin(domain.bounds());
        for (int step = 0; step < times.size(); step++) {
            double time = times.get(step);
            Section section = cut(domain.near(time));
            FlowLevel near = level(section, time, state);
            FluxCorrections corrections = atVertices.values().length == 0
                    ? atVertices
                    : new FluxCorrections(n, section.interpolate(atVertices.values(), atVertices.width()));
            output.writeHistory(
                    solver.driver.total().historyRow(1, time, solver.load.unknowns()),
                    near,
                    output.measurements.totals(near),
                    surface -> output.measurements.loadAt(near, corrections, surface));
            output.writeSurfaces(step, near, corrections);
            writeCut(step, time, state);
        }
    }

    @Override
    public Map<String, Object> summary() {
        if (!isDone()) {
            audit();
        }
        return output.summary(isDone() ? 1 : 0, lastLevel());
    }

    @Override
    public void save(Checkpoint checkpoint) {
        super.save(checkpoint);
        output.save(checkpoint);
    }

    private BoundaryFluxes.Measured audit() {
        int n = context.problem().spaceDimension();
        BoundaryFluxes.Measured measured = solver.measure();
        output.audit.clear();
        context.run()
                .audit()
                .extremes
                .takeInTime(
                        FlowResults.fields(context.problem().gas(), n, solver.top()),
                        domain.local().mesh().coordinates(),
                        n);
        output.audit.balanceSlab(
                startTotals,
                output.measurements.totals(lastLevel()),
                domain.bounds().lastTime() - domain.bounds().firstTime(),
                measured.exchange(),
                isDone());
        return measured;
    }

    private FlowLevel lastLevel() {
        double end = domain.bounds().lastTime();
        return level(cut(domain.at(end)), end, solver.top());
    }

    private static double[] initialState(FlowContext context, SpaceTimeDomain domain) {
        int n = context.problem().spaceDimension();
        double start = domain.bounds().firstTime();
        double[] points = domain.atRest().mesh().coordinates().clone();
        for (int at = n; at < points.length; at += n + 1) {
            points[at] = start;
        }
        return context.problem().initial().at(domain.motion().inTime(points, 0), n + 1, start);
    }

    private Section cut(Hyperplane plane) {
        return Slicer.cut(domain.local(), plane, domain.local()::ownsCell);
    }

    private FlowLevel level(Section section, double time, double[] state) {
        int points = section.shares().length;
        int[] nearVertices = IntStream.range(0, points)
                .map(point -> domain.local().globalVertices()[section.ends()[2 * point]])
                .toArray();
        return new FlowLevel(
                new LocalMesh(section.mesh(), points, nearVertices),
                time,
                section.interpolate(state, context.problem().components()),
                section.vertexVelocities(domain.local().mesh().coordinates()));
    }

    /** The cut's points are numbered by the edges that they lie on, which joins the ranks' pieces. */
    private void writeCut(int step, double time, double[] state) {
        Section section = cut(domain.at(time));
        int n = context.problem().spaceDimension();
        int[] global = domain.local().globalVertices();
        long[] edges = new long[section.shares().length];
        Arrays.setAll(
                edges, point -> (long) global[section.ends()[2 * point]] << 32 | global[section.ends()[2 * point + 1]]);
        PairNumbering points =
                PairNumbering.of(context.comm(), context.run().slice().vertices(), edges);
        Directory homes = new Directory(context.comm(), points.slices(), points.numbers());
        output.series.write(
                step,
                time,
                FlowResults.fields(context.problem().gas(), n, homes.store(section.interpolate(state, n + 2), n + 2)),
                homes.store(section.mesh().coordinates(), n),
                Arrays.stream(section.mesh().cells())
                        .map(point -> points.numbers()[point])
                        .toArray());
    }
}
