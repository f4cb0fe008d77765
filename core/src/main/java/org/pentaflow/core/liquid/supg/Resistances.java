package org.pentaflow.core.liquid.supg;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.OuterProduct;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Sides;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementRule;

/**
 * The pressure R Q that outlets bear for the volume Q which leaves through each in a second. Within a slab of a march, Q is taken as linear in time: with the
 * orthonormal ψ = 1 and √3 (2 t / Δt - 1), and b = ∫ N n ψ dP, the term is Σ R b (b·u + ∫ n_t ψ dP) / Δt.
 */
final class Resistances {
    /** @param factor R / Δt */
    private record Moment(double factor, double[] weights, double ofMotion) {}

    private final Ensemble ranks;
    private final LiquidProblem problem;
    private final Slab slab;
    private final Map<FlowBoundary, Sides> outlets = new LinkedHashMap<>();
    private final List<Moment> moments = new ArrayList<>();

    Resistances(Ensemble ranks, LiquidProblem problem, Slab slab) {
        this.ranks = ranks;
        this.problem = problem;
        this.slab = slab;
        problem.conditions()
                .filter(boundary -> boundary.resistance() > 0)
                .forEach(outlet -> outlets.put(
                        outlet,
                        new Sides(
                                problem,
                                slab,
                                side -> problem.boundary(slab.sideLabels()[side])
                                        .equals(outlet))));
    }

    /** Takes the slab's present shape. */
    void start() {
        moments.clear();
        outlets.forEach((outlet, sides) -> {
            moments.add(momentOf(outlet, sides, time -> 1));
            if (problem.marches()) {
                moments.add(momentOf(outlet, sides, time -> Math.sqrt(3) * (2 * time / slab.duration() - 1)));
            }
        });
    }

    /** Collective. */
    void addResidual(double[] state, double[] residual) {
        for (Moment moment : moments) {
            Vectors.add(
                    residual,
                    moment.factor
                            * ranks.sum(Vectors.dot(moment.weights, state, moment.weights.length) + moment.ofMotion),
                    moment.weights);
        }
    }

    List<OuterProduct> derivatives() {
        return moments.stream()
                .map(moment -> new OuterProduct(
                        moment.weights.clone(),
                        DoubleStream.of(moment.weights)
                                .map(weight -> moment.factor * weight)
                                .toArray()))
                .toList();
    }

    private Moment momentOf(FlowBoundary outlet, Sides sides, DoubleUnaryOperator inTime) {
        int n = slab.spaceDimension();
        ElementRule rule = ElementRule.onSide(slab.type(), n);
        double[] weights = new double[slab.ownedNodes() * (n + 1)];
        double[] point = new double[n + 1];
        double ofMotion = 0;
        for (int side = 0; side < sides.count(); side++) {
            double[] normal = sides.normal(side);
            for (int q = 0; q < rule.points(); q++) {
                rule.interpolate(q, slab.coordinates(), sides.nodes, side * rule.nodes(), point);
                double weight = sides.weight(side, rule, q) * inTime.applyAsDouble(point[n]);
                ofMotion += sides.isCounted(side) ? weight * normal[n] : 0;
                for (int a = 0; a < rule.nodes(); a++) {
                    int node = sides.nodes[side * rule.nodes() + a];
                    for (int i = 0; slab.owns(node) && i < n; i++) {
                        weights[slab.unknownOf()[node] * (n + 1) + 1 + i] += weight * rule.value(q, a) * normal[i];
                    }
                }
            }
        }
        return new Moment(outlet.resistance() / (problem.marches() ? slab.duration() : 1), weights, ofMotion);
    }
}
