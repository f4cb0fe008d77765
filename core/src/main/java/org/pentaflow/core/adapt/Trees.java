package org.pentaflow.core.adapt;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.mesh.Simplex;

/** A binary tree of cells over each root, while it grows. Node k is root k, and children lie side by side. */
final class Trees {
    /** A cell on a curved wall is too flat with less than this share of the measure that it would have if it were straight. */
    static final double SQUASHED = 0.3;

    final Vertices vertices;
    private final Roots roots;
    private final int d;
    private final IntArrayList corners = new IntArrayList();
    private final IntArrayList marks = new IntArrayList();
    private final IntArrayList depths = new IntArrayList();
    private final IntArrayList rootOf = new IntArrayList();

    /** The first child; 0 for a leaf. */
    private final IntArrayList children = new IntArrayList();

    /** Bit a is set if the facet opposite corner a lies on the root's. */
    private final IntArrayList facets = new IntArrayList();

    /** The twin keys of the edges that are known to be bisected, on any rank. */
    private final LongHashSet bisected = new LongHashSet();

    /** @param plan the depths of the leaves, from left to right in one tree after another */
    Trees(Roots roots, int[] plan) {
        this.roots = roots;
        d = roots.dimension();
        vertices = new Vertices(d);
        for (int root = 0; root < roots.count(); root++) {
            for (int a = 0; a <= d; a++) {
                corners.add(vertices.ofRoot(roots, root, a));
            }
            addNode(root, roots.marks(root), roots.depth(root), -1);
        }
        int next = 0;
        for (int root = 0; root < roots.count(); root++) {
            next = follow(root, plan, next);
        }
    }

    /**
     * Collective. Bisects until no vertex hangs. That gives the coarsest conforming mesh that has the planned cells, whatever the order. A thin cell
     * that a bulge has squashed is bisected too, up to its next whole level, so the layers on a curved wall are refined together.
     */
    void conform(Ensemble ranks) {
        BitSet shared = new BitSet();
        int[] given = IntStream.range(0, vertices.count())
                .filter(vertex -> vertices.ends.get(2 * vertex) < 0)
                .toArray();
        if (!ranks.isAlone()) {
            double[] holders = ranks.meet(IntStream.of(given)
                            .mapToLong(vertices.twinKeys::get)
                            .toArray())
                    .sum(IntStream.of(given).mapToDouble(vertex -> 1).toArray(), 1);
            IntStream.range(0, given.length).filter(k -> holders[k] > 1).forEach(k -> shared.set(given[k]));
        }
        do {
            do {
                closeLocally();
            } while (!ranks.isAlone() && ranks.any(hearOfOthers(ranks, shared)));
        } while (ranks.any(splitSquashed()));
    }

    /** The nodes that are leaves, from left to right in one tree after another. */
    int[] leaves() {
        IntArrayList leaves = new IntArrayList();
        for (int root = 0; root < roots.count(); root++) {
            addLeaves(root, leaves);
        }
        return leaves.toArray();
    }

    int corner(int node, int a) {
        return corners.get(node * (d + 1) + a);
    }

    int marks(int node) {
        return marks.get(node);
    }

    int depth(int node) {
        return depths.get(node);
    }

    int root(int node) {
        return rootOf.get(node);
    }

    int label(int node, int a) {
        return (facets.get(node) >> a & 1) == 0 ? 0 : roots.label(root(node), a);
    }

    /** {@code [vertex][axis]}, in the curved roots. */
    double[] coordinates() {
        double[] points = vertices.straight.toArray();
        BitSet isPlaced = new BitSet();
        Simplex simplex = new Simplex(d);
        double[] barycentric = new double[d + 1];
        for (int node = 0; node < children.size(); node++) {
            int middle = children.get(node) == 0 ? -1 : corner(children.get(node), Marks.end(marks(node), 1));
            if (middle >= 0 && !isPlaced.get(middle) && roots.isCurved(root(node))) {
                isPlaced.set(middle);
                double[] point = Arrays.copyOfRange(points, middle * d, (middle + 1) * d);
                roots.load(simplex, root(node));
                // The coordinates are binary fractions, so rounding makes them the same in all roots that share the
                // vertex.
                Arrays.setAll(
                        barycentric, a -> Math.scalb(Math.rint(Math.scalb(simplex.barycentric(a, point), 16)), -16));
                roots.bend(root(node), barycentric, points, middle * d);
            }
        }
        return points;
    }

