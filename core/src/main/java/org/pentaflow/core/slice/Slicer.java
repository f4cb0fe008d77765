package org.pentaflow.core.slice;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.SimplexMesh;

/**
 * Cuts the cells that a rank owns. The edges from a cell's vertices below the plane to those above form a grid of cut
 * points. Each monotone path through it, with the vertices on the plane, is one simplex. Both sides are sorted by global
 * number, so neighbouring cells conform.
 */
public final class Slicer {
    private final LocalMesh local;
    private final SimplexMesh mesh;
    private final double[] distances;
    /** Corners of the present cell. */
    private final IntArrayList below = new IntArrayList();

    private final IntArrayList above = new IntArrayList();
    /** The points of the simplex being built, each as two corners. */
    private final IntArrayList path = new IntArrayList();

    private final LongIntHashMap pointOfEdge = new LongIntHashMap();
    private final IntArrayList ends = new IntArrayList();
    private final DoubleArrayList shares = new DoubleArrayList();
    private final IntArrayList cells = new IntArrayList();
    private final IntArrayList labels = new IntArrayList();
    private final IntArrayList parents = new IntArrayList();

    private Slicer(LocalMesh local, Hyperplane plane) {
        this.local = local;
        mesh = local.mesh();
        distances = new double[mesh.vertexCount()];
        Arrays.setAll(distances, vertex -> plane.distance(mesh.coordinates(), vertex * mesh.dimension()));
    }

    /** The section's facets inherit their labels, except where the plane holds a ridge of the mesh. */
    public static Section cut(LocalMesh local, Hyperplane plane, IntPredicate cells) {
        Slicer slicer = new Slicer(local, plane);
        SimplexMesh mesh = local.mesh();
        IntStream.range(0, mesh.cellCount()).filter(cells).forEach(slicer::cutCell);
        int[] ends = slicer.ends.toArray();
        double[] shares = slicer.shares.toArray();
        double[] points = plane.project(Section.interpolate(ends, shares, mesh.coordinates(), mesh.dimension()));
        return new Section(
                new SimplexMesh(
                        mesh.dimension() - 1, points, slicer.cells.toArray(), slicer.labels.toArray(), mesh.groups()),
                ends,
                shares,
                slicer.parents.toArray());
    }

    public static Section cut(SimplexMesh whole, Hyperplane plane) {
        return cut(LocalMesh.whole(whole), plane, cell -> true);
    }

    private void cutCell(int cell) {
        below.clear();
        above.clear();
        path.clear();
        for (int a = 0; a < mesh.corners(); a++) {
            double distance = distances[mesh.vertex(cell, a)];
            if (distance == 0) {
                path.add(a, a);
            } else {
                insertSorted(distance < 0 ? below : above, cell, a);
            }
        }
        if (!below.isEmpty() && !above.isEmpty()) {
            walk(cell, 0, 0);
        } else if (below.size() == 1 || (above.size() == 1 && mesh.facetLabel(cell, above.get(0)) > 0)) {
            emit(cell); // a facet in the plane comes from the cell below it, if there is one
        }
    }

    private void insertSorted(IntArrayList corners, int cell, int corner) {
        int[] numbers = local.globalVertices();
        int at = corners.size();
        while (at > 0 && numbers[mesh.vertex(cell, corners.get(at - 1))] > numbers[mesh.vertex(cell, corner)]) {
            at--;
        }
        corners.insert(at, corner);
    }

    private void walk(int cell, int i, int j) {
        path.add(below.get(i), above.get(j));
        if (i + 1 < below.size()) {
            walk(cell, i + 1, j);
        }
        if (j + 1 < above.size()) {
            walk(cell, i, j + 1);
        }
        if (path.size() == 2 * mesh.dimension()) {
            emit(cell);
        }
        path.elementsCount -= 2;
    }

    private void emit(int cell) {
        parents.add(cell);
        for (int point = 0; point < mesh.dimension(); point++) {
            cells.add(pointOn(mesh.vertex(cell, path.get(2 * point)), mesh.vertex(cell, path.get(2 * point + 1))));
            // The facet opposite this point lies in the parent's facet opposite a corner that no other point uses.
            int unused = (1 << mesh.corners()) - 1;
            for (int k = 0; k < path.size(); k++) {
                unused &= k / 2 == point ? -1 : ~(1 << path.get(k));
            }
            labels.add(
                    Integer.bitCount(unused) == 1 ? mesh.facetLabel(cell, Integer.numberOfTrailingZeros(unused)) : 0);
        }
    }

    private int pointOn(int from, int to) {
        long edge = (long) from << 32 | to;
        if (!pointOfEdge.containsKey(edge)) {
            pointOfEdge.put(edge, shares.size());
            ends.add(from, to);
            shares.add(from == to ? 0 : distances[from] / (distances[from] - distances[to]));
        }
        return pointOfEdge.get(edge);
    }
}
