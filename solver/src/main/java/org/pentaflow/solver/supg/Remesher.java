package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.adapt.Bound;
import org.pentaflow.core.adapt.Demand;
import org.pentaflow.core.adapt.Forest;
import org.pentaflow.core.adapt.Sharpening;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.parallel.AdaptedMesh;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.setup.Case;
import org.pentaflow.solver.setup.TimeRefinement;

/** Chooses the meshes of a run that adapts, from its estimated errors and its moving bodies, within the case's bound. All is collective. */
final class Remesher {
    /** The field of the results that shows the mesh. */
    static final String LEVEL = "level";

    /** A new mesh has so many cells of each level beyond those that are wanted. */
    private static final double MARGIN = 1.5;

    /** A few cells do not pay for a new mesh: this share of the refined ones may be too coarse. */
    private static final double NEGLIGIBLE = 0.005;

    /** A mesh is also replaced once this share of its cells would do. */
    private static final double WASTE = 0.7;

    /** The factor on the tolerance, for each try at a mesh within the bound. */
    private static final double LOOSENING = 2;

    /** The bodies are looked for at the ends of at most so many parts of a slab. */
    private static final int MOST_PARTS = 8;

    private static final String COUNTS = "leaf_counts";
    private static final String DEPTHS = "leaf_depths";

    /** What a solution asks of the next mesh. */
    interface Wishes {
        /** @param slack a factor on the tolerance */
        void addTo(Demand demand, double slack);
    }

    private final RunContext run;
    private final Case setup;

    /** Whether the bound has kept the last mesh coarser than was wanted. */
    private boolean isBounded;

    Remesher(RunContext run) {
        this.run = run;
        setup = run.setup();
        isBounded = run.saved().number("mesh_is_bounded", 0) > 0;
    }

    /** The checkpoint's, or else the given one. */
    AdaptedMesh first() {
        AdaptedMesh given = AdaptedMesh.unrefined(
                run.comm(),
                run.slice(),
                MeshFile.readDepths(run.comm(), run.folder().mesh()));
        return run.restored()
                .filter(saved -> saved.tableIfAny(COUNTS).isPresent())
                .map(saved -> given.regrown(saved.wholeTable(COUNTS), saved.wholeTable(DEPTHS)))
                .orElse(given);
    }

    void save(AdaptedMesh mesh, Checkpoint checkpoint) {
        if (setup.bisection().adapts()) {
            checkpoint.put(COUNTS, mesh.leafCounts, 1);
            checkpoint.put(DEPTHS, mesh.depths(), 1);
            checkpoint.set("mesh_is_bounded", isBounded ? 1 : 0);
        }
    }

    boolean isBounded() {
        return isBounded;
    }

    /** The level of each vertex of the slice. Conformity may take a carved cell beyond the finest, which does not count. */
    int[] levelsOf(AdaptedMesh mesh) {
        return DoubleStream.of(mesh.toSlice(mesh.forest.levels(), 1))
                .mapToInt(level -> Math.min((int) level, setup.bisection().levels()))
                .toArray();
    }

    /**
     * A better mesh for the slab, unless the present one serves.
     *
     * @param tolerance that of the wishes, as a share of the solution's range
     */
    Optional<AdaptedMesh> next(
            AdaptedMesh mesh, Bound bound, Wishes wishes, double tolerance, Discretisation.Interval interval) {
        Forest present = mesh.forest;
        double time = interval.start() + interval.duration() / 2;
        Sharpening.Cover cover = coverDuring(interval);
        ToDoubleFunction<Forest> unknowns = forest -> unknownsOf(forest, time);
        isBounded = false;
        for (int levels = bound.levels(); levels >= 0; levels--) {
            for (double slack = 1; slack == 1 || slack * tolerance < 1; slack *= LOOSENING) {
                Demand demand = new Demand(present, levels, MARGIN);
                wishes.addTo(demand, slack);
                Sharpening.addTo(demand, present, cover);
                demand.spread(bound.allowed(present, time));
                if (setup.bodies().isEmpty() && serves(mesh, demand)) {
                    return Optional.empty();
                }
                Optional<Forest> grown = bound.grow(present, demand, true, unknowns);
                if (grown.isPresent()) {
                    Forest sharp = setup.bodies().isEmpty()
                            ? grown.get()
                            : Sharpening.apply(grown.get(), bound, time, cover, unknowns);
                    return run.comm().any(!Arrays.equals(sharp.depths, present.depths))
                            ? Optional.of(mesh.with(sharp))
                            : Optional.empty();
                }
                isBounded = true;
                run.audit()
                        .warn(
                                "max_unknowns",
                                "adapt.max_unknowns = " + bound.mostUnknowns()
                                        + " keeps the mesh coarser than adapt.levels = " + bound.levels()
                                        + " asks for; raise it if the memory allows, or confine the refinement by adapt.where");
            }
        }
        return Optional.empty();
    }

    private boolean serves(AdaptedMesh mesh, Demand demand) {
        double cells = mesh.slice.cellSlices().total();
        return demand.unmet() <= NEGLIGIBLE * (cells - run.slice().cellSlices().total())
                && run.comm().sum((double) demand.plan(true, (long) cells).length) > WASTE * cells;
    }

    private Sharpening.Cover coverDuring(Discretisation.Interval interval) {
        int parts = Math.min(MOST_PARTS, 1 << setup.bisection().levels());
        return points -> IntStream.range(0, setup.bodies().isEmpty() ? 0 : parts + 1)
                .mapToObj(k -> setup.bodies()
                        .cover(points, run.slice().dimension(), interval.start() + interval.duration() * k / parts))
                .toList();
    }

    /** Of a slab, before any body is carved out of it. */
    private double unknownsOf(Forest forest, double time) {
        TimeRefinement refinement = setup.refinement();
        double[] levels = forest.levels();
        int[] factors =
                refinement.factorsAt(setup.motion().at(forest.mesh.coordinates(), time), forest.mesh.dimension(), time);
        int least = refinement.isAutomatic() ? refinement.largestFactor() : 1;
        return run.equation().components()
                * (double) Math.round(forest.sumOverVertices(vertex -> setup.time()
                        .nodesWith(Math.max(
                                Math.max(least, factors[vertex]),
                                setup.time()
                                        .factorAt(Math.min(
                                                (int) levels[vertex],
                                                setup.bisection().levels()))))));
    }
}
