package org.pentaflow.solver.supg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Timings;
import org.pentaflow.core.carve.CarvedSlab;
import org.pentaflow.core.carve.SlabCarver;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.io.checkpoint.Checkpoint;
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

/** SST among bodies that move: each slab has a shape of its own. */
final class CarvedSlabs implements Discretisation.Slabs {
    /** With {@code time.refine = "auto"}, a body passes at most this many cells in an interval. */
    private static final double MOST_TRAVEL = 0.7;

    /**
     * @param vertices the slab's, for each point of the top
     * @param factors the intervals of each vertex of the mesh
     */
    private record Solved(
            Step step, CarvedState top, int[] vertices, SlabModel.Measured measured, double[] totals, int[] factors) {}

    private final Supg supg;
    private final RunContext run;
    private final Communicator comm;
    private final TimeRefinement refinement;
    private final int components;
    private final SupgEquation.Run shared;
    private final AutoRefinement auto;

    private CarvedState floor;
    private VertexLevel top;
    private SupgSolver slab;

    /** The intervals that each vertex of the mesh asks for in the next slab. */
    private int[] planned;

    /** For each vertex of the mesh, how finely the last slab had cut the cells round it. */
    private double[] pieces;

    private double lastDuration;
    private double largestResidual;
    private long unknownsSolved;

    CarvedSlabs(Supg supg, Discretisation.Interval first) {
        this.supg = supg;
        run = supg.run();
        comm = run.comm();
        refinement = run.setup().refinement();
        components = supg.equation().components();
        lastDuration = run.saved().number("last_step", first.duration());
        largestResidual = run.saved().number("largest_residual", 0);
        int n = supg.equation().spaceDimension();
        double[] vertices = run.slice().coordinates();
        int[] factors = run.restored()
                .filter(saved -> refinement.isAutomatic())
                .map(saved -> saved.wholeTable("time_factor"))
                .orElseGet(() -> refinement.factorsAt(vertices, n, first.start()));
        int[] covered = comm.agreeing(() -> run.setup().bodies().cover(vertices, n, first.start()));
        Partition partition = new Partition(
                comm,
                run.slice(),
                IntStream.range(0, factors.length)
                        .map(vertex -> work(factors[vertex], covered[vertex] < 0))
                        .toArray());
        planned = partition.fromSlice(factors);
        floor = CarvedState.first(run, partition, run.saved().number("time", 0));
        shared = supg.begin(floor.points().toSlice(floor.state(), components));
        auto = new AutoRefinement(run, shared.scales());
        SlabCarver.Carved carved = carve(first);
        pieces = countPieces(carved);
        slab = newSlab(carved);
        top = level(floor, floor.state(), supg.totals(function(floor)), VertexLevel.UNMEASURED, carved.intervals());
    }

    @Override
    public Step advance(String subject, Discretisation.Interval interval) {
        Solved solved = solveFinely(subject, interval);
        floor = solved.top;
        double[] shown = atPoints(floor.points(), solved.vertices, slab.shownTop(lastDuration), components);
        lastDuration = interval.duration();
        top = level(floor, shown, solved.totals, solved.measured, solved.factors);
        return solved.step;
    }

    @Override
    public Step settle(String subject, Discretisation.Interval interval) {
        Solved solved = solveFinely(subject, interval);
        double[] state = atPoints(solved.top.points(), solved.vertices, slab.settledTop(), components);
        floor = new CarvedState(
                floor.partition(), floor.carver(), solved.top.points(), state, state, solved.top.memory());
        double whole = lastDuration;
        lastDuration = interval.duration();
        top = level(floor, state, supg.totals(function(floor)), solved.measured, solved.factors);
        lastDuration = whole;
        largestResidual = 0;
        return solved.step;
    }

