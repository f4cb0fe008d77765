package org.pentaflow.core.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Meeting;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Simplex;

/**
 * The curves that the boundary of a mesh implies. A boundary edge becomes a cubic, which leaves each end at an angle to the chord. The sine of
 * that angle, as a vector across the chord, is the end's lift. A crease is a sharp edge in 3D, or any boundary edge in 2D; it takes its lifts
 * from the circle through three of its vertices. Any other edge takes them from the surface's normals.
 *
 * <p>An edge bends only as far as both ends agree. So a flat face stays flat, however slight the kink at which it ends. All is collective.
 */
final class WallCurves {
    /** Facets that meet at more than twice this angle form a sharp edge or corner. So a circle needs ten edges. */
    private static final double HALF_SHARP = Math.toRadians(19);

    /** One end's lift may be this many times the other's. */
    private static final double MOST_RATIO = 3;

    private static final double LARGEST_LIFT = 0.5;
    private static final double ROUND_OFF = 1e-8;

    /** A vertex's row: its creases' count, lengths and directions; its facets' count, unit normals and weighted normals. */
    private static final int CREASES = 0;

    private static final int LENGTHS = 1;
    private static final int DIRECTIONS = 2;
    private static final int FACETS = 5;
    private static final int UNIT_NORMALS = 6;
    private static final int NORMALS = 9;
    private static final int WIDTH = 12;

    /** An edge of a boundary facet, in one direction. The facet lies opposite a corner of the root. */
    record Side(int root, int facet, int from, int to) {}

    /** The two directions of an edge follow each other. */
    final List<Side> sides = new ArrayList<>();

    private final Roots roots;
    private final int d;

    /** For each side: the facets at its edge, and the sum of their unit normals. */
    private final double[] edges;

    /** For each side, the row of the vertex that it starts from. */
    private final double[] starts;

    private final Meeting atStarts;

    WallCurves(Ensemble ranks, Roots roots) {
        this.roots = roots;
        d = roots.dimension();
        for (int facet = 0; facet < roots.count() * (d + 1); facet++) {
            int root = facet / (d + 1);
            int opposite = facet % (d + 1);
            for (int edge = 0; roots.label(root, opposite) > 0 && edge < Roots.edges(d); edge++) {
                int[] ends = Roots.EDGES[edge];
                if (ends[0] != opposite && ends[1] != opposite) {
                    sides.add(new Side(root, opposite, ends[0], ends[1]));
                    sides.add(new Side(root, opposite, ends[1], ends[0]));
                }
            }
        }
        double[] normals = new double[4 * sides.size()];
        for (int k = 0; k < sides.size(); k++) {
            normals[4 * k] = 0.5;
            add(normals, 4 * k + 1, 0.5, normalOf(sides.get(k)));
        }
        edges = ranks.meet(sides.stream()
                        .mapToLong(side -> roots.edgeKey(side.root, side.from, side.to))
                        .toArray())
                .sum(normals, 4);
        atStarts = ranks.meet(sides.stream()
                .mapToLong(side -> Vertices.keyOf(roots.master(side.root, side.from)))
                .toArray());
        starts = atStarts.sum(vertexRows(), WIDTH);
    }

    boolean isCrease(int side) {
        return Math.round(edges[4 * side]) != 2 || Vectors.length(edges, 4 * side + 1, d) < 2 * Math.cos(HALF_SHARP);
    }

    /** Sets the bulges of the sides in their own roots. */
    void bend() {
        List<Optional<double[]>> lifts =
                IntStream.range(0, sides.size()).mapToObj(this::liftOf).toList();
        // An edge that ends in a corner copies its other end's lift, if a second edge shows that the wall is round
        // there.
        double[] isRound = atStarts.max(
                IntStream.range(0, sides.size())
                        .mapToDouble(k -> lifts.get(k).isPresent()
                                        && lifts.get(k ^ 1).isPresent()
                                        && agree(
                                                lifts.get(k).orElseThrow(),
                                                lifts.get(k ^ 1).orElseThrow())
                                ? 1
                                : 0)
                        .toArray(),
                1);
        for (int k = 0; k < sides.size(); k++) {
            Optional<double[]> own = lifts.get(k);
            Optional<double[]> other = lifts.get(k ^ 1);
            boolean copies = own.isPresent() ? isRound[k] > 0 : (other.isPresent() && isRound[k ^ 1] > 0);
            if ((own.isPresent() && other.isPresent()) ? agree(own.get(), other.get()) : copies) {
                setBulge(
                        sides.get(k),
                        own.or(() -> other).orElseThrow(),
                        other.or(() -> own).orElseThrow());
            }
        }
    }

