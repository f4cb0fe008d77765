package org.pentaflow.core.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * Takes values at the vertices of one forest to another over the same roots. Where the cells have changed, a state is then corrected until
 * its totals are as before, by the rule with which a slab's jump term integrates. The roots count as straight: a curved wall that gains
 * a sliver of fluid gains it in the state that is there. All is collective.
 */
public final class Transfer {
    /** Each pass gains two digits or so, even across a shock. */
    private static final int MOST_PASSES = 30;

    private static final double ROUND_OFF = 1e-14;

    /** A cell of one forest that the other has bisected, as the runs of their leaves. */
    private record Change(int oldFirst, int oldEnd, int newFirst, int newEnd) {}

    private final Forest from;
    private final Forest to;
    private final Symmetry symmetry;
    private final double[][] rule;
    private final List<Change> changes = new ArrayList<>();

    public Transfer(Forest from, Forest to, Symmetry symmetry) {
        this.symmetry = symmetry;
        this.from = from;
        this.to = to;
        rule = Quadrature.degreeTwo(to.mesh.dimension()).barycentric();
        int old = 0;
        for (int fresh = 0; fresh < to.depths.length; ) {
            int oldFirst = old;
            int newFirst = fresh;
            long lead = share(from, old++) - share(to, fresh++);
            while (lead != 0) {
                lead += lead < 0 ? share(from, old++) : -share(to, fresh++);
            }
            if (old - oldFirst != fresh - newFirst) {
                changes.add(new Change(oldFirst, old, newFirst, fresh));
            }
        }
    }

    /** A new vertex takes the mean of its edge's ends; or the one that is known, if the other is NaN. Not collective. */
    public double[] interpolate(double[] values, int width) {
        double[] moved = new double[to.mesh.vertexCount() * width];
        for (int vertex = 0; vertex < to.mesh.vertexCount(); vertex++) {
            int source = from.vertices.find(to.key(vertex));
            for (int c = 0; c < width; c++) {
                moved[vertex * width + c] = source >= 0
                        ? values[source * width + c]
                        : mean(
                                moved[to.vertices.ends.get(2 * vertex) * width + c],
                                moved[to.vertices.ends.get(2 * vertex + 1) * width + c]);
            }
        }
        return moved;
    }

