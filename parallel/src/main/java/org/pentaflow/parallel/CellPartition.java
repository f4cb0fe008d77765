package org.pentaflow.parallel;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.CellMesh;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.PeriodicPair;
import org.pentaflow.core.mesh.SimplexMesh;

/** A rank's cells and their neighbours across facets, and the way between them and the slices. All is collective. */
public final class CellPartition {
    /** While a face of periodic pair k travels, its corner gains k times this on the first side, and loses that on the second. */
    private static final int PERIODIC = 8;

    private final Communicator comm;
    private final MeshSlice slice;
    private final CellMesh cells;
    private final NodeLayout layout;
    private final Directory ownedRows;

    /** Owned cells are in the order of their centroids' times, in which the smoother follows the upwinding. */
    public CellPartition(Communicator comm, RefinableMesh mesh) {
        this.comm = comm;
        slice = mesh.slice();
        int[] faces = faces(FacetNeighbours.find(comm, mesh));
        int[] work = new int[slice.cellCount()];
        Arrays.fill(work, 1);
        int[] parts = GraphPartitioner.partition(
                comm, slice.cellSlices(), () -> bothWays(faces), this::centroids, slice.dimension(), work);
        int[] owned = receiveCells(parts);
        int[] localFaces = receiveFaces(faces, parts);

        IntIntHashMap local = new IntIntHashMap();
        IntStream.range(0, owned.length).forEach(cell -> local.put(owned[cell], cell));
        int[] ghosts = IntStream.range(0, localFaces.length)
                .filter(at -> at % CellMesh.FACE_WIDTH < 2)
                .map(at -> localFaces[at])
                .filter(cell -> !local.containsKey(cell))
                .sorted()
                .distinct()
                .toArray();
        Ownership ownership = Ownership.of(comm, slice.cellSlices(), owned, ghosts);
        int[] all = ownership.rows();
        IntStream.range(owned.length, all.length).forEach(cell -> local.put(all[cell], cell));
        Arrays.setAll(localFaces, at -> at % CellMesh.FACE_WIDTH < 2 ? local.get(localFaces[at]) : localFaces[at]);
        layout = ownership.layout();
        ownedRows = new Directory(comm, slice.cellSlices(), owned);
        cells = new CellMesh(fetchMesh(all), owned.length, inCellOrder(localFaces));
    }

    public CellMesh cells() {
        return cells;
    }

    public NodeLayout layout() {
        return layout;
    }

    public double[] toSlice(double[] byCell, int width) {
        return ownedRows.store(byCell, width);
    }

    /** The values of all local cells, ghosts included. */
    public double[] fromSlice(double[] inSlice, int width) {
        double[] values =
                Arrays.copyOf(ownedRows.fetch(inSlice, width), cells.mesh().cellCount() * width);
        layout.updateGhosts(values, width);
        return values;
    }

    /** Each face is listed by the finer of its cells; both list a conforming one, and {@link #inCellOrder} keeps one. */
    private int[] faces(int[] neighbours) {
        int first = slice.cellSlices().first(comm.rank());
        IntArrayList faces = new IntArrayList();
        for (int facet = 0; facet < neighbours.length; facet++) {
            if (neighbours[facet] >= 0) {
                int label = -slice.facetLabels()[facet];
                List<PeriodicPair> pairs = slice.groups().periodic();
                int side = 0;
                for (int k = 0; label > 0 && k < pairs.size(); k++) {
                    side = pairs.get(k).from().contains(label)
                            ? k + 1
                            : pairs.get(k).to().contains(label) ? -k - 1 : side;
                }
                faces.add(
                        first + facet / slice.corners(), neighbours[facet], facet % slice.corners() + side * PERIODIC);
            }
        }
        return faces.toArray();
    }

    private double[] centroids() {
        int d = slice.dimension();
        double[] corners = new Directory(comm, slice.vertices(), slice.cells()).fetch(slice.coordinates(), d);
        double[] centroids = new double[slice.cellCount() * d];
        for (int at = 0; at < corners.length; at++) {
            centroids[at / (d * (d + 1)) * d + at % d] += corners[at] / (d + 1);
        }
        return centroids;
    }

