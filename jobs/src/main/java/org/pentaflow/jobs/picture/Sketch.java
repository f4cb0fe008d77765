package org.pentaflow.jobs.picture;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.MeshShares;
import org.pentaflow.core.mesh.SimplexMesh;

/**
 * A mesh of one or two dimensions with no more points than a picture needs. Points are merged where they lie closest, so a
 * fine region stays finer than the rest. The outline keeps all of its points, unless they are over half of those allowed.
 *
 * @param sources for each point, the vertex of the mesh that stands for it
 * @param outline pairs of points: the boundary's edges, or in 1D the cells
 */
public record Sketch(int[] sources, int[] triangles, int[] outline) {
    public static Sketch of(SimplexMesh mesh, int mostPoints) {
        int[] welded = weld(mesh);
        int[] cells = renamed(mesh.cells(), welded);
        int[] edges = mesh.dimension() == 1 ? mesh.cells() : boundary(cells);
        int[] leaders = IntStream.range(0, mesh.vertexCount()).toArray();
        if (leaders.length > mostPoints) {
            BitSet onEdge = new BitSet();
            IntStream.of(edges).forEach(onEdge::set);
            boolean keepsOutline = onEdge.cardinality() <= mostPoints / 2;
            merge(
                    mesh,
                    IntStream.of(leaders)
                            .filter(vertex -> welded[vertex] == vertex && !(keepsOutline && onEdge.get(vertex)))
                            .toArray(),
                    mostPoints - (keepsOutline ? onEdge.cardinality() : 0),
                    onEdge,
                    leaders);
            followTheMesh(cells, mesh.dimension() + 1, leaders);
            Arrays.setAll(leaders, vertex -> leaders[welded[vertex]]);
        }
        int[] sources = IntStream.range(0, leaders.length)
                .filter(vertex -> leaders[vertex] == vertex)
                .toArray();
        int[] points = IntStream.of(leaders)
                .map(leader -> Arrays.binarySearch(sources, leader))
                .toArray();
        return new Sketch(
                sources,
                mesh.dimension() == 1 ? new int[0] : whole(renamed(mesh.cells(), points), 3),
                whole(renamed(edges, points), 2));
    }

    /** For each vertex, the first at its place; the cells of a DG result share none. */
    private static int[] weld(SimplexMesh mesh) {
        int d = mesh.dimension();
        Bounds bounds = Bounds.of(mesh.coordinates(), d);
        LongIntHashMap first = new LongIntHashMap();
        int[] welded = new int[mesh.vertexCount()];
        for (int vertex = 0; vertex < welded.length; vertex++) {
            long key = 0;
            for (int axis = 0; axis < d; axis++) {
                // The scale is odd, so that round coordinates do not lie on the grid's borders.
                key = key << 32
                        | Math.round((mesh.coordinates()[vertex * d + axis] - bounds.low()[axis])
                                / bounds.extent(axis)
                                * Math.PI
                                * 1e9);
            }
            first.putIfAbsent(key, vertex);
            welded[vertex] = first.get(key);
        }
        return welded;
    }

    private static int[] boundary(int[] triangles) {
        LongHashSet open = new LongHashSet();
        for (int at = 0; at < triangles.length; at++) {
            int other = triangles[nextCorner(at, 3)];
            long edge = (long) Math.min(triangles[at], other) << 32 | Math.max(triangles[at], other);
            if (!open.add(edge)) {
                open.remove(edge);
            }
        }
        return LongStream.of(open.toArray())
                .sorted()
                .boxed()
                .flatMapToInt(edge -> IntStream.of((int) (edge >> 32), edge.intValue()))
                .toArray();
    }

    /** Halves the vertices along their longer side until each part is to be one point. One on the boundary leads its part. */
    private static void merge(SimplexMesh mesh, int[] vertices, int parts, BitSet onEdge, int[] leaders) {
        if (vertices.length <= parts) {
            return;
        }
        if (parts == 1) {
            int[] outer = IntStream.of(vertices).filter(onEdge::get).toArray();
            int leader = central(mesh, outer.length > 0 ? outer : vertices);
            IntStream.of(vertices).forEach(vertex -> leaders[vertex] = leader);
            return;
        }
        int[] sorted = MeshShares.alongLongestSide(mesh, vertices);
        int cut = (int) ((long) sorted.length * (parts / 2) / parts);
        merge(mesh, Arrays.copyOf(sorted, cut), parts / 2, onEdge, leaders);
        merge(mesh, Arrays.copyOfRange(sorted, cut, sorted.length), parts - parts / 2, onEdge, leaders);
    }

    /**
     * A part may span a thin body. So each leader first claims what it reaches along the edges within its part, and the
     * vertices that are left then go to a neighbouring part.
     */
    private static void followTheMesh(int[] cells, int corners, int[] leaders) {
        BitSet joined = new BitSet();
        IntStream.of(leaders).forEach(joined::set);
        spread(cells, corners, leaders, joined, false);
        spread(cells, corners, leaders, joined, true);
    }

    /** Joined vertices hand their leaders on along the edges, until no more can join. */
    private static void spread(int[] cells, int corners, int[] leaders, BitSet joined, boolean mayChangePart) {
        int before;
        do {
            before = joined.cardinality();
            for (int at = 0; at < cells.length; at++) {
                int one = cells[at];
                int other = cells[nextCorner(at, corners)];
                if (joined.get(one) != joined.get(other) && (mayChangePart || leaders[one] == leaders[other])) {
                    int member = joined.get(one) ? one : other;
                    int newcomer = joined.get(one) ? other : one;
                    leaders[newcomer] = leaders[member];
                    joined.set(newcomer);
                }
            }
        } while (joined.cardinality() > before);
    }

    /** In a list of the cells' corners, the place of the corner that follows this one round its cell. */
    private static int nextCorner(int at, int corners) {
        return at % corners == corners - 1 ? at + 1 - corners : at + 1;
    }

    private static int central(SimplexMesh mesh, int[] vertices) {
        int d = mesh.dimension();
        double[] centre = new double[d];
        for (int at = 0; at < vertices.length * d; at++) {
            centre[at % d] += mesh.coordinates()[vertices[at / d] * d + at % d] / vertices.length;
        }
        int nearest = vertices[0];
        double least = Double.POSITIVE_INFINITY;
        for (int vertex : vertices) {
            double distance = Math.abs(mesh.coordinates()[vertex * d] - centre[0])
                    + Math.abs(mesh.coordinates()[vertex * d + d - 1] - centre[d - 1]);
            nearest = distance < least ? vertex : nearest;
            least = Math.min(least, distance);
        }
        return nearest;
    }

    private static int[] renamed(int[] vertices, int[] names) {
        int[] renamed = new int[vertices.length];
        Arrays.setAll(renamed, at -> names[vertices[at]]);
        return renamed;
    }

    /** Without those of which two corners have merged. */
    private static int[] whole(int[] simplices, int corners) {
        IntArrayList kept = new IntArrayList();
        for (int at = 0; at < simplices.length; at += corners) {
            int last = simplices[at + corners - 1];
            if (simplices[at] != simplices[at + 1]
                    && (corners == 2 || (last != simplices[at] && last != simplices[at + 1]))) {
                kept.add(simplices, at, corners);
            }
        }
        return kept.toArray();
    }
}
