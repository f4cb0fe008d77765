package org.pentaflow.core.carve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.PeriodicPair;
import org.pentaflow.core.mesh.SimplexMesh;

/**
 * Refuses, before a run, the places of moving bodies that would stop it half way. It carves the whole mesh only when a look at a few
 * vertices leaves doubt, so it can try the end of every slab.
 */
public final class Rehearsal {
    /** A body changes no vertex that is more edges away than this, unless it shuts a pocket. */
    private static final int INFLUENCE = 3;

    private final Footprints footprints;
    private final SimplexMesh mesh;
    private final int n;

    /** The vertices on periodic sides, and those near them. */
    private final int[] onSides;

    private final int[] nearSides;

    /** The vertices round one inner vertex that was far from the bodies when last seen. */
    private int[] witnesses = new int[0];

    public Rehearsal(SimplexMesh mesh, MovingBodies bodies, List<PeriodicPair> periodic) {
        this.mesh = mesh;
        n = mesh.dimension();
        footprints = new Footprints(Ensemble.ALONE, Halo.NONE, LocalMesh.whole(mesh), bodies);
        onSides = periodic.stream()
                .flatMap(pair -> Stream.of(pair.from(), pair.to()))
                .flatMapToInt(side ->
                        IntStream.of(PeriodicPair.facets(mesh.cells(), mesh.facetLabels(), mesh.corners(), side)))
                .distinct()
                .toArray();
        nearSides = around(IntStream.of(onSides));
    }

    public void tryAt(double time) {
        if (witnesses.length > 0 && areFree(witnesses, time) && areFree(nearSides, time)) {
            return;
        }
        Footprint footprint = footprints.at(time);
        int[] sides = footprint.sides();
        if (IntStream.of(sides).noneMatch(side -> side == Crossings.OUTSIDE)) {
            throw nothingLeft(time);
        }
        for (int vertex : onSides) {
            for (int other : footprints.stars.neighbours(vertex)) {
                if (sides[other] != Crossings.OUTSIDE) {
                    throw nearPeriodicSide(
                            footprints.bodies.shapes().get(footprint.bodyOf()[other]),
                            Places.describe(mesh.coordinates(), vertex * n, n, time));
                }
            }
        }
        witnesses = IntStream.range(0, sides.length)
                .filter(vertex -> sides[vertex] == Crossings.OUTSIDE && footprints.stars.depths[vertex] == 0)
                .mapToObj(vertex -> around(IntStream.of(vertex)))
                .filter(ring -> IntStream.of(ring).allMatch(vertex -> sides[vertex] == Crossings.OUTSIDE))
                .findFirst()
                .orElse(new int[0]);
    }

    /** @param covered the vertices in this one body, in order */
    public Travel travel(MovingBodies body, int[] covered, double time) {
        BitSet inside = new BitSet();
        IntStream.of(covered).forEach(inside::set);
        BitSet cut = new BitSet();
        IntStream.of(covered)
                .filter(vertex -> footprints.stars.differs(vertex, inside::get))
                .flatMap(vertex -> IntStream.of(footprints.stars.cellsAt(vertex)))
                .forEach(cut::set);
        return Travel.of(mesh, cut.stream(), body, vertex -> inside.get(vertex) ? 0 : Body.NONE, time);
    }

    public static InputException nothingLeft(double time) {
        return new InputException(
                "body: at t = " + Places.number(time)
                        + " the bodies leave only gaps of under two cells, which close, so nothing is left of the mesh; refine it there");
    }

    static InputException nearPeriodicSide(Body body, String place) {
        return new InputException("body." + body.name() + ": it comes within a cell of a periodic side at " + place
                + "; a body may not cross one");
    }

    private boolean areFree(int[] vertices, double time) {
        double[] points = new double[vertices.length * n];
        Arrays.setAll(points, at -> footprints.judged[vertices[at / n] * n + at % n]);
        return IntStream.of(footprints.bodies.cover(points, n, time)).allMatch(body -> body == Body.NONE);
    }

    private int[] around(IntStream centres) {
        int[] vertices = centres.toArray();
        for (int layer = 0; layer < INFLUENCE; layer++) {
            vertices = IntStream.of(vertices)
                    .flatMap(vertex -> IntStream.of(footprints.stars.neighbours(vertex)))
                    .distinct()
                    .toArray();
        }
        return vertices;
    }
}