    /** Solves a slab, and once more if it turns out to need more local steps. */
    private Solved solveFinely(String subject, Discretisation.Interval interval) {
        if (!refinement.regions().isEmpty()) {
            LocalMesh local = floor.partition().local();
            int[] own = refinement.factorsAt(
                    local.mesh().coordinates(), local.mesh().dimension(), interval.start() + interval.duration() / 2);
            planned = IntStream.of(local.masters()).map(master -> own[master]).toArray();
        }
        rebalance();
        Solved solved = solve(subject, interval);
        Step step = solved.step;
        if (refinement.isAutomatic()) {
            Partition partition = floor.partition();
            AutoRefinement.Demand demand = demand(solved, interval);
            if (auto.mustRedo(partition, demand, solved.factors)) {
                planned = auto.plan(partition, demand);
                try {
                    solved = solve(subject, interval);
                } catch (NoConvergence e) {
                    throw e.after(step);
                }
                step = step.then(solved.step);
                demand = demand(solved, interval);
            }
            planned = auto.plan(partition, demand);
        }
        return new Solved(step, solved.top, solved.vertices, solved.measured, solved.totals, solved.factors);
    }

    @Override
    public boolean needsRunUp() {
        return shared.isIncompressible();
    }

    @Override
    public Runnable bookmark() {
        CarvedState ownFloor = floor;
        VertexLevel ownTop = top;
        int[] ownPlan = planned;
        double[] ownPieces = pieces;
        double ownDuration = lastDuration;
        return () -> {
            floor = ownFloor;
            top = ownTop;
            planned = ownPlan;
            pieces = ownPieces;
            lastDuration = ownDuration;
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
    public void save(Checkpoint checkpoint) {
        checkpoint.set("last_step", lastDuration);
        checkpoint.set("largest_residual", largestResidual);
        checkpoint.put("time_factor", floor.partition().toSlice(planned), 1);
        floor.save(run, checkpoint);
        shared.save(checkpoint);
        auto.save(checkpoint);
    }

    @Override
    public void close() {
        slab.close();
    }

    private Solved solve(String subject, Discretisation.Interval interval) {
        SlabCarver.Carved carved = carve(interval);
        LevelPoints points = new LevelPoints(run, floor.partition(), carved.top());
        pieces = countPieces(carved);
        slab.close();
        slab = newSlab(carved);
        run.timings().enter(Timings.Phase.ASSEMBLY);
        SlabModel model = slab.model;
        double[] before = extend(carved.slab(), floor.state(), components);
        shared.mend(before);
        model.startAt(interval.start(), before);
        int width = shared.memoryWidth();
        model.recall(
                comm.any(floor.memory().length > 0)
                        ? DoubleStream.of(extend(carved.slab(), floor.memory(), width))
                                .map(value -> Double.isNaN(value) ? 0 : value)
                                .toArray()
                        : new double[0]);
        model.beginSolve();
        Newton newton = slab.driver.newton();
        newton.largestNorm(largestResidual);
        Step step = slab.solve(subject, new double[0], interval.isShortest());
        largestResidual = newton.largestNorm(0);
        unknownsSolved += slab.load.unknowns();
        int[] vertices = carved.slab().verticesOf(points.level);
        if (model.conserve()) {
            newton.reassess();
        }
        run.timings().enter(Timings.Phase.IO);
        CarvedState state = new CarvedState(
                floor.partition(),
                floor.carver(),
                points,
                atPoints(points, vertices, slab.top(), components),
                atPoints(points, vertices, before, components),
                atPoints(points, vertices, model.memory(), width));
        double[] totals = supg.totals(function(state));
        SlabModel.Measured own = model.measure(top.totals(), totals, interval.duration());
        double[] corrections = atPoints(
                points,
                vertices,
                own.corrections(),
                run.setup().output().surfaces().isEmpty() ? 0 : own.width());
        return new Solved(
                step,
                state,
                vertices,
                new SlabModel.Measured(own.budgets(), own.loads(), corrections, own.width()),
                totals,
                carved.intervals());
    }

    private SlabCarver.Carved carve(Discretisation.Interval interval) {
        run.timings().enter(Timings.Phase.SETUP);
        double travel = refinement.isAutomatic()
                ? floor.carver().travelRate(interval.start(), interval.end()) * interval.duration()
                : 0;
        int least = (int) Math.max(1, Math.min(refinement.largestFactor(), Math.ceil(travel / MOST_TRAVEL)));
        return floor.carver()
                .carve(floor.points().level.footprint(), interval.end(), interval.duration(), planned, least);
    }

    private SupgSolver newSlab(SlabCarver.Carved carved) {
        return new SupgSolver(
                run,
                shared,
                carved.slab().slab(),
                floor.partition().vertices().derive(carved.slab().origins()));
    }

    private double[] extend(CarvedSlab carved, double[] values, int width) {
        return carved.extend(comm, slab.nodes::updateGhosts, floor.points().level, values, width);
    }

    /** From the slab's vertices, of which the owned ones count. */
    private static double[] atPoints(LevelPoints points, int[] vertices, double[] values, int width) {
        double[] picked = Rows.picked(values, width, vertices);
        points.layout.updateGhosts(picked, width);
        return picked;
    }

    private void rebalance() {
        run.timings().enter(Timings.Phase.SETUP);
        Partition old = floor.partition();
        int[] work = new int[planned.length];
        Arrays.setAll(work, vertex -> 1 + (int) (pieces[vertex] * Partition.work(planned[vertex])));
        if (old.isUneven(work)) {
            Partition fresh = new Partition(comm, run.slice(), old.toSlice(work));
            planned = fresh.fromSlice(old.toSlice(planned));
            pieces = fresh.fromSlice(old.toSlice(pieces, 1), 1);
            floor = floor.on(run, fresh);
        }
    }

    /** A cut cell has many more elements than a whole one, and a covered one none. */
    private double[] countPieces(SlabCarver.Carved carved) {
        LocalMesh local = floor.partition().local();
        double[] counts = new double[local.mesh().vertexCount()];
        int[] cells = new int[counts.length];
        int[] parents = carved.slab().origins().parents();
        for (int node : carved.slab().slab().elements()) {
            counts[local.masters()[parents[node]]]++;
        }
        for (int vertex : local.mesh().cells()) {
            cells[local.masters()[vertex]]++;
        }
        Arrays.setAll(
                counts,
                vertex -> 4 * counts[vertex] / Math.max(1, cells[vertex]) / Partition.work(carved.intervals()[vertex]));
        floor.partition().vertices().updateGhosts(counts, 1);
        return counts;
    }

    private AutoRefinement.Demand demand(Solved solved, Discretisation.Interval interval) {
        return auto.demand(
                floor.partition().local(),
                floor.atVertices(floor.earlier(), components),
                floor.atVertices(floor.state(), components),
                solved.top.atVertices(solved.top.state(), components),
                interval.duration() / lastDuration);
    }

    private NodalFunction function(CarvedState state) {
        return new NodalFunction(supg.equation(), state.points().local, state.time(), state.state());
    }

    private VertexLevel level(
            CarvedState state, double[] shown, double[] totals, SlabModel.Measured measured, int[] factors) {
        LevelPoints points = state.points();
        return new VertexLevel(
                supg,
                new NodalFunction(supg.equation(), points.local, state.time(), shown),
                totals,
                measured,
                lastDuration,
                (series, step) -> {
                    List<NodalField> fields =
                            new ArrayList<>(supg.equation().fields(points.toSlice(shown, components)));
                    if (refinement.isOn()) {
                        double[] own = IntStream.of(points.level.origins().parents())
                                .mapToDouble(vertex -> factors[vertex])
                                .toArray();
                        fields.add(NodalField.scalar("time_factor", points.toSlice(own, 1)));
                    }
                    series.write(step, state.time(), fields, points.coordinates(), points.cells());
                });
    }

    /** A covered vertex is still looked at. */
    private static int work(int factor, boolean isFree) {
        return isFree ? 2 * Partition.work(factor) : 1;
    }
}