    private static int[] bothWays(int[] faces) {
        return IntStream.range(0, faces.length / CellMesh.FACE_WIDTH)
                .map(face -> face * CellMesh.FACE_WIDTH)
                .filter(at -> faces[at] != faces[at + 1])
                .flatMap(at -> IntStream.of(faces[at], faces[at + 1], faces[at + 1], faces[at]))
                .toArray();
    }

    private int[] receiveCells(int[] parts) {
        int d = slice.dimension();
        double[] vertexTimes = IntStream.range(0, slice.coordinates().length / d)
                .mapToDouble(vertex -> slice.coordinates()[vertex * d + d - 1])
                .toArray();
        double[] cornerTimes = new Directory(comm, slice.vertices(), slice.cells()).fetch(vertexTimes, 1);
        double[] sums = new double[parts.length];
        for (int at = 0; at < cornerTimes.length; at++) {
            sums[at / (d + 1)] += cornerTimes[at];
        }
        Router router = new Router(comm, parts);
        int[] numbers = router.send(slice.cellSlices().rowsOf(comm.rank()).toArray(), 1);
        double[] times = router.send(sums, 1);
        double[] sorted = DoubleStream.of(times).sorted().toArray();
        return Orders.permute(
                numbers,
                Orders.ascending(DoubleStream.of(times)
                        .mapToInt(time -> Arrays.binarySearch(sorted, time))
                        .toArray()));
    }

    /** A face goes to the owners of both of its cells. */
    private int[] receiveFaces(int[] faces, int[] parts) {
        int width = CellMesh.FACE_WIDTH;
        int first = slice.cellSlices().first(comm.rank());
        int[] across = new Directory(
                        comm,
                        slice.cellSlices(),
                        IntStream.range(0, faces.length / width)
                                .map(face -> faces[face * width + 1])
                                .toArray())
                .fetch(parts, 1);
        IntArrayList destinations = new IntArrayList();
        IntArrayList rows = new IntArrayList();
        for (int face = 0; face < across.length; face++) {
            int own = parts[faces[face * width] - first];
            destinations.add(own);
            rows.add(faces, face * width, width);
            if (across[face] != own) {
                destinations.add(across[face]);
                rows.add(faces, face * width, width);
            }
        }
        return new Router(comm, destinations.toArray()).send(rows.buffer, width);
    }

    /** Sorts the faces by their lower cell, and keeps one where both cells have listed it. */
    private static int[] inCellOrder(int[] faces) {
        int width = CellMesh.FACE_WIDTH;
        int[] order = Orders.ascending(IntStream.range(0, faces.length / width)
                .map(face -> Math.min(faces[face * width], faces[face * width + 1]))
                .toArray());
        IntArrayList kept = new IntArrayList();
        for (int face : order) {
            int cell = faces[face * width];
            int other = faces[face * width + 1];
            boolean seen = false;
            for (int at = kept.size() - width;
                    !seen && at >= 0 && Math.min(kept.get(at), kept.get(at + 1)) == Math.min(cell, other);
                    at -= width) {
                seen = kept.get(at) == other
                        && kept.get(at + 1) == cell
                        && Math.floorDiv(kept.get(at + 2), PERIODIC)
                                == -Math.floorDiv(faces[face * width + 2], PERIODIC);
            }
            if (!seen) {
                kept.add(faces, face * width, width);
            }
        }
        return IntStream.range(0, kept.size())
                .map(at -> at % width == 2 ? Math.floorMod(kept.get(at), PERIODIC) : kept.get(at))
                .toArray();
    }

    private LocalMesh fetchMesh(int[] all) {
        Directory rows = new Directory(comm, slice.cellSlices(), all);
        int[] corners = rows.fetch(slice.cells(), slice.corners());
        IntIntHashMap local = new IntIntHashMap();
        IntArrayList vertices = new IntArrayList();
        for (int at = 0; at < corners.length; at++) {
            if (local.putIfAbsent(corners[at], vertices.size())) {
                vertices.add(corners[at]);
            }
            corners[at] = local.get(corners[at]);
        }
        double[] coordinates =
                new Directory(comm, slice.vertices(), vertices.toArray()).fetch(slice.coordinates(), slice.dimension());
        return new LocalMesh(
                new SimplexMesh(
                        slice.dimension(),
                        coordinates,
                        corners,
                        rows.fetch(slice.facetLabels(), slice.corners()),
                        slice.groups()),
                vertices.size(),
                vertices.toArray());
    }
}
