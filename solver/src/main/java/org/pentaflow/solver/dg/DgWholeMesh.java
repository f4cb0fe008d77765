package org.pentaflow.solver.dg;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.Timings;
import org.pentaflow.core.dg.DgCut;
import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.core.dg.DgFunction;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.Inflow;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.CellMesh;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Section;
import org.pentaflow.core.slice.Slicer;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.SpaceTimeResult;
import org.pentaflow.parallel.CellPartition;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.parallel.RefinableMesh;
import org.pentaflow.solver.newton.NewtonDriver;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.Review;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Shown;
import org.pentaflow.solver.run.SpaceTimeDomain;
import org.pentaflow.solver.run.Workload;

/** The cells of a space-time mesh, which may hang, as one slab. */
final class DgWholeMesh implements Discretisation.SpaceTimeSlab {
    final RefinableMesh mesh;
    final CellPartition partition;
    final DgSolver slab;
    private final RunContext run;
    private final DgEquation equation;
    private final SpaceTimeDomain domain;
    private final DgSpace space;

    /** @param guessesInitial whether the first guess is the initial state at all times, rather than zero */
    DgWholeMesh(RunContext run, DgEquation equation, RefinableMesh mesh, MeshMotion motion, boolean guessesInitial) {
        run.timings().enter(Timings.Phase.SETUP);
        this.run = run;
        this.equation = equation;
        this.mesh = mesh;
        int n = equation.spaceDimension();
        partition = new CellPartition(run.comm(), mesh);
        CellMesh atRest = partition.cells();
        domain = SpaceTimeDomain.of(run.comm(), mesh.slice(), atRest.local(), motion);
        space = DgSpace.of(
                new CellMesh(domain.local(), atRest.ownedCells(), atRest.faces()),
                n,
                equation.degree(),
                equation.components(),
                mesh.slice().cellSlices().total());
        slab = new DgSolver(run, equation, space, partition.layout(), bounds());
        double[] guess = guessesInitial
                ? equation.initialAt(space.nodePositions(), n + 1, bounds().firstTime())
                : new double[space.ownedSize()];
        Arrays.setAll(guess, at -> Double.isFinite(guess[at]) ? guess[at] : 0);
        run.timings().enter(Timings.Phase.ASSEMBLY);
        slab.system.pose(
                Inflow.of(equation.initial()),
                guess,
                domain.velocities(atRest.mesh().coordinates()),
                bounds().extent(n));
    }

    void restore(Checkpoint saved) {
        slab.system.setSolution(partition.fromSlice(saved.table("state"), space.blockSize()));
    }

    @Override
    public NewtonDriver driver() {
        return slab.driver();
    }

    @Override
    public Workload load() {
        return slab.load;
    }

    @Override
    public Bounds bounds() {
        return domain.bounds();
    }

    @Override
    public Level at(double time) {
        return new Cut(time);
    }

    @Override
    public Level top() {
        return at(bounds().lastTime());
    }

    @Override
    public Review review() {
        return new Review(top().function(), slab.system.budgets(), List.of());
    }

    @Override
    public DiscreteFunction levelledTo(Fields exact) {
        return new DgFunction(space, 0, slab.system.levelledTo(exact));
    }

    @Override
    public void writeWhole(Path file) {
        MeshSlice slice = mesh.slice();
        SpaceTimeResult.write(
                file,
                run.comm(),
                slice.movedTo(domain.motion().inTime(slice.coordinates(), 0)),
                equation.degree(),
                equation.fields(bySlice()));
    }

    @Override
    public void save(Checkpoint checkpoint) {
        checkpoint.put("state", bySlice(), space.blockSize());
    }

    @Override
    public void close() {
        slab.close();
    }

    private double[] bySlice() {
        return partition.toSlice(slab.system.solution(), space.blockSize());
    }

    private Section cut(Hyperplane plane) {
        return Slicer.cut(domain.local(), plane, cell -> cell < space.cells().ownedCells());
    }

    private final class Cut implements Level {
        private final double time;
        private @Nullable Section near;

        Cut(double time) {
            this.time = time;
        }

        @Override
        public double time() {
            return time;
        }

        @Override
        public double sampledTime() {
            return domain.nudged(time);
        }

        @Override
        public DiscreteFunction function() {
            return new DgFunction(space, time, slab.system.solution());
        }

        @Override
        public double[] totals() {
            return new double[0];
        }

        @Override
        public List<SurfaceFacet> surface(Set<Integer> labels) {
            if (near == null) {
                near = cut(domain.near(time));
            }
            return slab.surface.on(near, labels);
        }

        @Override
        public SurfaceLoad load(Set<Integer> labels) {
            return SurfaceLoad.of(surface(labels), run.setup().output().reference());
        }

        @Override
        public Optional<Shown> shown() {
            DgCut pieces = new DgCut(space.mesh(), cut(domain.at(time)), space.basis());
            int first = (int) run.comm().sumBefore(pieces.pointCount());
            return !run.comm().any(pieces.pointCount() > 0)
                    ? Optional.empty()
                    : Optional.of(new Shown(
                            pieces.sample(slab.system.solution(), space.components()),
                            List.of(),
                            Shown.Mesh.ofItsOwn(
                                    pieces.coordinates(),
                                    IntStream.range(first, first + pieces.pointCount())
                                            .toArray())));
        }
    }
}
