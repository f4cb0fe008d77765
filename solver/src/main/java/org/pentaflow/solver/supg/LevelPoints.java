package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.carve.CarvedLevel;
import org.pentaflow.core.carve.Rehearsal;
import org.pentaflow.core.carve.SlabCarver;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.Directory;
import org.pentaflow.parallel.Interpolation;
import org.pentaflow.parallel.NodeLayout;
import org.pentaflow.parallel.Router;
import org.pentaflow.parallel.Slices;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Shown;

/**
 * The points of a carved level over all ranks, and the way between them and the slices that files hold. They are numbered by
 * their vertices and edges in the whole mesh, whatever the partition. All is collective.
 */
final class LevelPoints implements Sites {
    final SlabCarver carver;
    final CarvedLevel level;
    final LocalMesh local;
    final NodeLayout layout;
    private final RunContext run;
    private final Partition partition;
    private final Communicator comm;
    private final Slices slices;

    /** The points that this rank gives to the slices: its own, and the periodic images. */
    private final int[] given;

    private final Directory rows;

    LevelPoints(RunContext run, Partition partition, SlabCarver carver, CarvedLevel level) {
        this.run = run;
        this.partition = partition;
        this.carver = carver;
        this.level = level;
        comm = run.comm();
        layout = partition.vertices().derive(level.origins());
        int[] parents = level.origins().parents();
        double[] counts = new double[partition.local().ownedVertices()];
        int[] numbers = new int[parents.length];
        for (int point = 0; point < level.ownedPoints(); point++) {
            numbers[point] = (int) counts[parents[point]]++;
        }
        layout.updateGhosts(numbers, 1);
        double[] inSlice = partition.toSlice(counts, 1);
        long own = (long) DoubleStream.of(inSlice).sum();
        int[] starts = new int[inSlice.length];
        int next = (int) comm.sumBefore(own);
        for (int vertex = 0; vertex < starts.length; vertex++) {
            starts[vertex] = next;
            next += (int) inSlice[vertex];
        }
        int[] first = new Directory(
                        comm, partition.slice().vertices(), partition.local().globalVertices())
                .fetch(starts, 1);
        Arrays.setAll(numbers, point -> numbers[point] + first[parents[point]]);
        local = new LocalMesh(level.mesh(), level.ownedPoints(), numbers, level.masters());
        slices = new Slices(Math.toIntExact(comm.sum(own)), comm.size());
        if (slices.total() == 0) {
            throw Rehearsal.nothingLeft(level.footprint().time());
        }
        given = IntStream.range(0, numbers.length)
                .filter(point -> point < level.ownedPoints() || level.masters()[point] != point)
                .toArray();
        rows = new Directory(
                comm, slices, IntStream.of(given).map(point -> numbers[point]).toArray());
    }

    @Override
    public Partition partition() {
        return partition;
    }

    @Override
    public String prefix() {
        return "carved_";
    }

    @Override
    public double[] toSlice(double[] values, int width) {
        return rows.store(Rows.picked(values, width, given), width);
    }

    @Override
    public double[] fromSlice(double[] inSlice, int width) {
        if (comm.any(inSlice.length != slices.count(comm.rank()) * width)) {
            throw new InputException(run.folder().checkpoint() + ": the bodies no longer lie where they did at t = "
                    + Places.number(level.footprint().time()));
        }
        double[] values = Arrays.copyOf(rows.fetch(inSlice, width), local.mesh().vertexCount() * width);
        layout.updateGhosts(values, width);
        return values;
    }

    @Override
    public double[] atVertices(double[] values, int width) {
        int[] pointOf = new int[partition.local().mesh().vertexCount()];
        Arrays.setAll(
                pointOf,
                vertex -> level.footprint().isFree(vertex) ? level.origins().find(vertex, 0) : -1);
        double[] picked = Rows.picked(values, width, pointOf);
        partition.vertices().updateGhosts(picked, width);
        return picked;
    }

    /** A point on a body's surface is looked up in the earlier cells at that surface, which are most often the same cells. */
    @Override
    public double[] inherit(double[] atVertices, int width, Sites earlier, double[] atEarlier) {
        int[] parents = level.origins().parents();
        double[] values = Rows.picked(atVertices, width, parents);
        int[] unknown = IntStream.range(0, level.ownedPoints())
                .filter(point -> !isFree(point) || Double.isNaN(values[point * width]))
                .toArray();
        if (comm.any(unknown.length > 0)) {
            int n = local.mesh().dimension();
            double[] found = ((LevelPoints) earlier)
                    .nearSurface(atEarlier, width)
                    .at(Rows.picked(local.mesh().coordinates(), n, unknown))
                    .values();
            IntStream.range(0, unknown.length)
                    .forEach(k -> System.arraycopy(found, k * width, values, unknown[k] * width, width));
        }
        layout.updateGhosts(values, width);
        return values;
    }

    private boolean isFree(int point) {
        return level.origins().isVertex(point)
                && level.footprint().isFree(level.origins().parents()[point]);
    }

    /** On all cells, if no body shows. */
    private Interpolation nearSurface(double[] values, int width) {
        SimplexMesh mesh = local.mesh();
        boolean shows = comm.any(IntStream.range(0, mesh.vertexCount()).anyMatch(point -> !isFree(point)));
        int[] corners = IntStream.range(0, mesh.cellCount())
                .filter(local::ownsCell)
                .mapToObj(cell -> Arrays.copyOfRange(mesh.cells(), cell * mesh.corners(), (cell + 1) * mesh.corners()))
                .filter(cell -> !shows || !IntStream.of(cell).allMatch(this::isFree))
                .flatMapToInt(IntStream::of)
                .toArray();
        return new Interpolation(
                comm,
                mesh.dimension(),
                Rows.picked(mesh.coordinates(), mesh.dimension(), corners),
                Rows.picked(values, width, corners),
                width);
    }

    @Override
    public double[] fromVertices(int[] values) {
        return IntStream.of(level.origins().parents())
                .mapToDouble(vertex -> values[vertex])
                .toArray();
    }

    @Override
    public NodalFunction function(double[] state, double time, Discretisation.Interval within) {
        return new NodalFunction(run.equation(), local, time, state);
    }

    @Override
    public Shown.Mesh shownAt(double time) {
        return Shown.Mesh.ofItsOwn(firstCoordinates(), cells());
    }

    @Override
    public double[] firstCoordinates() {
        return toSlice(local.mesh().coordinates(), local.mesh().dimension());
    }

    /** Their order does not depend on the ranks. */
    @Override
    public int[] cells() {
        SimplexMesh mesh = local.mesh();
        int corners = mesh.corners();
        int[] own = IntStream.range(0, mesh.cellCount())
                .filter(local::ownsCell)
                .flatMap(cell -> IntStream.range(0, corners)
                        .map(a -> local.globalVertices()[mesh.vertex(cell, a)])
                        .sorted())
                .toArray();
        int[] mine = new Router(
                        comm,
                        IntStream.range(0, own.length / corners)
                                .map(cell -> slices.homeOf(own[cell * corners]))
                                .toArray())
                .send(own, corners);
        return IntStream.range(0, mine.length / corners)
                .mapToObj(cell -> Arrays.copyOfRange(mine, cell * corners, (cell + 1) * corners))
                .sorted(Arrays::compare)
                .flatMapToInt(IntStream::of)
                .toArray();
    }
}
