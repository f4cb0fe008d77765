package org.pentaflow.parallel;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongHashSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.CuthillMcKee;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.SimplexMesh;

/** Partitions the vertices of a mesh, and gives each rank every cell that touches one of its own. */
public final class MeshDistributor {
    /** The busiest rank may have this many times the mean work, or vertices change hands. */
    private static final double BALANCED = 1.06;

    /** Unless the shared cells add this factor to the work, the partitioner's balance stands: a round costs as much as the first migration. */
    private static final double MUCH_SHARED = 1.1;

    private static final int MOST_ROUNDS = 16;

    private final Communicator comm;
    private final MeshSlice slice;
    private final int corners;

    /** Of the slice's vertices, and of its cells' corners. */
    private final int[] masters;

    private final int[] cornerMasters;
    /** A migrating cell: its vertices, then its facet labels, then its vertices' masters and their owners, and last its work. */
    private final int rowWidth;

    private MeshDistributor(Communicator comm, MeshSlice slice) {
        this.comm = comm;
        this.slice = slice;
        corners = slice.corners();
        rowWidth = 4 * corners + 1;
        masters = Twins.of(comm, slice).masters(comm);
        cornerMasters = slice.groups().periodic().isEmpty()
                ? slice.cells()
                : new Directory(comm, slice.vertices(), slice.cells()).fetch(masters, 1);
    }

    /**
     * Collective. Owned vertices are in reverse Cuthill-McKee order, and cells in the order of their first vertex.
     *
     * @param weights the work at each vertex of this rank's slice, if it varies
     */
    public static DistributedMesh distribute(Communicator comm, MeshSlice slice, int @Nullable [] weights) {
        MeshDistributor distributor = new MeshDistributor(comm, slice);
        int[] work = new int[slice.vertices().count(comm.rank())];
        int first = slice.vertices().first(comm.rank());
        Arrays.setAll(
                work,
                vertex -> distributor.masters[vertex] != first + vertex ? 0 : weights == null ? 1 : weights[vertex]);
        int[] parts = GraphPartitioner.partition(
                comm, slice.vertices(), distributor::edges, slice::coordinates, slice.dimension(), work);
        return distributor.number(distributor.balance(parts, distributor.cellWork(weights)));
    }

    private int[] cellWork(int @Nullable [] weights) {
        int[] work = new int[slice.cellCount()];
        if (weights == null || comm.size() == 1) {
            Arrays.fill(work, 1);
        } else {
            int[] atCorners = new Directory(comm, slice.vertices(), cornerMasters).fetch(weights, 1);
            Arrays.setAll(
                    work,
                    cell -> Arrays.stream(atCorners, cell * corners, (cell + 1) * corners)
                            .sum());
        }
        return work;
    }

    /** This rank's cells, from the round that left the busiest rank the least to do. */
    private int[] balance(int[] parts, int[] cellWork) {
        int[] best = new int[0];
        long least = Long.MAX_VALUE;
        long unshared = comm.sum(IntStream.of(cellWork).asLongStream().sum());
        for (int round = 0; round < MOST_ROUNDS; round++) {
            int[] rows = migrate(parts, cellWork);
            int[] work = columns(rows, 4 * corners, 1);
            long[] loads = comm.allGather(IntStream.of(work).asLongStream().sum());
            long busiest = LongStream.of(loads).max().orElseThrow();
            best = busiest < least ? rows : best;
            least = Math.min(least, busiest);
            long total = LongStream.of(loads).sum();
            if (busiest * comm.size() <= BALANCED * total || total < MUCH_SHARED * unshared) {
                break;
            }
            int[] moves = new Balancer(
                            comm.rank(),
                            corners,
                            columns(rows, 2 * corners, corners),
                            columns(rows, 3 * corners, corners),
                            work)
                    .moves(loads);
            if (!comm.any(moves.length > 0)) {
                break;
            }
            int[] homes = IntStream.range(0, moves.length / 2)
                    .map(k -> slice.vertices().homeOf(moves[2 * k]))
                    .toArray();
            int[] arrived = new Router(comm, homes).send(moves, 2);
            for (int k = 0; k < arrived.length; k += 2) {
                parts[arrived[k] - slice.vertices().first(comm.rank())] = arrived[k + 1];
            }
        }
        return best;
    }

    private int[] columns(int[] rows, int first, int count) {
        int[] picked = new int[rows.length / rowWidth * count];
        Arrays.setAll(picked, at -> rows[at / count * rowWidth + first + at % count]);
        return picked;
    }

