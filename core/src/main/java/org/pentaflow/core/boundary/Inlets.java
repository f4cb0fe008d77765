package org.pentaflow.core.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementRule;

/**
 * Makes an open boundary with a given normal velocity pass that velocity's flow. The nodal values alone would not: walls overrule them
 * at the rim, and a curved profile loses its bulges between them.
 */
public final class Inlets {
    /** The volume that is to leave at an owned node, beyond that of the nodal velocities. */
    public record Share(int node, int label, double volume) {}

    /** The bulges of a formula are made up for only beyond this share of the inlet's flow. A source disturbs p beside it, so a fine mesh gets none. */
    private static final double TOLERATED_LOSS = 0.001;

    private final Ensemble ranks;
    private final Fluid problem;
    private final Slab slab;
    private final BoundaryNodes<?> nodes;
    private final Sides sides;
    private final ElementRule rule;
    private final int n;

    private List<Share> shares = List.of();
    private double startTime;
    private boolean isStale;

    public Inlets(Ensemble ranks, Fluid problem, Slab slab, BoundaryNodes<?> nodes) {
        this.ranks = ranks;
        this.problem = problem;
        this.slab = slab;
        this.nodes = nodes;
        n = slab.spaceDimension();
        rule = ElementRule.onSide(slab.type(), n);
        sides = new Sides(problem, slab, side -> isInlet(problem.boundary(slab.sideLabels()[side])));
    }

    /** Poses the slab that starts at this time. */
    public void startAt(double time) {
        startTime = time;
        isStale = problem.conditions().anyMatch(this::isInlet);
    }

    /**
     * Collective at its first call in a slab.
     *
     * @param state with the boundary values in place, at the ghosts too; only the first of a slab is read
     */
    public List<Share> shares(double[] state) {
        if (isStale) {
            isStale = false;
            shares = findShares(state);
        }
        return shares;
    }

    private boolean isInlet(FlowBoundary boundary) {
        return !boundary.isSolid()
                && !boundary.holds(0)
                && IntStream.rangeClosed(1, n).anyMatch(boundary::holds);
    }

    private List<Share> findShares(double[] state) {
        int[] chosen = IntStream.range(0, sides.count())
                .filter(side -> !sides.boundary(side).isOpenAlong(sides.normal(side), n))
                .toArray();
        double[] bulges = bulges(chosen, state);
        Map<Long, Double> volumes = new TreeMap<>();
        ranks.agreeing(() -> IntStream.of(chosen).forEach(side -> addSide(side, state, bulges[side], volumes)));
        if (problem.method() != TimeMethod.UST) {
            problem.feeds().forEach(feed -> makeExact(feed, state, volumes));
        }
        return volumes.entrySet().stream()
                .map(each ->
                        new Share((int) (each.getKey() >> 32), each.getKey().intValue(), each.getValue()))
                .toList();
    }

    /** Adds what is still missing of a given mass flow, in proportion to its profile. */
    private void makeExact(Feed feed, double[] state, Map<Long, Double> volumes) {
        Map<Long, Double> weights = new TreeMap<>();
        double[] own = {0, 0}; // the volume that leaves, and the sum of the weights
        double[] value = new double[problem.components()];
        double[] point = new double[n + 1];
        for (int side = 0; side < sides.count(); side++) {
            double[] normal = sides.normal(side);
            for (int q = 0; feed.passes(sides.boundary(side)) && q < rule.points(); q++) {
                rule.interpolate(q, state, sides.nodes, side * rule.nodes(), value);
                rule.interpolate(q, slab.coordinates(), sides.nodes, side * rule.nodes(), point);
                double outflow = normal[n] + Vectors.dot(normal, Arrays.copyOfRange(value, 1, n + 1), n);
                double share = feed.shareAt(point, 0, n) * Vectors.length(normal, 0, n);
                for (int a = 0; a < rule.nodes(); a++) {
                    int node = sides.nodes[side * rule.nodes() + a];
                    if (slab.isOnSide(a) && slab.owns(node)) {
                        double weight = sides.weight(side, rule, q) * rule.value(q, a);
                        own[0] += weight * outflow;
                        own[1] += weight * share;
                        weights.merge(keyOf(node, side), weight * share, Double::sum);
                    }
                }
            }
        }
        own[0] += weights.keySet().stream()
                .mapToDouble(key -> volumes.getOrDefault(key, 0.0))
                .sum();
        double[] sums = ranks.sum(own);
        double missing = -feed.massDuring(startTime, slab.duration()) / problem.densityAt(value) - sums[0];
        weights.forEach((key, weight) -> volumes.merge(key, missing * weight / sums[1], Double::sum));
    }