    private boolean agree(double[] one, double[] other) {
        return Vectors.dot(one, other, d) > 0
                && Math.min(Vectors.length(one, 0, d), Vectors.length(other, 0, d)) > ROUND_OFF;
    }

    /** The tangent is 1 / cos²(α / 2) times as long as the chord, which puts the midpoint of an arc on its circle. */
    private void setBulge(Side side, double[] lift, double[] otherLift) {
        double sine = Math.min(
                LARGEST_LIFT, Math.min(Vectors.length(lift, 0, d), MOST_RATIO * Vectors.length(otherLift, 0, d)));
        double cosine = Math.sqrt(1 - sine * sine);
        double[] chord = roots.chord(side.root, side.from, side.to);
        int at = roots.bulgeAt(side.root, side.from, side.to);
        Arrays.fill(roots.rows(), at, at + d, 0);
        if (sine > ROUND_OFF) {
            add(roots.rows(), at, (cosine - 1) / (cosine + 1), chord);
            add(roots.rows(), at, 2 * sine / (1 + cosine) * Vectors.length(chord, 0, d), Vectors.unit(lift));
        }
    }

    /** Empty at a corner, and where a smooth edge ends on a crease. */
    private Optional<double[]> liftOf(int k) {
        Side side = sides.get(k);
        int at = k * WIDTH;
        double[] chord = roots.chord(side.root, side.from, side.to);
        double[] along = Vectors.unit(chord);
        long creases = Math.round(starts[at + CREASES]);
        if (isCrease(k)) {
            double[] inward = Arrays.copyOfRange(starts, at + DIRECTIONS, at + DIRECTIONS + d);
            double turn = Vectors.length(inward, 0, d);
            return creases == 2 && turn < 2 * Math.sin(HALF_SHARP)
                    ? Optional.of(across(along, inward, -turn * Vectors.length(chord, 0, d) / starts[at + LENGTHS]))
                    : Optional.empty();
        }
        double[] normal = Vectors.unit(Arrays.copyOfRange(starts, at + NORMALS, at + NORMALS + d));
        return creases == 0
                        && Vectors.length(starts, at + UNIT_NORMALS, d) > Math.cos(2 * HALF_SHARP) * starts[at + FACETS]
                ? Optional.of(across(along, normal, -Vectors.dot(along, normal, d)))
                : Optional.empty();
    }

    /** The part of a vector across a unit one, brought to a signed length. */
    private double[] across(double[] along, double[] vector, double length) {
        double[] rest = vector.clone();
        Vectors.add(rest, -Vectors.dot(along, vector, d), along);
        return DoubleStream.of(Vectors.unit(rest)).map(entry -> entry * length).toArray();
    }

    /** The normals have Max's weights, which are exact on a sphere: a facet's area over the squares of its two edges at the vertex. */
    private double[] vertexRows() {
        double[] rows = new double[sides.size() * WIDTH];
        for (int k = 0; k < sides.size(); k++) {
            Side side = sides.get(k);
            int at = k * WIDTH;
            double[] chord = roots.chord(side.root, side.from, side.to);
            double share = isCrease(k) ? 1 / edges[4 * k] : 0;
            rows[at + CREASES] = share;
            rows[at + LENGTHS] = share * Vectors.length(chord, 0, d);
            add(rows, at + DIRECTIONS, share, Vectors.unit(chord));
            if (d == 3) {
                double[] second = roots.chord(side.root, side.from, 6 - side.facet - side.from - side.to);
                double[] normal = normalOf(side);
                rows[at + FACETS] = 1;
                add(rows, at + UNIT_NORMALS, 1, normal);
                add(
                        rows,
                        at + NORMALS,
                        Vectors.length(Vectors.cross(chord, second), 0, d)
                                / (Vectors.dot(chord, chord, d) * Vectors.dot(second, second, d)),
                        normal);
            }
        }
        return rows;
    }

    private double[] normalOf(Side side) {
        Simplex simplex = roots.load(new Simplex(d), side.root);
        return Vectors.unit(IntStream.range(0, d)
                .mapToDouble(i -> simplex.facetVector(side.facet, i))
                .toArray());
    }

    private static void add(double[] rows, int at, double factor, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            rows[at + i] += factor * vector[i];
        }
    }
}
