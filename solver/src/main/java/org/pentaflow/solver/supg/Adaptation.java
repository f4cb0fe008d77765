package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.Timings;
import org.pentaflow.core.adapt.Bound;
import org.pentaflow.core.adapt.ErrorEstimate;
import org.pentaflow.core.adapt.Transfer;
import org.pentaflow.core.adapt.Yardstick;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.parallel.AdaptedMesh;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.StartingState;

/** The part of a {@link March} that follows its estimated errors: the mesh under each slab, and the duration that suits it. All is collective. */
final class Adaptation {
    /** A slab is solved again on a finer mesh if some of its cells end with this many times their tolerance: more than a level too coarse. */
    private static final double REDO = 6;

    private static final double NEGLIGIBLE = 0.02;

    /** The features' speed is not known more closely. */
    private static final double LOOK_AHEAD = 1.25;

    /** A flow that is smoother in space than this still gets steps that follow it to this share of its range. */
    private static final double LEAST_ERROR_IN_TIME = 1e-4;

    /** An instability has no error until it has grown, and long steps would never let it. So the flow crosses at most so many cells in a step. */
    private static final double MOST_COURANT = 2;

    /** A slab is split if it was this many times as long as suits it. */
    private static final double TOO_LONG = 2;

    /**
     * The top of a solved slab, on the forest.
     *
     * @param rates Y_,t
     */
    record Top(double[] state, double[] rates, ErrorEstimate estimate) {}

    private final Supg supg;
    private final RunContext run;
    private final SlabShaper shaper;
    private final Remesher remesher;
    private final Bound bound;
    private final int m;
    private AdaptedMesh mesh;
    private Yardstick yardstick;

    /** At the vertices of the slice. */
    private int[] levels;

    /** What the next slab stands on, if that is known on the present mesh. */
    private @Nullable Top floor;

    private double suitableDuration = Double.POSITIVE_INFINITY;

    /** A new run refines until its initial state is resolved, and samples that anew on each mesh. */
    Adaptation(Supg supg, SlabShaper shaper, Discretisation.Interval first) {
        this.supg = supg;
        this.shaper = shaper;
        run = supg.run();
        bound = run.setup().bisection();
        m = supg.equation().components();
        remesher = new Remesher(run);
        yardstick = Yardstick.of(run.saved(), m);
        mesh = remesher.first();
        for (int pass = 0; run.restored().isEmpty() && bound.adapts() && pass <= bound.levels(); pass++) {
            MeshSlice slice = mesh.slice;
            double[] start = StartingState.at(run, run.setup().motion().at(slice.coordinates(), 0), slice::cells);
            SupgEquation.Run sampled = supg.begin(start);
            sampled.mend(start);
            double[] state = mesh.toForest(start, m);
            Optional<AdaptedMesh> finer = meshFor(List.of(topOf(state, new double[state.length], sampled)), first);
            if (finer.isEmpty()) {
                break;
            }
            mesh = finer.get().balanced();
        }
        levels = remesher.levelsOf(mesh);
    }

    MeshSlice slice() {
        return mesh.slice;
    }

    /** At all vertices of a partition of the present mesh. */
    int[] levelsOn(Partition partition) {
        return partition.fromSlice(levels);
    }

    /** For the slice. */
    int[] withLevels(int[] factors) {
        return withLevels(factors, levels);
    }

    /** Raises the factors of some vertices to those of their levels. */
    int[] withLevels(int[] factors, int[] ownLevels) {
        return IntStream.range(0, factors.length)
                .map(vertex -> Math.max(factors[vertex], run.setup().time().factorAt(ownLevels[vertex])))
                .toArray();
    }

    /** The state on a better mesh for the coming slab, unless the present one serves. */
    Optional<CarriedState> ahead(CarriedState carried, SupgEquation.Run shared, Discretisation.Interval interval) {
        return bound.adapts()
                ? meshFor(List.of(floorOf(carried, shared)), interval)
                        .map(next -> move(carried, next, interval.start()))
                : Optional.empty();
    }

    /** @param state and {@code rates} at the sites */
    Top topOf(Sites sites, double[] state, double[] rates, SupgEquation.Run shared) {
        return topOf(toForest(sites, state, m), toForest(sites, rates, m), shared);
    }

    /** The floor on a finer mesh, if the slab has ended on cells that are far too coarse. A run's first slab could not look ahead at all. */
    Optional<CarriedState> again(
            CarriedState carried, Top top, SupgEquation.Run shared, Discretisation.Interval interval) {
        boolean isDue = bound.adapts()
                && !remesher.isBounded()
                && top.estimate.shareBeyond(
                                carried.fields().containsKey(CarriedState.RATE) ? REDO : REDO / 3,
                                bound.allowed(mesh.forest, interval.end()))
                        > NEGLIGIBLE;
        return isDue
                ? meshFor(List.of(floorOf(carried, shared), top), interval)
                        .map(next -> move(carried, next, interval.start()))
                : Optional.empty();
    }