    private long keyOf(int node, int side) {
        return (long) slab.unknownOf()[node] << 32 | sides.label(side);
    }

    /** By side, as far as they are to be made up for. Only the slip of weak walls carries them on; otherwise the nodal values are the best. */
    private double[] bulges(int[] chosen, double[] state) {
        double[] bulges = new double[sides.count()];
        if (problem.walls() == WallCondition.STRONG || problem.conditions().noneMatch(FlowBoundary::isSolid)) {
            return bulges;
        }
        double[] own = new double[2 * (problem.boundaries().size() + 1)]; // by label: the bulges, and the gross flow
        for (int side : chosen) {
            bulges[side] = bulge(side);
            if (sides.isCounted(side)) {
                double lost = bulges[side] * sides.girth(side, rule, rule.centroid());
                own[2 * sides.label(side)] += lost;
                own[2 * sides.label(side) + 1] += Math.abs(meanOutflow(side, state) + lost);
            }
        }
        double[] sums = ranks.sum(own);
        for (int side : chosen) {
            double lost = Math.abs(sums[2 * sides.label(side)]);
            double beyond = lost - TOLERATED_LOSS * sums[2 * sides.label(side) + 1];
            if (sides.boundary(side).feed().isEmpty()) {
                bulges[side] *= beyond > 0 ? beyond / lost : 0;
            }
        }
        return bulges;
    }

    private double meanOutflow(int side, double[] state) {
        double[] normal = sides.normal(side);
        double[] value = new double[problem.components()];
        double sum = 0;
        for (int q = 0; q < rule.points(); q++) {
            rule.interpolate(q, state, sides.nodes, side * rule.nodes(), value);
            for (int i = 0; i < n; i++) {
                sum += rule.weight() * sides.girth(side, rule, q) * normal[i] * value[1 + i];
            }
        }
        return sum;
    }

    private void addSide(int side, double[] state, double bulge, Map<Long, Double> volumes) {
        FlowBoundary inlet = sides.boundary(side);
        double[] normal = sides.normal(side);
        int first = side * rule.nodes();

        double[] missing = new double[rule.nodes()];
        for (int a = 0; a < missing.length; a++) {
            int node = sides.nodes[first + a];
            double[] given = slab.isOnSide(a) ? nodes.valuesOf(inlet, node, startTime) : new double[0];
            for (int i = 0; i < n && given.length > 0; i++) {
                missing[a] += inlet.holds(1 + i)
                        ? normal[i] * (given[1 + i] - state[node * problem.components() + 1 + i])
                        : 0;
            }
        }
        for (int a = 0; a < missing.length; a++) {
            int node = sides.nodes[first + a];
            double volume = 0;
            for (int q = 0; q < rule.points(); q++) {
                double speed = bulge;
                for (int b = 0; b < missing.length; b++) {
                    speed += rule.value(q, b) * missing[b];
                }
                volume += sides.weight(side, rule, q) * rule.value(q, a) * speed;
            }
            if (volume != 0 && slab.owns(node)) {
                volumes.merge(keyOf(node, side), volume, Double::sum);
            }
        }
    }

    /** The facet's mean of what linear interpolation in space loses of the given u·n. */
    private double bulge(int side) {
        FlowBoundary inlet = sides.boundary(side);
        int first = side * rule.nodes();
        double[] normal = sides.normal(side);
        double[] point = new double[n + 1];
        double[] lost = new double[n];
        for (int i = 0; i < n; i++) {
            if (!inlet.holds(1 + i)
                    || normal[i] == 0
                    || inlet.values().get(1 + i).isConstant()) {
                continue;
            }
            for (int q = 0; q < rule.points(); q++) {
                rule.interpolate(q, slab.coordinates(), sides.nodes, first, point);
                double time = startTime + point[n];
                double share = rule.weight() * sides.girth(side, rule, q) / sides.girth(side, rule, rule.centroid());
                lost[i] += share * inlet.values().get(1 + i).at(point, 0, n, time);
                for (int a = 0; a < rule.nodes(); a++) {
                    int at = sides.nodes[first + a] * (n + 1);
                    lost[i] -= slab.isOnSide(a)
                            ? share
                                    * rule.value(q, a)
                                    * inlet.values().get(1 + i).at(slab.coordinates(), at, n, time)
                            : 0;
                }
            }
        }
        double bulge = Vectors.dot(lost, normal, n);
        return Double.isFinite(bulge) ? bulge : 0;
    }
}
