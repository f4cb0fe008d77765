package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.BoundaryNodes;
import org.pentaflow.core.boundary.Feed;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Sides;
import org.pentaflow.core.boundary.WallCondition;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.AdvectionTau;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;

/**
 * Fits the profile g of an inflow to the nodes as a developed flow has it further down. There the nodal velocities carry the bulges
 * between the nodes too, and the stabilisation carries τ_M ν (-∇²g), since it lacks the viscous force. So a node's velocity gains
 *
 * <pre>∫ N (g - Σ N_b g_b + τ_M ν ∇²g) / ∫ N</pre>
 *
 * and the stabilisation's share is left to the source of {@link org.pentaflow.core.boundary.Inlets}. With any other division, the
 * flow changes its speed within the first cell, and the pressure there zigzags.
 */
final class InflowProjection {
    /** The nodes of one vertex share their sums, so that the top of a slab fits the bottom of the next. */
    private record Place(FlowBoundary inflow, List<Double> point) {}

    private final LiquidProblem problem;
    private final Slab slab;
    private final int n;
    private final BoundaryNodes<LiquidNode> nodes;
    private final Sides sides;
    private final ElementRule rule;
    private final Geometry geometry;
    private final AdvectionTau tau;

    InflowProjection(LiquidProblem problem, Slab slab, BoundaryNodes<LiquidNode> nodes) {
        this.problem = problem;
        this.slab = slab;
        this.nodes = nodes;
        n = slab.spaceDimension();
        // Without the slip of weak walls, nothing carries the bulges on.
        sides = new Sides(
                problem,
                slab,
                side -> problem.walls() == WallCondition.WEAK
                        && problem.boundary(slab.sideLabels()[side]).feed().isPresent());
        rule = ElementRule.onSide(slab.type(), n);
        geometry = new Geometry(n, problem.symmetry(), rule);
        tau = new AdvectionTau(
                n,
                geometry,
                rule.nodes(),
                problem.stretches(),
                problem.conditions().anyMatch(FlowBoundary::isCarved));
    }

    /** Tells the nodes their additions for the slab that starts at this time. */
    void startAt(double time) {
        Map<Place, double[]> sums = new HashMap<>(); // the numerator along each axis, and the denominator
        for (int side = 0; side < sides.count(); side++) {
            addSide(side, time, sums);
        }
        for (int at = 0; at < sides.nodes.length; at++) {
            int node = sides.nodes[at];
            if (slab.isOnSide(at % rule.nodes()) && node < slab.ownedNodes() && nodes.has(node)) {
                Place place = placeOf(at);
                double[] sum = Objects.requireNonNull(sums.get(place));
                nodes.get(node)
                        .additions
                        .put(
                                place.inflow,
                                DoubleStream.of(sum)
                                        .limit(n)
                                        .map(entry -> entry / (sum[n] + Double.MIN_NORMAL))
                                        .toArray());
            }
        }
    }

    private void addSide(int side, double time, Map<Place, double[]> sums) {
        Feed feed = sides.boundary(side).feed().orElseThrow();
        int first = side * rule.nodes();
        double[] normal = sides.normal(side);
        double[] shares = IntStream.range(0, rule.nodes())
                .mapToDouble(a ->
                        slab.isOnSide(a) ? feed.shareAt(slab.coordinates(), sides.nodes[first + a] * (n + 1), n) : 0)
                .toArray();
        double[] point = new double[n + 1];
        for (int q = 0; q < rule.points(); q++) {
            rule.interpolate(q, slab.coordinates(), sides.nodes, first, point);
            double share = feed.shareAt(point, 0, n);
            double missing = share
                    - stabilisationArea(side, share * feed.massFlowAt(time + point[n]) / problem.density())
                            * feed.curvature();
            for (int a = 0; a < rule.nodes(); a++) {
                missing -= rule.value(q, a) * shares[a];
            }
            for (int a = 0; a < rule.nodes(); a++) {
                double weight = sides.weight(side, rule, q) * rule.value(q, a);
                double[] sum = sums.computeIfAbsent(placeOf(first + a), place -> new double[n + 1]);
                for (int i = 0; i < n; i++) {
                    sum[i] -= weight * normal[i] * missing / problem.density();
                }
                sum[n] += weight * Vectors.length(normal, 0, n);
            }
        }
    }

    /** τ_M ν of a side's element, in m², where the liquid enters with this speed. It is 0 if the element has the {@link ViscousForce}. */
    private double stabilisationArea(int side, double speed) {
        if (problem.marches() && slab.type() == ElementType.SIMPLEX) {
            return 0;
        }
        double[] coordinates = IntStream.range(0, rule.nodes() * (n + 1))
                .mapToDouble(at ->
                        slab.coordinates()[sides.nodes[side * rule.nodes() + at / (n + 1)] * (n + 1) + at % (n + 1)])
                .toArray();
        double[] outward = Vectors.unit(Arrays.copyOf(sides.normal(side), n));
        double[] state = IntStream.range(0, coordinates.length)
                .mapToDouble(at -> at % (n + 1) == 0 ? 0 : -speed * outward[at % (n + 1) - 1])
                .toArray();
        double diffusivity = problem.viscosity() / problem.density();
        geometry.load(coordinates);
        tau.startElement(coordinates);
        tau.stretchBy(state, n + 1, diffusivity, 0);
        tau.moveTo(state, 1, diffusivity, 0);
        return tau.value * diffusivity;
    }

    private Place placeOf(int at) {
        int from = sides.nodes[at] * (n + 1);
        return new Place(
                sides.boundary(at / rule.nodes()),
                Arrays.stream(slab.coordinates(), from, from + n).boxed().toList());
    }
}
