package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;

/**
 * The nodes whose elements fall back to first order. Each is marked by a speed, which sets their diffusion. A vertex is marked at all of its levels. Collective.
 */
final class TroubledNodes {
    /** A mark is a multiple of the fastest wave that may arrive, |u| + c, plus one of h / Δt. */
    enum Cure {
        /** No mark for first order, but one for shock capturing. */
        CAPTURE(0, 0),
        /** Enough for a shock that has been spread already. */
        KEEP(0.6, 0.6),
        /** Enough for most jumps. */
        SPREAD(1.5, 2.5),
        /** Enough for any jump. */
        SMEAR(3, 6);
        private final double ofWave;
        private final double ofSlab;

        Cure(double ofWave, double ofSlab) {
            this.ofWave = ofWave;
            this.ofSlab = ofSlab;
        }
    }

    /** Marks spread over the cells that their wave crosses in a slab, and over this many more. */
    private static final int MARGIN = 2;

    private static final int MOST_LAYERS = 200;
    final Ensemble ranks;
    final Halo halo;
    final Gas gas;
    final Slab slab;
    private final BlockGraph graph;
    private final int m;

    /** By node; 0 where it is not marked, and negative where its elements only capture shocks. */
    final double[] speeds;

    TroubledNodes(Ensemble ranks, Halo halo, Gas gas, Slab slab, BlockGraph graph) {
        this.ranks = ranks;
        this.halo = halo;
        this.gas = gas;
        this.slab = slab;
        this.graph = graph;
        m = slab.spaceDimension() + 2;
        speeds = new double[slab.nodeCount()];
    }

    /** Over all ranks. */
    long vertexCount() {
        return (long) ranks.sum((double) IntStream.range(0, slab.vertexCount())
                .map(slab::topNode)
                .filter(node -> node < slab.ownedNodes() && speeds[node] != 0)
                .count());
    }

    /** The largest jump from an owned node to a neighbour: of ln p, of u / c and of ln T. Not collective.
     *
     * @param ofShocks whether only p and u count, and only where the gas is compressed */
    double roughness(double[] state, int node, boolean ofShocks) {
        double largest = 0;
        int at = node * m;
        for (int entry = graph.rowStart()[node]; entry < graph.rowStart()[node + 1]; entry++) {
            int other = graph.columns()[entry] * m;
            double squared = 0;
            for (int i = 1; i < m - 1; i++) {
                squared += (state[at + i] - state[other + i]) * (state[at + i] - state[other + i]);
            }
            double spreading = 0;
            for (int i = 1; i < m - 1; i++) {
                spreading += (state[at + i] - state[other + i])
                        * (slab.coordinates()[node * (m - 1) + i - 1]
                                - slab.coordinates()[other / m * (m - 1) + i - 1]);
            }
            if (ofShocks && spreading > 0) {
                continue;
            }
            double ofVelocity = Math.sqrt(squared) / gas.soundSpeed(Math.min(state[at + m - 1], state[other + m - 1]));
            double ofTemperature = !ofShocks ? Math.abs(Math.log(state[at + m - 1] / state[other + m - 1])) : 0;
            largest = Math.max(
                    Math.max(largest, ofVelocity),
                    Math.max(ofTemperature, Math.abs(Math.log(state[at] / state[other]))));
        }
        return largest;
    }

    /** Whether a component at an owned node has fallen below this share of a neighbour's. Not collective. */
    boolean isBelow(double[] state, int node, int component, double share) {
        return neighbours(node).anyMatch(other -> state[node * m + component] < share * state[other * m + component]);
    }

    /** The neighbours of an owned node, and itself. */
    IntStream neighbours(int node) {
        return Arrays.stream(graph.columns(), graph.rowStart()[node], graph.rowStart()[node + 1]);
    }

    /**
     * Marks the chosen nodes, and those round them. Tells whether any mark has grown.
     *
     * @param cellsPerSpeed for a node, the cells that a wave of unit speed crosses in a slab
     * @param widening the factor on the layers
     *
     */
    boolean mark(IntPredicate chosen, double[] state, IntToDoubleFunction cellsPerSpeed, double widening, Cure cure) {
        double[] front = new double[2 * speeds.length]; // the speed, and the layers that are left
        for (int node = 0; node < slab.ownedNodes(); node++) {
            if (chosen.test(node)) {
                double wave = neighbours(node)
                        .mapToDouble(other ->
                                Vectors.length(state, other * m + 1, m - 2) + gas.soundSpeed(state[other * m + m - 1]))
                        .max()
                        .orElseThrow();
                double crossed = cellsPerSpeed.applyAsDouble(node);
                front[2 * node] =
                        cure == Cure.CAPTURE ? 1 : cure.ofWave * wave + (crossed > 0 ? cure.ofSlab / crossed : 0);
                front[2 * node + 1] =
                        Math.min(MOST_LAYERS, Math.ceil(widening * (MARGIN + tail(state, node) + wave * crossed)));
            }
        }
        int layers = (int) ranks.max(IntStream.range(0, slab.ownedNodes())
                .mapToDouble(node -> front[2 * node + 1])
                .max()
                .orElse(0));
        for (int layer = 0; layer < layers; layer++) {
            halo.update(front, 2);
            advance(front);
        }
        halo.update(front, 2);
        boolean grown = false;
        for (int node = 0; node < speeds.length; node++) {
            if (front[2 * node] > 0) {
                grown |= speeds[node] < front[2 * node];
                speeds[node] = cure == Cure.CAPTURE && speeds[node] <= 0 ? -1 : Math.max(speeds[node], front[2 * node]);
            }
        }
        return ranks.any(grown);
    }
    /** The diffusion of first order spreads a jump of p ahead of it, falling by a factor of e in up to two cells. */
    private double tail(double[] state, int node) {
        return slab.type() == ElementType.SPATIAL
                ? 0
                : 2
                        * neighbours(node)
                                .mapToDouble(other -> Math.abs(Math.log(state[node * m] / state[other * m])))
                                .max()
                                .orElseThrow();
    }

    private void advance(double[] front) {
        double[] before = front.clone();
        for (int vertex = 0; vertex < slab.vertexCount() && slab.topNode(vertex) < slab.ownedNodes(); vertex++) {
            int first = slab.firstNode()[vertex];
            int end = slab.firstNode()[vertex + 1];
            double speed = 0;
            double left = 0;
            for (int entry = graph.rowStart()[first]; entry < graph.rowStart()[end]; entry++) {
                int other = graph.columns()[entry];
                boolean own = other >= first && other < end;
                if (own || before[2 * other + 1] > 0) {
                    speed = Math.max(speed, before[2 * other]);
                    left = Math.max(left, before[2 * other + 1] - (own ? 0 : 1));
                }
            }
            for (int node = first; node < end; node++) {
                front[2 * node] = speed;
                front[2 * node + 1] = left;
            }
        }
    }
}