    /** The leaves that the bulges have squashed. */
    IntStream squashed() {
        double[] points = coordinates();
        Simplex simplex = new Simplex(d);
        return IntStream.range(roots.count(), children.size())
                .filter(node -> children.get(node) == 0
                        && roots.isCurved(root(node))
                        && simplex.load(points, corners.buffer, node * (d + 1)).signedMeasure()
                                        / simplex.load(vertices.straight.buffer, corners.buffer, node * (d + 1))
                                                .signedMeasure()
                                < SQUASHED);
    }

    private boolean splitSquashed() {
        int[] nodes = squashed()
                .filter(node -> (depth(node) - roots.depth(root(node))) % d != 0)
                .toArray();
        IntStream.of(nodes).forEach(this::split);
        return nodes.length > 0;
    }

    private int follow(int node, int[] plan, int next) {
        if (plan[next] <= depth(node)) {
            return next + 1;
        }
        split(node);
        return follow(children.get(node) + 1, plan, follow(children.get(node), plan, next));
    }

    private void closeLocally() {
        for (int known = -1; known < bisected.size(); ) {
            known = bisected.size();
            for (int node = 0; node < children.size(); node++) {
                for (int edge = 0; children.get(node) == 0 && edge < Roots.edges(d); edge++) {
                    if (bisected.contains(
                            vertices.edgeKey(corner(node, Roots.EDGES[edge][0]), corner(node, Roots.EDGES[edge][1])))) {
                        split(node);
                    }
                }
            }
        }
    }

    /** Tells whether another rank has bisected an edge that is still whole here. Only edges between shared vertices can be shared. */
    private boolean hearOfOthers(Ensemble ranks, BitSet shared) {
        LongHashSet edges = new LongHashSet();
        for (int vertex = 0; vertex < vertices.count(); vertex++) {
            int one = vertices.ends.get(2 * vertex);
            if (one >= 0 && shared.get(one) && shared.get(vertices.ends.get(2 * vertex + 1))) {
                shared.set(vertex);
                edges.add(vertices.twinKeys.get(vertex));
            }
        }
        for (int node = 0; node < children.size(); node++) {
            for (int edge = 0; children.get(node) == 0 && edge < Roots.edges(d); edge++) {
                int one = corner(node, Roots.EDGES[edge][0]);
                int other = corner(node, Roots.EDGES[edge][1]);
                if (shared.get(one) && shared.get(other)) {
                    edges.add(vertices.edgeKey(one, other));
                }
            }
        }
        long[] keys = edges.toArray();
        double[] isBisected = ranks.meet(keys)
                .max(
                        LongStream.of(keys)
                                .mapToDouble(key -> bisected.contains(key) ? 1 : 0)
                                .toArray(),
                        1);
        int known = bisected.size();
        IntStream.range(0, keys.length).filter(k -> isBisected[k] > 0).forEach(k -> bisected.add(keys[k]));
        return bisected.size() > known;
    }

    private void split(int node) {
        int own = marks(node);
        int middle = vertices.midpoint(corner(node, Marks.end(own, 0)), corner(node, Marks.end(own, 1)));
        bisected.add(vertices.twinKeys.get(middle));
        children.set(node, children.size());
        for (int side = 0; side < 2; side++) {
            for (int a = 0; a <= d; a++) {
                corners.add(a == Marks.end(own, 1 - side) ? middle : corner(node, a));
            }
            addNode(
                    root(node),
                    Marks.child(d, own, side),
                    depth(node) + 1,
                    facets.get(node) & ~(1 << Marks.end(own, side)));
        }
    }

    private void addNode(int root, int ownMarks, int depth, int outerFacets) {
        rootOf.add(root);
        marks.add(ownMarks);
        depths.add(depth);
        facets.add(outerFacets);
        children.add(0);
    }

    private void addLeaves(int node, IntArrayList leaves) {
        if (children.get(node) == 0) {
            leaves.add(node);
        } else {
            addLeaves(children.get(node), leaves);
            addLeaves(children.get(node) + 1, leaves);
        }
    }
}
