package org.pentaflow.jobs.dg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pentaflow.core.Timings;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.algebra.CoarseSpace;
import org.pentaflow.core.dg.DgCut;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.Gluing;
import org.pentaflow.core.flow.FlowFields;
import org.pentaflow.core.mesh.CellMesh;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.PointInCell;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Section;
import org.pentaflow.core.slice.Slicer;
import org.pentaflow.io.results.NodalField;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.io.results.SpaceTimeResult;
import org.pentaflow.io.text.Json;
import org.pentaflow.jobs.casefile.OutputSettings;
import org.pentaflow.jobs.run.Load;
import org.pentaflow.jobs.run.RunContext;
import org.pentaflow.jobs.run.SpaceTimeDomain;
import org.pentaflow.parallel.CellPartition;
import org.pentaflow.parallel.CoarseLevel;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.LinearSolver;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.parallel.RefinableMesh;

/** A space-time mesh spread over the ranks by cells, with its DG space and all that is written of a solution. Collective. */
final class DgDomain {
    final RefinableMesh mesh;
    final CellPartition partition;
    final SpaceTimeDomain geometry;
    final DgSpace space;
    private final RunContext run;
    private final Communicator comm;

    DgDomain(RunContext run, RefinableMesh mesh, MeshMotion motion, int degree, int components) {
        run.timings().enter(Timings.Phase.SETUP);
        this.run = run;
        this.mesh = mesh;
        comm = run.comm();
        partition = new CellPartition(comm, mesh);
        CellMesh atRest = partition.cells();
        geometry = SpaceTimeDomain.of(comm, mesh.slice(), atRest.local(), motion);
        space = DgSpace.of(
                new CellMesh(geometry.local(), atRest.ownedCells(), atRest.faces()), degree, components, cellCount());
    }

    int cellCount() {
        return mesh.slice().cellSlices().total();
    }

    double[] newState() {
        return new double[space.mesh().cellCount() * space.blockSize()];
    }

    Load load(long unknowns) {
        return new Load(
                cellCount(),
                unknowns,
                space.cells().ownedCells(),
                partition.layout().owned(),
                partition.layout().ghostCount());
    }

    LinearSolver solver(BlockMatrix matrix, IntPredicate fixedNodes, CoarseSpace.ExtraBlock extra) {
        return new LinearSolver(comm, partition.layout(), matrix, () -> {
            int[] groups = Gluing.groups(space, fixedNodes);
            return comm.any(IntStream.of(groups).anyMatch(group -> group >= 0))
                    ? Optional.of(new CoarseLevel(comm, partition.layout(), matrix, space.components(), groups, extra))
                    : Optional.empty();
        });
    }

    Section cut(Hyperplane plane) {
        return Slicer.cut(geometry.local(), plane, cell -> cell < space.cells().ownedCells());
    }

    /** @param fields names the components of values that lie as {@code [point][component]} */
    void writeResults(double[] state, OutputSettings output, Function<double[], List<NodalField>> fields) {
        run.timings().enter(Timings.Phase.IO);
        MeshSlice slice = mesh.slice();
        SpaceTimeResult.write(
                run.folder().spaceTimeResult(),
                comm,
                slice.movedTo(geometry.motion().inTime(slice.coordinates(), 0)),
                space.basis().degree(),
                fields.apply(partition.toSlice(state, space.blockSize())));
        ResultSeries series = run.series(space.dimension() - 1);
        series.keepUpTo(-1);
        List<Double> times = output.timesWithin(geometry.bounds());
        for (int step = 0; step < times.size(); step++) {
            DgCut pieces = new DgCut(space.mesh(), cut(geometry.at(times.get(step))), space.basis());
            int first = (int) comm.sumBefore(pieces.pointCount());
            if (comm.any(pieces.pointCount() > 0)) {
                series.write(
                        step,
                        times.get(step),
                        fields.apply(pieces.sample(state, space.components())),
                        pieces.coordinates(),
                        IntStream.range(first, first + pieces.pointCount()).toArray());
            }
        }
    }

    void takeExtremes(double[] state, Function<double[], List<NodalField>> fields) {
        run.audit().extremes.clear();
        run.audit()
                .extremes
                .takeInTime(
                        fields.apply(Arrays.copyOf(state, space.cells().ownedCells() * space.blockSize())),
                        space.nodePositions(),
                        space.dimension() - 1);
    }

    /** All components at each probe; the mean where cells meet, and NaN outside the domain. */
    List<double[]> probes(double[] state, List<double[]> points, double time) {
        int m = space.components();
        List<double[]> values = new ArrayList<>();
        double[] shapes = new double[space.basis().size()];
        double[] place = new double[space.dimension()];
        place[place.length - 1] = geometry.nudged(time);
        for (double[] point : points) {
            System.arraycopy(point, 0, place, 0, point.length);
            double[] own = new double[m + 1];
            PointInCell.all(space.mesh(), place)
                    .filter(found -> found.cell() < space.cells().ownedCells())
                    .forEach(found -> {
                        space.basis().values(found.barycentric(), shapes);
                        Arrays.setAll(own, c -> own[c] + (c == m ? 1 : space.valueAt(state, found.cell(), c, shapes)));
                    });
            double[] sums = comm.sum(own);
            values.add(Arrays.stream(sums, 0, m).map(sum -> sum / sums[m]).toArray());
        }
        return values;
    }

    /** Of the components from one to another taken together: the L2 error over space-time, and the largest at a node. */
    Map<String, Object> errors(double[] state, FlowFields exact, int from, int to) {
        int n = space.dimension() - 1;
        double[] sum = {0};
        space.integrate((cell, weight, position, shapes) -> {
            for (int c = from; c < to; c++) {
                double error =
                        space.valueAt(state, cell, c, shapes) - exact.get(c).at(position, 0, n, position[n]);
                sum[0] += weight * error * error;
            }
        });
        double[] nodes = space.nodePositions();
        double largest = 0;
        for (int node = 0; node < nodes.length / (n + 1); node++) {
            double squared = 0;
            for (int c = from; c < to; c++) {
                double error = state[node * space.components() + c]
                        - exact.get(c).at(nodes, node * (n + 1), n, nodes[node * (n + 1) + n]);
                squared += error * error;
            }
            largest = Math.max(largest, squared);
        }
        return Json.object("l2", Math.sqrt(comm.sum(sum[0])), "max", Math.sqrt(comm.max(largest)));
    }
}
