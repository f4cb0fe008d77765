package org.pentaflow.core.carve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;

/** Finds {@link Footprint}s on a rank's mesh. Each vertex is judged by its own cells alone, so the ranks do not matter. Collective. */
final class Footprints {
    /**
     * A move may change the barycentric coordinates of the other corners by this much in all, in each of the vertex's cells; and
     * those of all corners by that. Their sum is below 1, so no element inverts, however its nodes move between two levels.
     */
    private static final double REACH = 0.32;

    private static final double WHOLE_REACH = 0.66;

    /** A vertex that may not move counts as on the surface within this share of an edge. No cut is nearer to a node. */
    static final double NEAR = 0.05;

    /** A row of the table that the ranks exchange: the side, the body and the displacement. */
    private static final int BODY = 1;

    private static final int SHIFT = 2;

    private record Root(int toward, double share, int body) {}

    final Stars stars;
    final LocalMesh local;
    final MovingBodies bodies;
    final Ensemble ranks;
    final Halo halo;
    private final SimplexMesh mesh;
    private final int n;
    private final int width;

    /** Where each vertex is held against the bodies. */
    final double[] judged;

    private final Simplex simplex;

    /** @param halo that of the mesh's vertices */
    Footprints(Ensemble ranks, Halo halo, LocalMesh local, MovingBodies bodies) {
        this.ranks = ranks;
        this.halo = halo;
        this.local = local;
        this.bodies = bodies;
        mesh = local.mesh();
        n = mesh.dimension();
        width = SHIFT + n;
        stars = new Stars(local, halo);
        judged = stars.nudged();
        halo.update(judged, n);
        simplex = new Simplex(n);
    }

    Footprint at(double time) {
        int[] covered = ranks.agreeing(() -> bodies.cover(judged, n, time));
        double[] rows = new double[covered.length * width];
        ranks.agreeing(() -> {
            for (int vertex = 0; vertex < local.ownedVertices(); vertex++) {
                rows[vertex * width] = covered[vertex] == Body.NONE ? Crossings.OUTSIDE : Crossings.INSIDE;
                rows[vertex * width + BODY] = covered[vertex];
                if (stars.differs(vertex, other -> covered[other] == Body.NONE)) {
                    snap(vertex, covered, time, rows);
                }
            }
        });
        halo.update(rows, width);
        int[] sides = new int[covered.length];
        int[] bodyOf = new int[covered.length];
        double[] coordinates = new double[covered.length * n];
        Arrays.setAll(sides, vertex -> (int) rows[vertex * width]);
        Arrays.setAll(bodyOf, vertex -> (int) rows[vertex * width + BODY]);
        Arrays.setAll(coordinates, at -> mesh.coordinates()[at] + rows[at / n * width + SHIFT + at % n]);
        new Closing(ranks, halo, stars, local.ownedVertices(), sides, bodyOf).run();
        return new Footprint(time, sides, bodyOf, coordinates);
    }

    /**
     * Moves a vertex to the nearest crossing of one of its edges that is within its reach. One on the boundary that may not move
     * counts as on the surface all the same: the film that it would leave is squeezed too hard.
     */
    private void snap(int vertex, int[] covered, double time, double[] rows) {
        List<Root> roots = new ArrayList<>();
        double[] own = MovingBodies.pointAt(judged, vertex, n, time);
        boolean outside = covered[vertex] == Body.NONE;
        for (int other : stars.neighbours(vertex)) {
            if ((covered[other] == Body.NONE) != outside) {
                double[] end = Body.between(own, MovingBodies.pointAt(judged, other, n, time), REACH);
                int atEnd = bodies.search().at(end);
                if ((atEnd == Body.NONE) != outside) {
                    BodySearch.Hit hit = outside
                            ? bodies.search().hit(own, end, atEnd)
                            : bodies.search().hit(end, own, covered[vertex]);
                    roots.add(new Root(other, REACH * (outside ? hit.share() : 1 - hit.share()), hit.body()));
                }
            }
        }
        roots.sort(
                Comparator.comparingDouble(Root::share).thenComparingInt(root -> local.globalVertices()[root.toward]));
        Optional<Root> move =
                roots.stream().filter(root -> mayMove(vertex, root)).findFirst();
        move.ifPresent(root -> System.arraycopy(shift(vertex, root), 0, rows, vertex * width + SHIFT, n));
        move.or(() -> roots.stream()
                        .filter(root -> root.share < NEAR || stars.depths[vertex] > 0)
                        .findFirst())
                .ifPresent(root -> {
                    rows[vertex * width] = Crossings.ON;
                    rows[vertex * width + BODY] = root.body;
                });
    }

    private double[] shift(int vertex, Root root) {
        double[] shift = new double[n];
        Arrays.setAll(
                shift,
                i -> root.share * (mesh.coordinates()[root.toward * n + i] - mesh.coordinates()[vertex * n + i]));
        return shift;
    }

    private boolean mayMove(int vertex, Root root) {
        double[] shift = shift(vertex, root);
        int[] cells = stars.cellsAt(vertex);
        for (int cell : cells) {
            simplex.load(mesh, cell);
            double others = 0;
            double whole = 0;
            for (int a = 0; a <= n; a++) {
                double change = 0;
                for (int i = 0; i < n; i++) {
                    change += simplex.gradient(a, i) * shift[i];
                }
                whole += Math.abs(change);
                others += mesh.vertex(cell, a) == vertex ? 0 : Math.abs(change);
            }
            if (others > REACH || whole > WHOLE_REACH) {
                return false;
            }
        }
        return Snapping.staysInItsFacets(mesh, cells, vertex, root.toward);
    }
}
