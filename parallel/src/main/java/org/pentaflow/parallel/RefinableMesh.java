package org.pentaflow.parallel;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pentaflow.core.refine.CellSplitter;
import org.pentaflow.core.refine.Edges;
import org.pentaflow.core.refine.Refinement;
import org.pentaflow.core.refine.RefinementRule;

/**
 * A mesh in slices that each rank refines for itself. The result does not depend on the number of ranks. All is
 * collective.
 *
 * @param origins for each vertex of the slice, the two ends of the edge that it halves and its generation; a vertex of
 *     generation 0 is its own two ends
 */
public record RefinableMesh(MeshSlice slice, int[] origins) {
    public static final int ORIGIN_WIDTH = 3;

    /** A conforming mesh, whose vertices are all of generation 0. */
    public static RefinableMesh of(Communicator comm, MeshSlice slice) {
        int first = slice.vertices().first(comm.rank());
        return new RefinableMesh(
                slice,
                IntStream.range(0, ORIGIN_WIDTH * slice.vertices().count(comm.rank()))
                        .map(at -> at % ORIGIN_WIDTH == 2 ? 0 : first + at / ORIGIN_WIDTH)
                        .toArray());
    }

    /** The same mesh as {@link Refinement#apply} gives. */
    public static MeshSlice uniform(Communicator comm, MeshSlice slice, Refinement refinement) {
        MeshSlice fine = slice;
        for (int level = 0; level < refinement.levels(); level++) {
            fine = of(comm, refinement.rule().sortsAt(level) ? fine.withSortedCorners() : fine)
                    .refine(comm, refinement.rule(), cell -> true)
                    .slice;
        }
        return new MeshSlice(
                fine.dimension(),
                fine.vertices(),
                fine.coordinates(),
                fine.cellSlices(),
                fine.cells(),
                fine.facetLabels(),
                refinement.inherit(slice.groups(), slice.dimension()));
    }

    /** Splits the chosen cells of the slice and no others, which may leave hanging facets. */
    public RefinableMesh refine(Communicator comm, RefinementRule rule, IntPredicate chosen) {
        int d = slice.dimension();
        Edges edges = new Edges(slice.cells(), slice.corners(), chosen);
        int[] ends = edges.ends();
        Directory endRows = new Directory(comm, slice.vertices(), ends);
        double[] atEnds = endRows.fetch(slice.coordinates(), d);
        int[] endOrigins = endRows.fetch(origins, ORIGIN_WIDTH);
        int[] midpoints = numberMidpoints(comm, edges.packed());
        int[] midpointOrigins = new int[ORIGIN_WIDTH * midpoints.length];
        Arrays.setAll(midpointOrigins, at -> {
            int edge = at / ORIGIN_WIDTH;
            return at % ORIGIN_WIDTH < 2
                    ? ends[2 * edge + at % ORIGIN_WIDTH]
                    : 1
                            + Math.max(
                                    endOrigins[2 * edge * ORIGIN_WIDTH + 2],
                                    endOrigins[(2 * edge + 1) * ORIGIN_WIDTH + 2]);
        });
        double[] squares = Edges.squaredLengths(atEnds, d);
        CellSplitter.Cells cells = new CellSplitter(
                        d,
                        rule,
                        edges,
                        midpoints,
                        squares,
                        comm.max(DoubleStream.of(squares).max().orElse(0)))
                .split(new CellSplitter.Cells(d + 1, slice.cells(), slice.facetLabels()), chosen);

        Slices vertices = new Slices(
                Math.max(
                        slice.vertices().total(),
                        1 + (int) comm.max(IntStream.of(midpoints).max().orElse(0))),
                comm.size());
        Directory vertexHomes = new Directory(
                comm,
                vertices,
                IntStream.concat(slice.vertices().rowsOf(comm.rank()), IntStream.of(midpoints))
                        .toArray());
        int count = cells.vertices().length / (d + 1);
        int before = (int) comm.sumBefore(count);
        Slices cellSlices = new Slices(Math.toIntExact(comm.sum((long) count)), comm.size());
        Directory cellHomes = new Directory(
                comm, cellSlices, IntStream.range(before, before + count).toArray());
        double[] coordinates = vertexHomes.store(
                DoubleStream.concat(DoubleStream.of(slice.coordinates()), DoubleStream.of(Edges.midpoints(atEnds, d)))
                        .toArray(),
                d);
        return new RefinableMesh(
                new MeshSlice(
                        d,
                        vertices,
                        coordinates,
                        cellSlices,
                        cellHomes.store(cells.vertices(), d + 1),
                        cellHomes.store(cells.labels(), d + 1),
                        slice.groups()),
                vertexHomes.store(
                        IntStream.concat(IntStream.of(origins), IntStream.of(midpointOrigins))
                                .toArray(),
                        ORIGIN_WIDTH));
    }

    /** An edge that a neighbour has split keeps its midpoint. The others get new numbers, in lexicographic order. */
    private int[] numberMidpoints(Communicator comm, long[] edges) {
        int[] existing = IntStream.range(0, origins.length / ORIGIN_WIDTH)
                .filter(vertex -> origins[ORIGIN_WIDTH * vertex + 2] > 0)
                .toArray();
        LongStream splitEdges = IntStream.of(existing)
                .mapToLong(vertex -> Edges.pack(origins[ORIGIN_WIDTH * vertex], origins[ORIGIN_WIDTH * vertex + 1]));
        PairNumbering all = PairNumbering.of(
                comm,
                slice.vertices(),
                LongStream.concat(splitEdges, LongStream.of(edges)).toArray());
        int first = slice.vertices().first(comm.rank());
        int[] midpoints = new Directory(comm, all.slices(), Arrays.copyOf(all.numbers(), existing.length))
                .store(IntStream.of(existing).map(vertex -> first + vertex).toArray(), 1);
        int next = slice.vertices().total()
                + (int) comm.sumBefore(
                        IntStream.of(midpoints).filter(vertex -> vertex == 0).count());
        for (int edge = 0; edge < midpoints.length; edge++) {
            midpoints[edge] = midpoints[edge] == 0 ? next++ : midpoints[edge];
        }
        return new Directory(
                        comm, all.slices(), Arrays.copyOfRange(all.numbers(), existing.length, all.numbers().length))
                .fetch(midpoints, 1);
    }
}
