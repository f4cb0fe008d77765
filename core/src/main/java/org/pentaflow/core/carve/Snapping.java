package org.pentaflow.core.carve;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;

/** Moves the vertices that are near the surface onto it, so that the cut leaves no slivers. */
final class Snapping {
    /** A vertex moves by at most this share of an edge. */
    private static final double REACH = 0.35;

    /** One that may not move counts as on the surface within this share. */
    private static final double NEAR = 0.05;

    /** The share of its measure that a cell must keep. */
    private static final double LEAST_MEASURE = 0.3;

    /** The sine of the largest angle between a move and a facet of the boundary. */
    private static final double ALONG_WALL = 0.2;

    private record Move(Crossings.Root root, int vertex, int toward, double share) {
        static Move of(Crossings.Root root) {
            return root.share() < 0.5
                    ? new Move(root, root.outer(), root.inner(), root.share())
                    : new Move(root, root.inner(), root.outer(), 1 - root.share());
        }
    }

    private final SimplexMesh mesh;
    private final Crossings crossings;
    private final double[] moved;
    private final Simplex simplex;
    private final Map<Integer, IntArrayList> cellsAt = new HashMap<>();

    private Snapping(SimplexMesh mesh, Crossings crossings) {
        this.mesh = mesh;
        this.crossings = crossings;
        moved = mesh.coordinates().clone();
        simplex = new Simplex(mesh.dimension());
    }

    /** Returns the new coordinates, and changes the sides of the vertices that are now on the surface. */
    static double[] apply(SimplexMesh mesh, Crossings crossings) {
        return new Snapping(mesh, crossings).run();
    }

    private double[] run() {
        List<Move> moves = crossings.roots.stream()
                .map(Move::of)
                .filter(move -> move.share < REACH)
                .sorted(Comparator.comparingDouble(Move::share))
                .toList();
        moves.forEach(move -> cellsAt.put(move.vertex, new IntArrayList()));
        for (int at = 0; at < mesh.cells().length; at++) {
            IntArrayList cells = cellsAt.get(mesh.cells()[at]);
            if (cells != null) {
                cells.add(at / mesh.corners());
            }
        }
        for (Move move : moves) {
            if (crossings.stands(move.root)
                    && staysInItsFacets(mesh, cellsOf(move), move.vertex, move.toward)
                    && tryToMove(move)) {
                putOnSurface(move);
            }
        }
        for (Move move : moves) {
            if (crossings.stands(move.root) && move.share < NEAR) {
                putOnSurface(move);
            }
        }
        return moved;
    }

    private void putOnSurface(Move move) {
        crossings.sides[move.vertex] = Crossings.ON;
        crossings.bodyOf[move.vertex] = move.root.body();
    }

    private int[] cellsOf(Move move) {
        return Objects.requireNonNull(cellsAt.get(move.vertex)).toArray();
    }

    /** The edge must lie in every patch that the vertex does, and nearly in each of their facets there. */
    static boolean staysInItsFacets(SimplexMesh mesh, int[] cells, int vertex, int toward) {
        Set<Integer> ofVertex = new HashSet<>();
        Set<Integer> ofEdge = new HashSet<>();
        for (int cell : cells) {
            for (int facet = 0; facet < mesh.corners(); facet++) {
                int label = mesh.facetLabel(cell, facet);
                if (label != 0 && holds(mesh, cell, facet, vertex)) {
                    if (sineToFacet(mesh, vertex, toward, cell, facet) > ALONG_WALL) {
                        return false;
                    }
                    ofVertex.add(label);
                    if (holds(mesh, cell, facet, toward)) {
                        ofEdge.add(label);
                    }
                }
            }
        }
        return ofEdge.equals(ofVertex);
    }

    private static boolean holds(SimplexMesh mesh, int cell, int facet, int vertex) {
        for (int a = 0; a < mesh.corners(); a++) {
            if (a != facet && mesh.vertex(cell, a) == vertex) {
                return true;
            }
        }
        return false;
    }

    private static double sineToFacet(SimplexMesh mesh, int vertex, int toward, int cell, int facet) {
        int d = mesh.dimension();
        Simplex simplex = new Simplex(d).load(mesh, cell);
        double product = 0;
        double edgeSquared = 0;
        double normalSquared = 0;
        for (int i = 0; i < d; i++) {
            double edge = mesh.coordinates()[toward * d + i] - mesh.coordinates()[vertex * d + i];
            double normal = simplex.gradient(facet, i);
            product += edge * normal;
            edgeSquared += edge * edge;
            normalSquared += normal * normal;
        }
        return Math.abs(product) / Math.sqrt(edgeSquared * normalSquared);
    }

    private boolean tryToMove(Move move) {
        int d = mesh.dimension();
        System.arraycopy(crossings.between(move.vertex, move.toward, move.share), 0, moved, move.vertex * d, d);
        for (int cell : cellsOf(move)) {
            double before = simplex.load(mesh, cell).signedMeasure();
            if (simplex.load(moved, mesh.cells(), cell * (d + 1)).signedMeasure() / before < LEAST_MEASURE) {
                System.arraycopy(mesh.coordinates(), move.vertex * d, moved, move.vertex * d, d);
                return false;
            }
        }
        return true;
    }
}
