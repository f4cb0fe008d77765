package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pentaflow.core.adapt.Forest;
import org.pentaflow.core.adapt.Roots;

/**
 * A mesh that bisection has made of the run's own: as a {@link Forest}, whose roots are dealt out along a curve by their leaves, and in the
 * slices that the solver and the files take. Neither its numbers nor its order depend on the ranks. It never changes. All is collective.
 */
public final class AdaptedMesh {
    /** The roots are dealt out anew once a rank has this many times its share of the leaves. */
    private static final double UNEVEN = 1.5;

    /**
     * The run's own mesh.
     *
     * @param roots the cells of its slice
     */
    private record Given(Communicator comm, MeshSlice slice, Roots roots) {}

    public final Forest forest;
    public final MeshSlice slice;

    /** The leaves of each cell of the given slice. With the depths, they are all that a checkpoint needs. */
    public final int[] leafCounts;

    private final Given given;
    private final Directory vertices;
    private final Directory cells;

    private AdaptedMesh(Given given, Forest forest) {
        this.given = given;
        this.forest = forest;
        Communicator comm = given.comm;
        Directory homes = new Directory(
                comm,
                given.slice.cellSlices(),
                IntStream.range(0, forest.roots.count())
                        .map(forest.roots::number)
                        .toArray());
        int[] own = forest.leavesOfEachRoot();
        leafCounts = homes.store(own, 1);
        Slices leaves = slicesOf(comm, leafCounts);
        cells = new Directory(comm, leaves, runs(homes.fetch(starts(comm, leafCounts), 1), own));
        int[] numbers = new int[forest.mesh.vertexCount()];
        Slices points = new Slices(number(numbers), comm.size());
        vertices = new Directory(comm, points, numbers);
        int d = given.slice.dimension();
        slice = new MeshSlice(
                d,
                points,
                vertices.store(forest.mesh.coordinates(), d),
                leaves,
                cells.store(
                        IntStream.of(forest.mesh.cells())
                                .map(vertex -> numbers[vertex])
                                .toArray(),
                        d + 1),
                cells.store(forest.mesh.facetLabels(), d + 1),
                given.slice.groups());
    }

    /** @param depths the bisections that each cell of the slice has behind it; or none */
    public static AdaptedMesh unrefined(Communicator comm, MeshSlice slice, int[] depths) {
        Directory corners = new Directory(comm, slice.vertices(), slice.cells());
        Roots roots = Roots.of(
                comm,
                slice.dimension(),
                slice.cellSlices().first(comm.rank()),
                depths,
                slice.cells(),
                corners.fetch(Twins.of(comm, slice).masters(comm), 1),
                slice.facetLabels(),
                corners.fetch(slice.coordinates(), slice.dimension()));
        return dealt(
                new Given(comm, slice, roots),
                IntStream.range(0, roots.count()).map(root -> 1).toArray(),
                new int[roots.count()]);
    }

    /** That with these {@link #leafCounts} and {@link #depths}. */
    public AdaptedMesh regrown(int[] counts, int[] depths) {
        return dealt(given, counts, depths);
    }

    /** @param other over the same roots */
    public AdaptedMesh with(Forest other) {
        return new AdaptedMesh(given, other);
    }

    /** The same slices, with the forest spread evenly. */
    public AdaptedMesh balanced() {
        Communicator comm = given.comm;
        return comm.max(forest.depths.length) * comm.size()
                        > UNEVEN * slice.cellSlices().total()
                ? regrown(leafCounts, depths())
                : this;
    }

    /** Of each cell of the slice. */
    public int[] depths() {
        return cells.store(forest.depths, 1);
    }

    public double[] toForest(double[] inSlice, int width) {
        return vertices.fetch(inSlice, width);
    }

    public double[] toSlice(double[] inForest, int width) {
        return vertices.store(inForest, width);
    }

    private static AdaptedMesh dealt(Given given, int[] counts, int[] depths) {
        Communicator comm = given.comm;
        int d = given.slice.dimension();
        Router router =
                new Router(comm, CurvePartitioner.partition(comm, given.roots.places(), d, root -> counts[root]));
        Roots roots = new Roots(d, router.send(given.roots.rows(), Roots.width(d)));
        int[] leaves = runs(router.send(starts(comm, counts), 1), router.send(counts, 1));
        return new AdaptedMesh(
                given, new Forest(comm, roots, new Directory(comm, slicesOf(comm, counts), leaves).fetch(depths, 1)));
    }

    /** The given vertices keep their numbers. The others follow in the order of their twin keys, which is alike on periodic sides. Gives the count. */
    private int number(int[] numbers) {
        Communicator comm = given.comm;
        Arrays.setAll(numbers, forest::givenNumber);
        int[] made = IntStream.range(0, numbers.length)
                .filter(vertex -> numbers[vertex] < 0)
                .toArray();
        Router router = new Router(
                comm,
                IntStream.of(made)
                        .map(vertex -> comm.homeOf(forest.twinKey(vertex)))
                        .toArray());
        int[] places = Forest.places(
                router.send(IntStream.of(made).mapToLong(forest::twinKey).toArray()),
                router.send(IntStream.of(made).mapToLong(forest::key).toArray()));
        int count = IntStream.of(places).max().orElse(-1) + 1;
        int first = given.slice.vertices().total() + (int) comm.sumBefore(count);
        int[] answers =
                router.reply(IntStream.of(places).map(place -> first + place).toArray(), 1);
        IntStream.range(0, made.length).forEach(k -> numbers[made[k]] = answers[k]);
        return given.slice.vertices().total() + (int) comm.sum((long) count);
    }

    private static Slices slicesOf(Communicator comm, int[] counts) {
        return new Slices(
                Math.toIntExact(comm.sum(IntStream.of(counts).asLongStream().sum())), comm.size());
    }

    /** Where each of these runs starts, among those of all ranks. */
    private static int[] starts(Communicator comm, int[] counts) {
        int before = (int) comm.sumBefore(IntStream.of(counts).sum());
        return IntStream.of(Communicator.starts(counts))
                .map(start -> before + start)
                .toArray();
    }

    private static int[] runs(int[] starts, int[] counts) {
        return IntStream.range(0, starts.length)
                .flatMap(k -> IntStream.range(starts[k], starts[k] + counts[k]))
                .toArray();
    }
}
