package org.pentaflow.core.adapt;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Meeting;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;

/**
 * A rank's part of a conforming mesh that bisection has made of the given one: the leaves over some {@link Roots}. It never changes. A cell's
 * depth counts its bisections, and its level how often its size has been halved.
 */
public final class Forest {
    public final Ensemble ranks;
    public final Roots roots;

    /** The leaves, from left to right in one tree after another. It has no groups. */
    public final SimplexMesh mesh;

    /** Each leaf's, which is all that is needed to grow the same forest again. */
    public final int[] depths;

    final Vertices vertices;
    final int[] marks;
    final int[] rootOf;

    /** Of the vertices with their copies on other ranks, and their periodic twins. */
    final Meeting twins;

    /** Each leaf's measure if its root were straight. */
    final double[] measures;

    /** {@code [leaf][edge]}, in units of the edges of the given mesh there, so that it does not see how a cell is stretched. */
    final float[] lengths;

    /**
     * Collective. The coarsest conforming mesh that has the planned cells or finer ones.
     *
     * @param plan their depths, in the order of the leaves
     */
    public Forest(Ensemble ranks, Roots roots, int[] plan) {
        this.ranks = ranks;
        this.roots = roots;
        int d = roots.dimension();
        Trees trees = new Trees(roots, plan);
        trees.conform(ranks);
        int[] leaves = trees.leaves();
        int[] cells = new int[leaves.length * (d + 1)];
        int[] labels = new int[cells.length];
        Arrays.setAll(cells, at -> trees.corner(leaves[at / (d + 1)], at % (d + 1)));
        Arrays.setAll(labels, at -> trees.label(leaves[at / (d + 1)], at % (d + 1)));
        mesh = new SimplexMesh(d, trees.coordinates(), cells, labels, new Groups(List.of(), List.of()));
        vertices = trees.vertices;
        depths = IntStream.of(leaves).map(trees::depth).toArray();
        marks = IntStream.of(leaves).map(trees::marks).toArray();
        rootOf = IntStream.of(leaves).map(trees::root).toArray();
        twins = ranks.meet(vertices.twinKeys.toArray());
        measures = new double[leaves.length];
        lengths = new float[leaves.length * Roots.edges(d)];
        measure();
    }

    /** Collective. The roots themselves. */
    public static Forest unrefined(Ensemble ranks, Roots roots) {
        return new Forest(ranks, roots, new int[roots.count()]);
    }

    public int[] leavesOfEachRoot() {
        int[] counts = new int[roots.count()];
        IntStream.of(rootOf).forEach(root -> counts[root]++);
        return counts;
    }

    /** A vertex's number in the given mesh; -1 if a bisection has made it. */
    public int givenNumber(int vertex) {
        return vertices.ends.get(2 * vertex) < 0 ? vertices.ends.get(2 * vertex + 1) : -1;
    }

    /** What names a vertex on all ranks. */
    public long key(int vertex) {
        return vertices.keys.get(vertex);
    }

    /** What names it together with its periodic twins. */
    public long twinKey(int vertex) {
        return vertices.twinKeys.get(vertex);
    }

    /** The place of each of some vertices in the order of their twin keys, and then of their keys. Copies share one. */
    public static int[] places(long[] twinKeys, long[] keys) {
        int[] order = IndirectSort.mergesort(
                0,
                keys.length,
                (one, other) -> twinKeys[one] != twinKeys[other]
                        ? Long.compare(twinKeys[one], twinKeys[other])
                        : Long.compare(keys[one], keys[other]));
        int[] places = new int[keys.length];
        for (int k = 1; k < order.length; k++) {
            places[order[k]] = places[order[k - 1]] + (keys[order[k]] == keys[order[k - 1]] ? 0 : 1);
        }
        return places;
    }

    /** Collective. For each vertex, the highest level among its cells, rounded up. */
    public double[] levels() {
        double[] levels = new double[mesh.vertexCount()];
        for (int at = 0; at < mesh.cells().length; at++) {
            int level = (depths[at / mesh.corners()] + mesh.dimension() - 1) / mesh.dimension();
            levels[mesh.cells()[at]] = Math.max(levels[mesh.cells()[at]], level);
        }
        return twins.max(levels, 1);
    }

    /** Collective. Counts each vertex once, however many ranks hold it, and periodic twins as one. */
    public double sumOverVertices(IntToDoubleFunction value) {
        double[] copies = twins.sum(
                IntStream.range(0, mesh.vertexCount()).mapToDouble(vertex -> 1).toArray(), 1);
        return ranks.sum(IntStream.range(0, copies.length)
                .mapToDouble(vertex -> value.applyAsDouble(vertex) / copies[vertex])
                .sum());
    }

    /** Whether the values at a leaf's corners are known. They are NaN where a moving body is. */
    boolean isKnown(int leaf, double[] values, int width) {
        for (int a = 0; a < mesh.corners(); a++) {
            if (Double.isNaN(values[mesh.vertex(leaf, a) * width])) {
                return false;
            }
        }
        return true;
    }

    private void measure() {
        int d = mesh.dimension();
        Simplex root = new Simplex(d);
        double[] straight = vertices.straight.buffer;
        double unit = 1;
        for (int leaf = 0; leaf < depths.length; leaf++) {
            if (leaf == 0 || rootOf[leaf] != rootOf[leaf - 1]) {
                roots.load(root, rootOf[leaf]);
                unit = Math.pow(0.5, (double) roots.depth(rootOf[leaf]) / d);
            }
            measures[leaf] = Math.scalb(root.measure(), roots.depth(rootOf[leaf]) - depths[leaf]);
            for (int edge = 0; edge < Roots.edges(d); edge++) {
                int one = mesh.vertex(leaf, Roots.EDGES[edge][0]) * d;
                int other = mesh.vertex(leaf, Roots.EDGES[edge][1]) * d;
                double squared = 0;
                for (int a = 0; a <= d; a++) {
                    double change = 0;
                    for (int i = 0; i < d; i++) {
                        change += root.gradient(a, i) * (straight[one + i] - straight[other + i]);
                    }
                    squared += change * change;
                }
                lengths[leaf * Roots.edges(d) + edge] = (float) (unit * Math.sqrt(squared / 2));
            }
        }
    }
}
