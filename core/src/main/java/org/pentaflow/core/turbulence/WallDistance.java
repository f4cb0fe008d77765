package org.pentaflow.core.turbulence;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;

/** The least distance from each node of a slab to the walls, as they are at that node's time. All is collective. */
public final class WallDistance {
    /** In a domain with no walls, in m. */
    private static final double FAR = 1e10;

    /** A slab is cut this share of its duration inside its ends, where some of its sides lie flat. */
    private static final double NUDGE = 1e-9;

    private final Ensemble ranks;
    private final Slab slab;
    private final int n;

    /** The nodes of each side on a wall. */
    private final List<int[]> sides = new ArrayList<>();

    private final List<double[]> shifts;

    private WallDistance(Ensemble ranks, Slab slab, Set<Integer> walls, List<double[]> shifts) {
        this.ranks = ranks;
        this.slab = slab;
        this.shifts = shifts;
        n = slab.spaceDimension();
        int width = slab.nodesPerElement();
        for (int side = 0; side < slab.sideLabels().length; side++) {
            int first = side * width;
            if (walls.contains(slab.sideLabels()[side])) {
                sides.add(IntStream.range(0, width)
                        .filter(slab::isOnSide)
                        .map(a -> slab.sides()[first + a])
                        .toArray());
            }
        }
    }

    /** @param shifts those between the periodic sides */
    public static double[] of(Ensemble ranks, Slab slab, Turbulence model, List<double[]> shifts) {
        return new WallDistance(ranks, slab, model.walls().keySet(), shifts)
                .atNodes(model.wallsMove() && slab.duration() > 0);
    }

    private double[] atNodes(boolean move) {
        double[] distances = new double[slab.nodeCount()];
        double[] shares = new double[distances.length];
        BitSet onWalls = new BitSet();
        sides.forEach(nodes -> IntStream.of(nodes).forEach(onWalls::set));
        int[] vertices = slab.verticesOfNodes();
        if (move) {
            Arrays.setAll(
                    shares, node -> (double) Math.round(slab.time(node) / slab.stepAt(node)) / slab.steps()[node]);
        }
        for (double share : DoubleStream.of(
                        ranks.concatenate(DoubleStream.of(shares).distinct().toArray()))
                .sorted()
                .distinct()
                .toArray()) {
            int[] nodes = IntStream.range(0, distances.length)
                    .filter(node -> shares[node] == share
                            && !onWalls.get(node)
                            && (move || node == slab.firstNode()[vertices[node]]))
                    .toArray();
            double[] points = new double[nodes.length * n];
            Arrays.setAll(points, at -> slab.coordinates()[nodes[at / n] * (n + 1) + at % n]);
            double[] found = new NearestFacets(ranks, n, facetsAt(share)).distances(points, shifts);
            IntStream.range(0, nodes.length).forEach(k -> distances[nodes[k]] = Math.min(found[k], FAR));
        }
        if (!move) {
            Arrays.setAll(distances, node -> distances[slab.firstNode()[vertices[node]]]);
        }
        return distances;
    }

    /** This rank's walls at a share of the slab's duration, as {@code [facet][corner][axis]}. */
    private double[] facetsAt(double share) {
        double time = slab.duration() * Math.max(NUDGE, Math.min(1 - NUDGE, share));
        DoubleArrayList facets = new DoubleArrayList();
        for (int[] nodes : sides) {
            List<double[]> corners = cut(nodes, time);
            // Three or four points in this order make a strip of triangles.
            for (int first = 0; first + n <= corners.size(); first++) {
                corners.subList(first, first + n).forEach(facets::add);
            }
        }
        return facets.toArray();
    }

    /** Where the edges of a side pass a time. */
    private List<double[]> cut(int[] nodes, double time) {
        List<double[]> corners = new ArrayList<>();
        for (int a = 0; a < nodes.length; a++) {
            if (slab.type() == ElementType.SPATIAL) {
                corners.add(between(nodes[a], nodes[a], 0));
            }
            for (int b = 0; b < nodes.length; b++) {
                double early = slab.time(nodes[a]);
                double late = slab.time(nodes[b]);
                if (early <= time && time < late && (slab.type() != ElementType.PRISM || b == a + n)) {
                    corners.add(between(nodes[a], nodes[b], (time - early) / (late - early)));
                }
            }
        }
        return corners;
    }

    private double[] between(int from, int to, double share) {
        double[] x = slab.coordinates();
        return IntStream.range(0, n)
                .mapToDouble(i -> x[from * (n + 1) + i] + share * (x[to * (n + 1) + i] - x[from * (n + 1) + i]))
                .toArray();
    }
}
