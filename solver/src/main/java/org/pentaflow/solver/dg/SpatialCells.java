package org.pentaflow.solver.dg;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.core.dg.DgFunction;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.CellMesh;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.parallel.CellPartition;
import org.pentaflow.parallel.RefinableMesh;
import org.pentaflow.solver.run.Averages;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Shown;
import org.pentaflow.solver.run.StartingState;

/** A spatial mesh spread over the ranks by cells, and the functions on it. Results hold each cell's own nodes. Collective. */
final class SpatialCells {
    final RunContext run;
    final DgEquation equation;
    final CellPartition partition;
    final DgSpace space;
    final Bounds bounds;

    SpatialCells(RunContext run, DgEquation equation) {
        this.run = run;
        this.equation = equation;
        partition = new CellPartition(
                run.comm(), RefinableMesh.of(run.comm(), run.slice().withSortedCorners()));
        bounds = run.slice().bounds(run.comm());
        space = DgSpace.of(
                partition.cells(),
                equation.spaceDimension(),
                equation.degree(),
                equation.components(),
                run.slice().cellSlices().total());
    }

    /** The state from which this process starts, for the owned cells. */
    double[] startingState() {
        double[] bySlice = run.restored()
                .map(saved -> saved.table("state"))
                .orElseGet(() -> StartingState.at(run, points(spaceAt(0)), this::pieces));
        double[] state = Arrays.copyOf(partition.fromSlice(bySlice, space.blockSize()), space.ownedSize());
        Arrays.setAll(state, at -> Double.isFinite(state[at]) ? state[at] : 0);
        return state;
    }

    DgFunction function(double time, double[] state) {
        return new DgFunction(spaceAt(time), time, state);
    }

    /** @param mean this rank's part of the load on a surface */
    Level level(
            DgFunction function,
            Function<Set<Integer>, List<SurfaceFacet>> surface,
            Function<Set<Integer>, SurfaceLoad> mean,
            Averages averages) {
        return new CellLevel(this, function, run.comm().sum(function.totals(equation)), surface, mean, averages);
    }

    void writeMesh(ResultSeries series) {
        series.writeMesh(points(space), pieces());
    }

    /** The simplices between the nodes of the slice's cells. */
    private int[] pieces() {
        int nodes = space.basis().size();
        int[] pattern = space.basis().subdivision();
        int first = run.slice().cellSlices().first(run.comm().rank());
        return IntStream.range(0, run.slice().cellCount() * pattern.length)
                .map(at -> (first + at / pattern.length) * nodes + pattern[at % pattern.length])
                .toArray();
    }

    /** The checkpoint's, if they serve. */
    Averages startingAverages() {
        int width = Averages.savedWidth(run);
        int nodes = space.basis().size();
        return width == 0
                ? Averages.none(space.components())
                : new Averages(
                        space.components(),
                        width,
                        Arrays.copyOf(
                                partition.fromSlice(run.restored().orElseThrow().table(Averages.TABLE), width * nodes),
                                space.cells().ownedCells() * nodes * width));
    }

    void save(Checkpoint checkpoint, Averages averages) {
        Averages.note(run.setup().output(), averages.width(), checkpoint);
        int width = averages.width() * space.basis().size();
        if (width > 0) {
            checkpoint.put(Averages.TABLE, partition.toSlice(averages.rows(), width), width);
        }
    }

    void save(Checkpoint checkpoint, double[] state) {
        checkpoint.put("state", partition.toSlice(state, space.blockSize()), space.blockSize());
    }

    private DgSpace spaceAt(double time) {
        MeshMotion motion = run.setup().motion();
        CellMesh cells = space.cells();
        return !motion.isMoving()
                ? space
                : new DgSpace(
                        new CellMesh(
                                cells.local().movedTo(motion.at(cells.mesh().coordinates(), time)),
                                cells.ownedCells(),
                                cells.faces()),
                        space.spaceDimension(),
                        space.basis(),
                        space.components(),
                        space.dataOrder());
    }

    /** The nodes of the slice's cells. */
    private double[] points(DgSpace placed) {
        int n = space.spaceDimension();
        double[] withTime = placed.nodePositions();
        double[] own = new double[withTime.length / (n + 1) * n];
        Arrays.setAll(own, at -> withTime[at / n * (n + 1) + at % n]);
        return partition.toSlice(own, n * space.basis().size());
    }

    private record CellLevel(
            SpatialCells cells,
            DgFunction function,
            double[] totals,
            Function<Set<Integer>, List<SurfaceFacet>> facets,
            Function<Set<Integer>, SurfaceLoad> mean,
            Averages averages)
            implements Level {
        @Override
        public double time() {
            return function.time();
        }

        @Override
        public List<SurfaceFacet> surface(Set<Integer> labels) {
            return facets.apply(labels);
        }

        @Override
        public SurfaceLoad load(Set<Integer> labels) {
            return mean.apply(labels);
        }

        @Override
        public Optional<Shown> shown() {
            UnaryOperator<double[]> toSlice = values -> cells.partition.toSlice(values, cells.space.blockSize());
            return Optional.of(new Shown(
                    toSlice.apply(function.nodeValues()),
                    cells.run.setup().output().averageFrom().isEmpty()
                            ? List.of()
                            : averages.orElse(function.nodeValues(), new double[0], 0)
                                    .fields(cells.equation, toSlice),
                    new Shown.Mesh(
                            () -> cells.points(function.space()),
                            cells::pieces,
                            cells.run.setup().motion().isMoving(),
                            false)));
        }
    }
}
