package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementGroup;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.SlabMatrix;

/**
 * ∇·(2μ ε(u)) at the nodes of a slab, in N/m³, for the top of the slab below. Inside it is the weak form's over the lumped
 * measure. On the boundary that would lack the traction, so nodes there take the mean of their neighbours, as do those above the bottom.
 */
final class ViscousForce {
    /** The layers of nodes that take their neighbours' mean: a corner may lie two cells from an inner vertex. */
    private static final int LAYERS = 2;

    /** {@code [node][entry]}: 1 where the force is known, and then the force. */
    final double[] values;

    private final Slab slab;
    private final Halo halo;
    private final BlockGraph graph;
    private final ElementGroup cells;
    private final int width;

    ViscousForce(LiquidProblem problem, Slab slab, Halo halo, SlabMatrix matrix, Kernels kernels) {
        this.slab = slab;
        this.halo = halo;
        graph = matrix.graph();
        width = problem.components();
        values = new double[slab.nodeCount() * width];
        cells = new ElementGroup(slab, matrix, slab.bottom(), width, new ViscousForceKernel(problem), kernels);
    }

    /**
     * Collective.
     *
     * @param previous Y⁻ by node
     */
    void update(double[] previous, IntPredicate isOnBoundary) {
        Arrays.fill(values, 0);
        cells.addResidual(previous, values);
        for (int vertex = 0; vertex < slab.vertexCount() && slab.firstNode()[vertex] < slab.ownedNodes(); vertex++) {
            int bottom = slab.firstNode()[vertex];
            double factor = isOnBoundary.test(bottom) || values[bottom * width] == 0 ? 0 : 1 / values[bottom * width];
            for (int at = (slab.topNode(vertex) + 1) * width - 1; at >= bottom * width; at--) {
                values[at] = factor * values[bottom * width + at % width];
            }
        }
        halo.update(values, width);
        for (int layer = 0; layer < LAYERS; layer++) {
            fillLayer();
            halo.update(values, width);
        }
    }

    private void fillLayer() {
        double[] known = values.clone();
        for (int node = 0; node < slab.ownedNodes(); node++) {
            if (known[node * width] == 0) {
                for (int entry = graph.rowStart()[node]; entry < graph.rowStart()[node + 1]; entry++) {
                    for (int c = 0; c < width; c++) {
                        values[node * width + c] += known[graph.columns()[entry] * width + c];
                    }
                }
                double count = Math.max(1, values[node * width]);
                for (int c = 0; c < width; c++) {
                    values[node * width + c] /= count;
                }
            }
        }
    }
}
