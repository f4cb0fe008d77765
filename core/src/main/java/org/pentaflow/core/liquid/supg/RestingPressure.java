package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Parts;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodeRates;

/**
 * The first guess at a liquid's pressure, which has no initial value: hydrostatic, at the level that each part's openings give, or
 * else with a mean of zero. The first residual then measures the flow and not its weight, and still water needs no step.
 */
final class RestingPressure {
    private RestingPressure() {}

    /**
     * Collective. Replaces p if the run starts from the case's own values, and if there is a weight or more than one part.
     *
     * @param state Y⁻ by node
     */
    static void guess(
            Ensemble ranks, LiquidProblem problem, Slab slab, LiquidTerms terms, NodeRates rates, double[] state) {
        int m = problem.components();
        int n = m - 1;
        Parts parts = terms.parts();
        double[] weight = weight(ranks, slab, terms.source);
        if ((parts.count() == 1 && Vectors.length(weight, 0, n) == 0) || !isInitial(ranks, problem, slab, state)) {
            return;
        }
        double[] sums = new double[2 * parts.count()];
        for (int node = 0; node < slab.nodeCount(); node++) {
            state[node * m] = 0;
            for (int i = 0; i < n; i++) {
                state[node * m] += weight[i] * slab.coordinates()[node * m + i];
            }
            if (node < slab.ownedNodes()) {
                sums[2 * parts.of(node)] += rates.measure(node);
                sums[2 * parts.of(node) + 1] += rates.measure(node) * state[node * m];
            }
        }
        double[] all = ranks.sum(sums);
        double[] levels = new double[parts.count()];
        Arrays.setAll(
                levels,
                part -> terms.openings.isEnclosed(part)
                        ? -all[2 * part + 1] / all[2 * part]
                        : terms.openings.startPressure(part)
                                - IntStream.range(0, n)
                                        .mapToDouble(i -> weight[i] * terms.openings.centre(part, i))
                                        .sum());
        for (int node = 0; node < slab.nodeCount(); node++) {
            state[node * m] += levels[parts.of(node)];
        }
    }

    /** The force per volume, along those axes in which it is uniform and the domain is not periodic. */
    private static double[] weight(Ensemble ranks, Slab slab, double[] source) {
        int n = slab.spaceDimension();
        double[] largest = new double[3 * n]; // of f, of -f, and of the shift between periodic images
        Arrays.fill(largest, 0, 2 * n, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < n; i++) {
            for (int at = 1 + i; at < source.length; at += n + 1) {
                largest[i] = Math.max(largest[i], source[at]);
                largest[n + i] = Math.max(largest[n + i], -source[at]);
            }
            for (int node = slab.ownedNodes(); node < slab.nodeCount(); node++) {
                double shift = slab.coordinates()[node * (n + 1) + i]
                        - slab.coordinates()[slab.unknownOf()[node] * (n + 1) + i];
                largest[2 * n + i] = Math.max(largest[2 * n + i], Math.abs(shift));
            }
        }
        double[] all = ranks.max(largest);
        double period = Vectors.length(all, 2 * n, n);
        return IntStream.range(0, n)
                .mapToDouble(i -> all[i] == -all[n + i] && all[2 * n + i] <= 1e-6 * period ? all[i] : 0)
                .toArray();
    }

    /** An earlier result or a checkpoint brings its own p. */
    private static boolean isInitial(Ensemble ranks, LiquidProblem problem, Slab slab, double[] state) {
        int m = problem.components();
        return !ranks.any(IntStream.range(0, slab.ownedNodes())
                .filter(node -> slab.time(node) == 0)
                .anyMatch(node -> {
                    double own = problem.initial().has(0)
                            ? problem.initial().get(0).at(slab.coordinates(), node * m, m - 1, 0)
                            : 0;
                    return Math.abs(state[node * m] - own) > 1e-12 * Math.abs(own);
                }));
    }
}
