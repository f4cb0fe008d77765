package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.carve.SlabCarver;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.setup.TimeRefinement;

/** SST's slabs among bodies that move: each has a shape of its own. */
final class CarvingShaper implements SlabShaper {
    /** With {@code time.refine = "auto"}, a body passes at most this many cells in an interval: under one, so that it skips no vertex. */
    private static final double MOST_TRAVEL = 0.7;

    private final RunContext run;
    private @Nullable SupgSolver solver;

    /** For each vertex of the mesh, how finely the last slab had cut the cells round it. */
    private double[] pieces = new double[0];

    CarvingShaper(RunContext run) {
        this.run = run;
    }

    /** A covered vertex is still looked at, so it weighs a little. */
    @Override
    public Sites first(MeshSlice slice, int[] factors, double time) {
        pieces = new double[0];
        int[] covered = run.comm()
                .agreeing(() -> run.setup()
                        .bodies()
                        .cover(slice.coordinates(), run.equation().spaceDimension(), time));
        int[] work = new int[factors.length];
        Arrays.setAll(work, vertex -> covered[vertex] < 0 ? 2 * Partition.work(factors[vertex]) : 1);
        return sitesOn(new Partition(run.comm(), slice, work), time);
    }

    @Override
    public Optional<Sites> rebalance(Sites floor, Plan plan) {
        Partition old = floor.partition();
        int[] work = new int[pieces.length];
        Arrays.setAll(work, vertex -> 1 + (int) (pieces[vertex] * Partition.work(plan.factors()[vertex])));
        if (!run.comm().any(pieces.length > 0) || !old.isUneven(work)) {
            return Optional.empty();
        }
        Partition fresh = new Partition(run.comm(), old.slice(), old.toSlice(work));
        pieces = fresh.fromSlice(old.toSlice(pieces, 1), 1);
        return Optional.of(
                sitesOn(fresh, ((LevelPoints) floor).level.footprint().time()));
    }

    @Override
    public Shaped shape(Sites sites, Plan plan, SupgEquation.Run shared) {
        LevelPoints floor = (LevelPoints) sites;
        SlabCarver.Carved carved = carve(floor, plan);
        LevelPoints top = new LevelPoints(run, floor.partition(), floor.carver, carved.top());
        pieces = countPieces(floor.partition(), carved);
        close();
        SupgSolver fresh = new SupgSolver(
                run,
                shared,
                carved.slab().slab(),
                floor.partition().vertices().derive(carved.slab().origins()));
        solver = fresh;
        int[] vertices = carved.slab().verticesOf(top.level);
        return new Shaped(
                fresh,
                top,
                carved.intervals(),
                (values, width) ->
                        carved.slab().extend(run.comm(), fresh.nodes::updateGhosts, floor.level, values, width),
                (values, width) -> {
                    double[] picked = Rows.picked(values, width, vertices);
                    top.layout.updateGhosts(picked, width);
                    return picked;
                });
    }

    @Override
    public double longestSlab(Sites floor, Discretisation.Interval interval, int intervals) {
        return MOST_TRAVEL * intervals / ((LevelPoints) floor).carver.travelRate(interval.start(), interval.end());
    }

    @Override
    public boolean reusesShapes() {
        return false;
    }

    @Override
    public void close() {
        if (solver != null) {
            solver.close();
            solver = null;
        }
    }

    private LevelPoints sitesOn(Partition partition, double time) {
        SlabCarver carver = new SlabCarver(
                run.comm(),
                partition.vertices()::updateGhosts,
                partition.local(),
                run.setup().bodies(),
                CutOrder.fixed(run));
        return new LevelPoints(run, partition, carver, carver.levelAt(time));
    }

    private SlabCarver.Carved carve(LevelPoints floor, Plan plan) {
        TimeRefinement refinement = run.setup().refinement();
        Discretisation.Interval interval = plan.interval();
        double travel = refinement.isAutomatic()
                ? floor.carver.travelRate(interval.start(), interval.end()) * interval.duration()
                : 0;
        int least = (int) Math.max(1, Math.min(refinement.largestFactor(), Math.ceil(travel / MOST_TRAVEL)));
        return floor.carver.carve(floor.level.footprint(), interval.end(), interval.duration(), plan.factors(), least);
    }

    /** A cut cell has many more elements than a whole one, and a covered one none. */
    private static double[] countPieces(Partition partition, SlabCarver.Carved carved) {
        LocalMesh local = partition.local();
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
        return partition.withGhosts(counts, 1);
    }
}