    /**
     * Finds the duration at which the slab's error in time would be that in space. Tells whether it was far longer.
     *
     * @param bends Δt² Y_,tt at the sites of the top, where a vertex has had several steps; NaN elsewhere
     * @param stretch the slab's duration over that of the one before
     */
    boolean isTooLong(
            CarriedState carried,
            Top top,
            Sites sites,
            double[] bends,
            Discretisation.Interval interval,
            double stretch) {
        double[] own = toForest(sites, bends, m);
        double[] earlier = toForest(carried.sites(), carried.field(CarriedState.EARLIER), m);
        double[] before = toForest(carried.sites(), carried.field(CarriedState.STATE), m);
        Arrays.setAll(
                own,
                at -> Double.isNaN(own[at])
                        ? AutoRefinement.secondDifference(earlier[at], before[at], top.state[at], stretch)
                        : own[at]);
        suitableDuration = Math.min(
                interval.duration()
                        * Math.sqrt(Math.max(top.estimate.inSpace(), LEAST_ERROR_IN_TIME) / top.estimate.inTime(own)),
                Math.min(
                        MOST_COURANT / top.estimate.crossingRate(run.setup().time()::factorAt),
                        shaper.longestSlab(sites, interval, run.setup().time().factorAt(bound.levels()))));
        return interval.duration() > TOO_LONG * suitableDuration;
    }

    double suitableDuration() {
        return suitableDuration;
    }

    /** Makes a top the floor of the next slab; or forgets the floor, if the top has not been estimated. */
    void climb(Optional<Top> top) {
        floor = top.orElse(null);
        top.ifPresent(known -> yardstick = known.estimate.yardstick);
    }

    /** Gives a way back to the present mesh. */
    Runnable bookmark() {
        AdaptedMesh ownMesh = mesh;
        Yardstick ownYardstick = yardstick;
        int[] ownLevels = levels;
        return () -> {
            mesh = ownMesh;
            yardstick = ownYardstick;
            levels = ownLevels;
            floor = null;
        };
    }

    void save(Checkpoint checkpoint) {
        remesher.save(mesh, checkpoint);
        yardstick.save(checkpoint);
    }

    private Top floorOf(CarriedState carried, SupgEquation.Run shared) {
        if (floor == null) {
            double[] state = carried.field(CarriedState.STATE);
            floor = topOf(
                    carried.sites(), state, Arrays.copyOf(carried.field(CarriedState.RATE), state.length), shared);
        }
        return floor;
    }

    private Top topOf(double[] state, double[] rates, SupgEquation.Run shared) {
        return new Top(
                state,
                rates,
                new ErrorEstimate(mesh.forest, state, supg.equation(), shared, yardstick, bound.levels()));
    }

    private Optional<AdaptedMesh> meshFor(List<Top> tops, Discretisation.Interval interval) {
        run.timings().enter(Timings.Phase.SETUP);
        return remesher.next(
                mesh,
                bound,
                (demand, slack) -> tops.forEach(top -> top.estimate.addTo(
                        demand,
                        DoubleStream.of(top.rates)
                                .map(rate -> LOOK_AHEAD * interval.duration() * rate)
                                .toArray(),
                        slack)),
                tops.get(tops.size() - 1).estimate.tolerance(),
                interval);
    }

    private CarriedState move(CarriedState carried, AdaptedMesh next, double time) {
        Sites old = carried.sites();
        Transfer transfer =
                new Transfer(mesh.forest, next.forest, supg.equation().symmetry());
        double[] oldFactors = mesh.toForest(
                IntStream.of(old.partition().toSlice(carried.factors()))
                        .asDoubleStream()
                        .toArray(),
                1);
        int[] factors = DoubleStream.of(next.toSlice(transfer.interpolate(oldFactors, 1), 1))
                .mapToInt(factor -> (int) Math.ceil(factor))
                .toArray();
        levels = remesher.levelsOf(next);
        Sites sites = shaper.first(next.slice, withLevels(factors), time);
        Map<String, CarriedState.Field> fields = new TreeMap<>();
        carried.fields().forEach((name, field) -> {
            int width = field.width();
            double[] values = toForest(old, field.values(), width);
            double[] moved = name.equals(CarriedState.STATE) || name.equals(CarriedState.EARLIER)
                    ? transfer.conserve(values, width, supg.equation())
                    : transfer.interpolate(values, width);
            fields.put(
                    name,
                    new CarriedState.Field(
                            sites.inherit(
                                    sites.partition().fromSlice(next.toSlice(moved, width), width),
                                    width,
                                    old,
                                    field.values()),
                            width));
        });
        mesh = next.balanced();
        floor = null;
        return new CarriedState(sites, fields, sites.partition().fromSlice(factors), carried.values());
    }

    private double[] toForest(Sites sites, double[] values, int width) {
        return mesh.toForest(sites.partition().toSlice(sites.atVertices(values, width), width), width);
    }
}
