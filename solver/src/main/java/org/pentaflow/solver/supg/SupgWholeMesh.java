package org.pentaflow.solver.supg;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.slab.UnstructuredSlab;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Section;
import org.pentaflow.core.slice.Slicer;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.SpaceTimeResult;
import org.pentaflow.parallel.Directory;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.parallel.PairNumbering;
import org.pentaflow.solver.newton.NewtonDriver;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.Review;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Shown;
import org.pentaflow.solver.run.SpaceTimeDomain;
import org.pentaflow.solver.run.Workload;

/** UST: the cells of a space-time mesh as the elements of one slab. */
final class SupgWholeMesh implements Discretisation.SpaceTimeSlab {
    private final Supg supg;
    private final RunContext run;
    private final SupgEquation equation;
    private final Partition partition;
    private final SpaceTimeDomain domain;
    private final SupgEquation.Run shared;
    private final SupgSolver slab;
    private final double[] initial;
    private SlabModel.Measured measured = VertexLevel.UNMEASURED;

    SupgWholeMesh(Supg supg) {
        this.supg = supg;
        run = supg.run();
        equation = supg.equation();
        int m = equation.components();
        partition = new Partition(run.comm(), run.slice(), null);
        domain = SpaceTimeDomain.of(
                run.comm(), run.slice(), partition.local(), run.setup().motion());
        initial = initialState();
        partition.vertices().updateGhosts(initial, m);
        shared = supg.begin(Arrays.copyOf(initial, partition.local().ownedVertices() * m));
        // The initial state is also the first guess at later times, where the domain may be one that it does not cover.
        shared.mend(initial);
        slab = SupgSolver.over(run, shared, partition, () -> UnstructuredSlab.of(domain.local()));
        slab.model.meshMoved(domain.velocities(domain.atRest().mesh().coordinates()));
        slab.pose(new MeshVertices(run, partition), shared, initial);
        run.restored().ifPresent(saved -> slab.model.setSolution(partition.fromSlice(saved.table("state"), m)));
        slab.model.beginSolve();
    }

    @Override
    public NewtonDriver driver() {
        return slab.driver;
    }

    @Override
    public Step iterate(String subject) {
        return slab.follow(subject, slab.driver.newton().hasConverged() ? Step.NONE : slab.driver.iterate(subject));
    }

    @Override
    public boolean isSolved() {
        return slab.isSolved();
    }

    @Override
    public long firstOrderVertices() {
        return slab.model.firstOrderVertices();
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
    public Level first() {
        return new Cut(bounds().firstTime(), cut(domain.at(bounds().firstTime())), initial);
    }

    @Override
    public Level at(double time) {
        return new Cut(time, cut(domain.near(time)), slab.top());
    }

    @Override
    public Cut top() {
        return new Cut(bounds().lastTime(), cut(domain.at(bounds().lastTime())), slab.top());
    }

    @Override
    public Review review() {
        measured = slab.measure(
                partition::withGhosts, first().totals(), top().totals(), bounds().lastTime() - bounds().firstTime());
        NodalFunction whole = new NodalFunction(equation, domain.local(), 0, slab.top());
        return new Review(whole, measured.budgets(), slab.model.findings(whole));
    }

    @Override
    public DiscreteFunction levelledTo(Fields exact) {
        return slab.levelled(top().function(), exact);
    }

    @Override
    public void writeWhole(Path file) {
        MeshSlice moved = run.slice().movedTo(domain.motion().inTime(run.slice().coordinates(), 0));
        SpaceTimeResult.write(
                file, run.comm(), moved, 0, equation.fields(partition.toSlice(slab.top(), equation.components())));
    }

    @Override
    public void save(Checkpoint checkpoint) {
        slab.save(new MeshVertices(run, partition), shared, checkpoint);
    }

    @Override
    public void close() {
        slab.close();
    }

    private double[] initialState() {
        int n = equation.spaceDimension();
        double start = domain.bounds().firstTime();
        double[] points = domain.atRest().mesh().coordinates().clone();
        for (int at = n; at < points.length; at += n + 1) {
            points[at] = start;
        }
        return equation.initialAt(domain.motion().inTime(points, 0), n + 1, start);
    }

    private Section cut(Hyperplane plane) {
        return Slicer.cut(domain.local(), plane, domain.local()::ownsCell);
    }

    final class Cut implements Level {
        private final Section section;
        private final double[] state;
        private final NodalFunction function;
        private double @Nullable [] totals;

        Cut(double time, Section section, double[] state) {
            this.section = section;
            this.state = state;
            int points = section.shares().length;
            int[] nearVertices = IntStream.range(0, points)
                    .map(point -> domain.local().globalVertices()[section.ends()[2 * point]])
                    .toArray();
            function = new NodalFunction(
                    equation,
                    new LocalMesh(section.mesh(), points, nearVertices),
                    time,
                    section.interpolate(state, equation.components()),
                    section.vertexVelocities(domain.local().mesh().coordinates()));
        }

        @Override
        public double time() {
            return function.time();
        }

        @Override
        public NodalFunction function() {
            return function;
        }

        @Override
        public double[] totals() {
            if (totals == null) {
                totals = supg.totals(function);
            }
            return totals;
        }

        @Override
        public List<SurfaceFacet> surface(Set<Integer> labels) {
            double[] atVertices = measured.corrections();
            return equation.surface(
                    function,
                    atVertices.length == 0 ? atVertices : section.interpolate(atVertices, measured.width()),
                    labels);
        }

        @Override
        public SurfaceLoad load(Set<Integer> labels) {
            return SurfaceLoad.of(surface(labels), run.setup().output().reference());
        }

        /** The points are numbered by the edges that they lie on, which joins the ranks' pieces. */
        @Override
        public Optional<Shown> shown() {
            Section exact = cut(domain.at(time()));
            int m = equation.components();
            int[] global = domain.local().globalVertices();
            long[] edges = new long[exact.shares().length];
            Arrays.setAll(
                    edges, point -> (long) global[exact.ends()[2 * point]] << 32 | global[exact.ends()[2 * point + 1]]);
            PairNumbering points = PairNumbering.of(run.comm(), run.slice().vertices(), edges);
            Directory homes = new Directory(run.comm(), points.slices(), points.numbers());
            return Optional.of(new Shown(
                    homes.store(exact.interpolate(state, m), m),
                    List.of(),
                    Shown.Mesh.ofItsOwn(
                            homes.store(exact.mesh().coordinates(), equation.spaceDimension()),
                            Arrays.stream(exact.mesh().cells())
                                    .map(point -> points.numbers()[point])
                                    .toArray())));
        }
    }
}
