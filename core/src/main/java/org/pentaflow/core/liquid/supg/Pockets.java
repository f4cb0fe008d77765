package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.Parts;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodeRates;
import org.pentaflow.core.supg.SlabMatrix;

/**
 * The liquid that bodies seal off, or set free, within a slab. Its pressure hangs on a sliver in space and time, through which any error
 * in its volume must pass. So for this one slab it yields a little, and its continuity equations gain
 *
 * <pre>∫ N (p - p⁻) / (K Δt),    K = 100 (range of p⁻ + ρ U²)</pre>
 */
final class Pockets {
    /** So a pocket's volume yields by 1 % under the flow's whole range of pressure, which is the error of a carved volume. */
    private static final double STIFFNESS = 100;

    /** The owned nodes that are sealed off at the bottom or at the top, and ∫ N / (K Δt) of each. */
    private final int[] nodes;

    private final double[] compliances;
    private final int m;

    /**
     * Collective.
     *
     * @param open the nodes on open boundaries
     * @param isEnclosed whether a node is sealed off throughout the slab; {@link FreeLevel} serves those
     */
    Pockets(Ensemble ranks, Halo halo, Slab slab, BitSet open, IntPredicate isEnclosed) {
        m = slab.spaceDimension() + 1;
        BitSet sealed = new BitSet();
        for (int[] level : new int[][] {slab.bottom(), slab.top()}) {
            int[] cells =
                    IntStream.of(level).map(node -> slab.unknownOf()[node]).toArray();
            BitSet reached = Parts.reached(
                    ranks, halo, BlockGraph.ofElements(cells, m, slab.ownedNodes()), slab.nodeCount(), open);
            IntStream.of(cells).filter(node -> !reached.get(node)).forEach(sealed::set);
        }
        nodes = sealed.stream()
                .filter(node -> node < slab.ownedNodes() && !isEnclosed.test(node))
                .toArray();
        compliances = new double[nodes.length];
    }

    /** On this rank. */
    boolean isEmpty() {
        return nodes.length == 0;
    }

    /** @param pressures the range of p⁻ + ρ U² */
    void soften(NodeRates rates, double pressures, double duration) {
        Arrays.setAll(compliances, k -> rates.measure(nodes[k]) / (STIFFNESS * pressures * duration));
    }

    void addResidual(double[] state, double[] previous, double[] residual) {
        for (int k = 0; k < nodes.length; k++) {
            residual[nodes[k] * m] += compliances[k] * (state[nodes[k] * m] - previous[nodes[k] * m]);
        }
    }

    void addJacobian(SlabMatrix matrix) {
        double[] block = new double[m * m];
        for (int k = 0; k < nodes.length; k++) {
            block[0] = compliances[k];
            matrix.add(nodes, k, 1, block);
        }
    }
}