    /** First each changed cell hands what it has lost to its own vertices. What that leaves is then made up by one factor on all of those. */
    public double[] conserve(double[] state, int m, Conserving equation) {
        double[] moved = interpolate(state, m);
        double[] own = new double[to.mesh.vertexCount() * (m + 1)]; // the losses, and ∫ N
        double[] lost = new double[m];
        for (Change change : changes) {
            double[] loss = integral(from, IntStream.range(change.oldFirst, change.oldEnd), state, m, equation);
            Vectors.add(loss, -1, integral(to, IntStream.range(change.newFirst, change.newEnd), moved, m, equation));
            if (Double.isFinite(Vectors.length(loss, 0, m))) {
                Vectors.add(lost, 1, loss);
                deal(change, loss, own);
            }
        }
        for (int at = 0; at < to.mesh.cells().length; at++) {
            own[to.mesh.cells()[at] * (m + 1) + m] += lumped(at);
        }
        double[] rows = to.twins.sum(own, m + 1);
        BitSet touched = new BitSet();
        IntStream.range(0, to.mesh.vertexCount())
                .filter(vertex -> Vectors.length(rows, vertex * (m + 1), m) > 0)
                .forEach(touched::set);
        int[] leaves = IntStream.range(0, to.depths.length)
                .filter(leaf -> to.isKnown(leaf, moved, m)
                        && IntStream.range(0, to.mesh.corners()).anyMatch(a -> touched.get(to.mesh.vertex(leaf, a))))
                .toArray();
        Vectors.add(lost, 1, integral(to, IntStream.of(leaves), moved, m, equation));
        double[] wanted = to.ranks.sum(lost);
        touched.stream()
                .forEach(vertex -> correct(
                        moved,
                        vertex,
                        m,
                        equation,
                        (c, value) -> rows[vertex * (m + 1) + c] / rows[vertex * (m + 1) + m]));
        double[] amounts = amounts(leaves, touched, equation.allConserved(moved, m), m);
        double last = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            double[] reached = to.ranks.sum(integral(to, IntStream.of(leaves), moved, m, equation));
            double[] factors = IntStream.range(0, m)
                    .mapToDouble(c -> amounts[c] > 0 ? (wanted[c] - reached[c]) / amounts[c] : 0)
                    .toArray();
            double size = Vectors.length(factors, 0, m);
            if (size <= ROUND_OFF || size >= last) {
                break;
            }
            last = size;
            touched.stream()
                    .forEach(vertex -> correct(moved, vertex, m, equation, (c, value) -> factors[c] * Math.abs(value)));
        }
        return moved;
    }

    private interface Correction {
        double of(int component, double value);
    }

    /** Adds to U at a vertex, if twice as much would leave the state physical. */
    private static void correct(double[] state, int vertex, int m, Conserving equation, Correction correction) {
        double[] once = Arrays.copyOfRange(state, vertex * m, (vertex + 1) * m);
        equation.toConserved(once);
        double[] twice = once.clone();
        for (int c = 0; c < m; c++) {
            double gain = correction.of(c, once[c]);
            once[c] += gain;
            twice[c] += 2 * gain;
        }
        if (equation.fromConserved(twice) && equation.fromConserved(once)) {
            System.arraycopy(once, 0, state, vertex * m, m);
        }
    }

    private void deal(Change change, double[] loss, double[] rows) {
        int corners = to.mesh.corners();
        double whole = IntStream.range(change.newFirst * corners, change.newEnd * corners)
                .mapToDouble(this::lumped)
                .sum();
        for (int at = change.newFirst * corners; at < change.newEnd * corners; at++) {
            for (int c = 0; c < loss.length; c++) {
                rows[to.mesh.cells()[at] * (loss.length + 1) + c] += loss[c] * lumped(at) / whole;
            }
        }
    }

    /** Σ |U| ∫ N over the touched vertices of all ranks. */
    private double[] amounts(int[] leaves, BitSet touched, double[] conserved, int m) {
        double[] sums = new double[m];
        for (int leaf : leaves) {
            for (int a = 0; a < to.mesh.corners(); a++) {
                int vertex = to.mesh.vertex(leaf, a);
                for (int c = 0; touched.get(vertex) && c < m; c++) {
                    sums[c] += Math.abs(conserved[vertex * m + c]) * lumped(leaf * to.mesh.corners() + a);
                }
            }
        }
        return to.ranks.sum(sums);
    }

    private double[] integral(Forest forest, IntStream leaves, double[] state, int m, Conserving equation) {
        double[] sums = new double[m];
        double[] value = new double[m];
        leaves.forEach(leaf -> {
            for (double[] barycentric : rule) {
                Arrays.fill(value, 0);
                for (int a = 0; a < barycentric.length; a++) {
                    int at = forest.mesh.vertex(leaf, a) * m;
                    for (int c = 0; c < m; c++) {
                        value[c] += barycentric[a] * state[at + c];
                    }
                }
                equation.toConserved(value);
                Vectors.add(
                        sums,
                        forest.measures[leaf] * symmetry.girthIn(forest.mesh, leaf, barycentric) / rule.length,
                        value);
            }
        });
        return sums;
    }

    /** ∫ N over a new leaf, for one entry of its cells. */
    private double lumped(int at) {
        SimplexMesh mesh = to.mesh;
        int corners = mesh.corners();
        int first = at - at % corners;
        double girth = (symmetry.girthAt(mesh.coordinates(), mesh.cells()[at] * mesh.dimension())
                        + corners
                                * symmetry.meanGirth(
                                        mesh.coordinates(), mesh.dimension(), mesh.cells(), first, first + corners))
                / (corners + 1);
        return girth * to.measures[at / corners] / corners;
    }

    /** Of a leaf in a cell of depth 0, as a whole number. */
    private static long share(Forest forest, int leaf) {
        return 1L << (60 - forest.depths[leaf]);
    }

    private static double mean(double one, double other) {
        return Double.isNaN(one) ? other : Double.isNaN(other) ? one : (one + other) / 2;
    }
}