    private int[] edges() {
        int[] cells = cornerMasters;
        LongHashSet seen = new LongHashSet();
        IntArrayList pairs = new IntArrayList();
        for (int at = 0; at < cells.length; at++) {
            for (int other = at - at % corners; other < at; other++) {
                int low = Math.min(cells[at], cells[other]);
                int high = Math.max(cells[at], cells[other]);
                if (low != high && seen.add((long) low << 32 | high)) {
                    pairs.add(low, high);
                    pairs.add(high, low);
                }
            }
        }
        return pairs.toArray();
    }

    private int[] migrate(int[] parts, int[] cellWork) {
        int[] owners = new Directory(comm, slice.vertices(), cornerMasters).fetch(parts, 1);
        IntArrayList destinations = new IntArrayList();
        IntArrayList rows = new IntArrayList();
        for (int at = 0; at < owners.length; at++) {
            int first = at - at % corners;
            int earliest = first;
            while (owners[earliest] != owners[at]) {
                earliest++;
            }
            if (earliest == at) {
                destinations.add(owners[at]);
                rows.add(slice.cells(), first, corners);
                rows.add(slice.facetLabels(), first, corners);
                rows.add(cornerMasters, first, corners);
                rows.add(owners, first, corners);
                rows.add(cellWork[first / corners]);
            }
        }
        return new Router(comm, destinations.toArray()).send(rows.buffer, rowWidth);
    }

    private DistributedMesh number(int[] rows) {
        int[] found = verticesOf(rows, true);
        int[] ghosts = verticesOf(rows, false);
        int[] cells = cellsOf(rows, 2, Orders.concat(found, ghosts));
        int[] owned = Orders.permute(found, CuthillMcKee.order(BlockGraph.ofElements(cells, corners, found.length)));
        Ownership ownership = Ownership.of(comm, slice.vertices(), owned, ghosts);
        IntIntHashMap masterOf = new IntIntHashMap();
        for (int row = 0; row < rows.length; row += rowWidth) {
            for (int at = row; at < row + corners; at++) {
                if (rows[at] != rows[at + 2 * corners]) {
                    masterOf.put(rows[at], rows[at + 2 * corners]);
                }
            }
        }
        int[] images = IntStream.of(masterOf.keys().toArray()).sorted().toArray();
        int[] vertices = Orders.concat(ownership.rows(), images);
        IntIntHashMap local = placesOf(vertices);
        int[] localMasters = IntStream.of(vertices)
                .map(vertex -> local.get(masterOf.getOrDefault(vertex, vertex)))
                .toArray();
        double[] coordinates =
                new Directory(comm, slice.vertices(), vertices).fetch(slice.coordinates(), slice.dimension());
        SimplexMesh mesh = sortedMesh(rows, cellsOf(rows, 0, vertices), coordinates);
        return new DistributedMesh(
                new LocalMesh(mesh, owned.length, vertices, localMasters),
                new NodeLayout(
                        comm,
                        owned.length,
                        Arrays.stream(localMasters, owned.length, vertices.length)
                                .map(ownership.layout()::solverNumber)
                                .toArray()),
                masters);
    }

    private int[] verticesOf(int[] rows, boolean owned) {
        IntHashSet vertices = new IntHashSet();
        for (int row = 0; row < rows.length; row += rowWidth) {
            for (int a = 0; a < corners; a++) {
                if ((rows[row + 3 * corners + a] == comm.rank()) == owned) {
                    vertices.add(rows[row + 2 * corners + a]);
                }
            }
        }
        int[] sorted = vertices.toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    /** @param part 0 for the vertices, 2 for their masters */
    private int[] cellsOf(int[] rows, int part, int[] vertices) {
        IntIntHashMap local = placesOf(vertices);
        int[] cells = new int[rows.length / rowWidth * corners];
        Arrays.setAll(cells, at -> local.get(rows[at / corners * rowWidth + part * corners + at % corners]));
        return cells;
    }

    private static IntIntHashMap placesOf(int[] vertices) {
        IntIntHashMap local = new IntIntHashMap(vertices.length);
        for (int k = 0; k < vertices.length; k++) {
            local.put(vertices[k], k);
        }
        return local;
    }

    private SimplexMesh sortedMesh(int[] rows, int[] cells, double[] coordinates) {
        int[] lowest = new int[cells.length / corners];
        Arrays.fill(lowest, Integer.MAX_VALUE);
        for (int at = 0; at < cells.length; at++) {
            lowest[at / corners] = Math.min(lowest[at / corners], cells[at]);
        }
        int[] order = Orders.ascending(lowest);
        int[] sortedCells = new int[cells.length];
        int[] labels = new int[cells.length];
        for (int k = 0; k < order.length; k++) {
            System.arraycopy(cells, order[k] * corners, sortedCells, k * corners, corners);
            System.arraycopy(rows, order[k] * rowWidth + corners, labels, k * corners, corners);
        }
        return new SimplexMesh(slice.dimension(), coordinates, sortedCells, labels, slice.groups());
    }
}
