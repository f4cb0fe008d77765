package org.pentaflow.solver.dg;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.refine.RefinementRule;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.parallel.RefinableMesh;
import org.pentaflow.parallel.Slices;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.setup.Adaptivity;

/** One cycle's space-time mesh, with its solution and the way to the next. All is collective. */
public final class AdaptiveSlab {
    /** A cycle that the budget lets add less than this share of the cells is not worth its solve. */
    private static final double LEAST_GROWTH = 0.02;

    private final RunContext run;
    private final DgEquation equation;
    private final DgWholeMesh whole;

    private AdaptiveSlab(RunContext run, DgEquation equation, RefinableMesh mesh) {
        this.run = run;
        this.equation = equation;
        whole = new DgWholeMesh(run, equation, mesh, MeshMotion.NONE, false);
    }

    /**
     * The checkpoint's; or the run's mesh after its motion, as a hanging vertex must lie on its neighbour's flat facet.
     *
     * @param sortCorners whether the mesh's corners are not already in the order of Freudenthal's rule
     */
    public static AdaptiveSlab first(RunContext run, DgEquation equation, boolean sortCorners) {
        if (run.stepsRestored() > 0) {
            Checkpoint saved = run.restored().orElseThrow();
            AdaptiveSlab slab = new AdaptiveSlab(run, equation, savedMesh(run, saved));
            slab.whole.restore(saved);
            return slab;
        }
        MeshSlice slice =
                run.slice().movedTo(run.setup().motion().inTime(run.slice().coordinates(), 0));
        return new AdaptiveSlab(
                run, equation, RefinableMesh.of(run.comm(), sortCorners ? slice.withSortedCorners() : slice));
    }

    public AdaptiveSlab on(RefinableMesh mesh) {
        return new AdaptiveSlab(run, equation, mesh);
    }

    public Discretisation.SpaceTimeSlab whole() {
        return whole;
    }

    public Step solve(String subject) {
        try (whole) {
            return whole.driver().solve(subject, new double[0]);
        }
    }

    /** For each cell of the slice. */
    public double[] squaredErrors() {
        return whole.partition.toSlice(
                equation.errorEstimate().orElseThrow().apply(whole.slab.space, whole.slab.system.solution()), 1);
    }

    /** Empty if the budget leaves no room. Every node of a new cell is counted as free, so that it is never passed. */
    public Optional<RefinableMesh> refined(double[] squares, Adaptivity settings) {
        DgSpace space = whole.slab.space;
        int children = 1 << space.dimension();
        double room = (double) (settings.mostUnknowns() - whole.load().unknowns()) / (space.blockSize() * children);
        if (room * children < LEAST_GROWTH * (double) whole.load().elements()) {
            return Optional.empty();
        }
        IntPredicate marked = Marking.choose(run.comm(), squares, settings.fraction(), room);
        return run.comm().any(IntStream.range(0, squares.length).anyMatch(marked))
                ? Optional.of(whole.mesh.refine(run.comm(), RefinementRule.FREUDENTHAL, marked))
                : Optional.empty();
    }

    public void save(Checkpoint checkpoint) {
        whole.save(checkpoint);
        MeshSlice slice = whole.mesh.slice();
        checkpoint.put("coordinates", slice.coordinates(), slice.dimension());
        checkpoint.put("cells", slice.cells(), slice.corners());
        checkpoint.put("facet_labels", slice.facetLabels(), slice.corners());
        checkpoint.put("vertex_origins", whole.mesh.origins(), RefinableMesh.ORIGIN_WIDTH);
    }

    private static RefinableMesh savedMesh(RunContext run, Checkpoint saved) {
        int d = run.slice().dimension();
        double[] coordinates = saved.table("coordinates");
        int[] cells = saved.wholeTable("cells");
        Communicator comm = run.comm();
        return new RefinableMesh(
                new MeshSlice(
                        d,
                        new Slices((int) comm.sum((long) coordinates.length / d), comm.size()),
                        coordinates,
                        new Slices((int) comm.sum((long) cells.length / (d + 1)), comm.size()),
                        cells,
                        saved.wholeTable("facet_labels"),
                        run.slice().groups()),
                saved.wholeTable("vertex_origins"));
    }
}
