package org.pentaflow.core.carve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.refine.Edges;

/** Where the bodies' surface passes through a mesh: on which side each vertex lies, and where edges are crossed. */
final class Crossings {
    static final int INSIDE = -1;
    static final int ON = 0;
    static final int OUTSIDE = 1;

    /** A vertex is judged this share of the way to each of its cells' centres, so round-off decides nothing. */
    static final double NUDGE = 1e-4;

    /** @param share of the edge, from its outer end to the surface */
    record Root(int outer, int inner, double share, int body) {}

    final int[] sides;

    /** For a vertex inside or on a body, which. */
    final int[] bodyOf;

    /** In the order of their edges. */
    final List<Root> roots = new ArrayList<>();

    private final SimplexMesh mesh;
    private final BodySearch bodies;

    Crossings(SimplexMesh mesh, BodySearch bodies) {
        this.mesh = mesh;
        this.bodies = bodies;
        sides = new int[mesh.vertexCount()];
        bodyOf = new int[sides.length];
        findSides();
        int[] ends = new Edges(mesh.cells(), mesh.corners(), this::isCrossed).ends();
        for (int at = 0; at < ends.length; at += 2) {
            if (sides[ends[at]] * sides[ends[at + 1]] < 0) {
                int outer = sides[ends[at]] == OUTSIDE ? 0 : 1;
                roots.add(bisect(ends[at + outer], ends[at + 1 - outer]));
            }
        }
    }

    /** Whether neither end has been put on the surface since. */
    boolean stands(Root root) {
        return sides[root.outer] == OUTSIDE && sides[root.inner] == INSIDE;
    }

    double[] between(int from, int to, double share) {
        return Body.between(pointOf(from), pointOf(to), share);
    }

    boolean isCrossed(int cell) {
        int least = 0;
        int most = 0;
        for (int a = 0; a < mesh.corners(); a++) {
            least = Math.min(least, sides[mesh.vertex(cell, a)]);
            most = Math.max(most, sides[mesh.vertex(cell, a)]);
        }
        return least * most < 0;
    }

    static double[] centre(double[] coordinates, int d, int[] vertices, int first) {
        double[] centre = new double[d];
        for (int k = 0; k < (d + 1) * d; k++) {
            centre[k % d] += coordinates[vertices[first + k / d] * d + k % d] / (d + 1);
        }
        return centre;
    }

    private void findSides() {
        int d = mesh.dimension();
        double[] x = mesh.coordinates();
        BitSet outside = new BitSet();
        Arrays.fill(bodyOf, Body.NONE);
        double[] point = new double[d];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double[] centre = centre(x, d, mesh.cells(), cell * (d + 1));
            for (int a = 0; a <= d; a++) {
                int vertex = mesh.vertex(cell, a);
                Arrays.setAll(point, i -> x[vertex * d + i] + NUDGE * (centre[i] - x[vertex * d + i]));
                int body = bodies.at(point);
                if (body == Body.NONE) {
                    outside.set(vertex);
                } else {
                    bodyOf[vertex] = body;
                }
            }
        }
        Arrays.setAll(sides, vertex -> bodyOf[vertex] == Body.NONE ? OUTSIDE : outside.get(vertex) ? ON : INSIDE);
    }

    private Root bisect(int outer, int inner) {
        BodySearch.Hit hit = bodies.hit(pointOf(outer), pointOf(inner), bodyOf[inner]);
        return new Root(outer, inner, hit.share(), hit.body());
    }

    private double[] pointOf(int vertex) {
        return Arrays.copyOfRange(mesh.coordinates(), vertex * mesh.dimension(), (vertex + 1) * mesh.dimension());
    }
}
