package org.pentaflow.core.carve;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.SimplexMesh;

/** What lies round each owned vertex of a rank's mesh. The constructor is collective. */
final class Stars {
    /** A vertex on the boundary with no neighbour inside, as in a corner. */
    static final int REMOTE = 2;

    /** For each vertex, ghosts included: 0 inside, 1 on the boundary, or {@link #REMOTE}. */
    final int[] depths;

    /** Whether it lies on a periodic side; ghosts included. */
    final boolean[] periodic;

    private final SimplexMesh mesh;
    private final BlockGraph edges;
    private final int[] firstCell;
    private final int[] cells;

    Stars(LocalMesh local, Halo halo) {
        mesh = local.mesh();
        int owned = local.ownedVertices();
        edges = BlockGraph.ofElements(mesh.cells(), mesh.corners(), owned);
        firstCell = new int[owned + 1];
        IntStream.of(mesh.cells()).filter(vertex -> vertex < owned).forEach(vertex -> firstCell[vertex + 1]++);
        Arrays.parallelPrefix(firstCell, Integer::sum);
        cells = new int[firstCell[owned]];
        int[] next = firstCell.clone();
        double[] depth = new double[mesh.vertexCount()];
        double[] joined = new double[depth.length];
        for (int at = 0; at < mesh.cells().length; at++) {
            if (mesh.cells()[at] < owned) {
                cells[next[mesh.cells()[at]]++] = at / mesh.corners();
            }
            int label = mesh.facetLabels()[at];
            for (int step = 1; label != 0 && step < mesh.corners(); step++) {
                int vertex = local.masters()[mesh.vertex(at / mesh.corners(), (at + step) % mesh.corners())];
                depth[vertex] = label > 0 ? 1 : depth[vertex];
                joined[vertex] += mesh.groups().shiftOf(label).length;
            }
        }
        halo.update(depth, 1);
        for (int vertex = 0; vertex < owned; vertex++) {
            depth[vertex] =
                    IntStream.of(neighbours(vertex)).allMatch(other -> depth[other] > 0) ? REMOTE : depth[vertex];
        }
        halo.update(depth, 1);
        halo.update(joined, 1);
        depths = DoubleStream.of(depth).mapToInt(value -> (int) value).toArray();
        periodic = new boolean[joined.length];
        IntStream.range(0, joined.length).forEach(vertex -> periodic[vertex] = joined[vertex] > 0);
    }

    /** The vertex itself is among them. */
    int[] neighbours(int vertex) {
        return Arrays.copyOfRange(edges.columns(), edges.rowStart()[vertex], edges.rowStart()[vertex + 1]);
    }

    /** Whether a neighbour has another value. */
    boolean differs(int vertex, IntPredicate value) {
        for (int at = edges.rowStart()[vertex]; at < edges.rowStart()[vertex + 1]; at++) {
            if (value.test(edges.columns()[at]) != value.test(vertex)) {
                return true;
            }
        }
        return false;
    }

    int[] cellsAt(int vertex) {
        return Arrays.copyOfRange(cells, firstCell[vertex], firstCell[vertex + 1]);
    }

    /** The vertices, with owned ones on the boundary a little way inside: a body may be flush with a wall. */
    double[] nudged() {
        int n = mesh.dimension();
        double[] x = mesh.coordinates();
        double[] points = x.clone();
        for (int vertex = 0; vertex < edges.rows(); vertex++) {
            int[] around = depths[vertex] > 0 ? cellsAt(vertex) : new int[0];
            for (int cell : around) {
                double[] centre = Crossings.centre(x, n, mesh.cells(), cell * (n + 1));
                for (int i = 0; i < n; i++) {
                    points[vertex * n + i] += Crossings.NUDGE * (centre[i] - x[vertex * n + i]) / around.length;
                }
            }
        }
        return points;
    }
}
