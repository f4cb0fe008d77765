package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;

/**
 * What a liquid's slab of simplices lacks at its top. No simplex holds the product of x and t, so the stabilisation resists a change
 * of ∇p within a step. The slab then acts like the midpoint rule: p is its mean, and so is the velocity that has no divergence.
 */
final class SimplexTop {
    private SimplexTop() {}

    /**
     * Takes p at the top nodes from the slab's middle to its end. p makes its change in the jumps between slabs, so a top lags as
     * much as a bottom leads, and its share of the last jump makes it of second order.
     *
     * @param before Y⁻ by node, whose p counts from {@code beforeLevel}
     * @param lastDuration that of the slab below
     */
    static void removeLag(Slab slab, double[] solution, double[] before, double beforeLevel, double lastDuration) {
        int m = slab.spaceDimension() + 1;
        double[] jumps = new double[slab.vertexCount()];
        Arrays.setAll(jumps, vertex -> {
            int bottom = slab.firstNode()[vertex];
            return spans(slab, vertex) ? solution[bottom * m] - before[bottom * m] - beforeLevel : Double.NaN;
        });
        fillIn(slab, jumps);
        for (int vertex = 0; vertex < jumps.length; vertex++) {
            solution[slab.topNode(vertex) * m] += jumps[vertex] * slab.duration() / (slab.duration() + lastDuration);
        }
    }

    /**
     * Gives the owned top nodes the p from before a very short slab, and on simplices its mean velocity. If Y⁻ does not fit the boundaries or has a
     * divergence, the top overshoots by as much, and the following slabs would swing to and fro.
     *
     * @param measure ∫ N of each owned node
     */
    static void settle(Slab slab, IntToDoubleFunction measure, double[] solution, double[] before, double beforeLevel) {
        int m = slab.spaceDimension() + 1;
        for (int vertex = 0; vertex < slab.vertexCount() && slab.topNode(vertex) < slab.ownedNodes(); vertex++) {
            int bottom = slab.firstNode()[vertex];
            int top = slab.topNode(vertex);
            solution[top * m] = before[top * m] + beforeLevel;
            for (int c = 1; c < m && slab.type() == ElementType.SIMPLEX && spans(slab, vertex); c++) {
                double sum = 0;
                double weights = 0;
                for (int node = bottom; node <= top; node++) {
                    sum += measure.applyAsDouble(node) * solution[node * m + c];
                    weights += measure.applyAsDouble(node);
                }
                solution[top * m + c] = sum / weights;
            }
        }
    }

    /** A vertex on the surface of a moving body may have no bottom. */
    private static boolean spans(Slab slab, int vertex) {
        return slab.time(slab.firstNode()[vertex]) == 0 && slab.time(slab.topNode(vertex)) > 0;
    }

    /** A vertex with no jump takes the mean of those in its elements. */
    private static void fillIn(Slab slab, double[] jumps) {
        if (Arrays.stream(jumps).noneMatch(Double::isNaN)) {
            return;
        }
        int[] vertexOf = slab.verticesOfNodes();
        int[] elements = slab.elements();
        int nodes = slab.nodesPerElement();
        double[] sums = new double[jumps.length];
        int[] counts = new int[jumps.length];
        for (int at = 0; at < elements.length; at++) {
            int vertex = vertexOf[elements[at]];
            for (int a = 0; a < nodes && Double.isNaN(jumps[vertex]); a++) {
                double jump = jumps[vertexOf[elements[at - at % nodes + a]]];
                if (!Double.isNaN(jump)) {
                    sums[vertex] += jump;
                    counts[vertex]++;
                }
            }
        }
        Arrays.setAll(
                jumps,
                vertex -> Double.isNaN(jumps[vertex]) ? sums[vertex] / Math.max(1, counts[vertex]) : jumps[vertex]);
    }
}
