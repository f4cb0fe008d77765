package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.NodeRates;
import org.pentaflow.core.supg.SlabMatrix;

/**
 * Makes the equations and unknowns dimensionless, with a diagonal of order one. An equation is divided by its reference
 * value of U and by a quarter of its {@link NodeRates}.
 */
final class GasScaling {
    private final int components;
    private final double[] unknowns;
    /** Unknown scale over equation scale, for each entry of a block. */
    private final double[] entries;

    private final double[] perConserved;
    private final double[] perNode;
    private final NodeRates rates;

    GasScaling(Slab slab, SlabMatrix matrix, Kernels kernels, ReferenceState reference) {
        components = slab.spaceDimension() + 2;
        unknowns = reference.unknownScales(slab.spaceDimension());
        perConserved = reference.conservedScales(slab.spaceDimension());
        entries = new double[components * components];
        for (int row = 0; row < components; row++) {
            perConserved[row] = 1 / perConserved[row];
            for (int column = 0; column < components; column++) {
                entries[column * components + row] = unknowns[column] * perConserved[row];
            }
        }
        rates = new NodeRates(slab, matrix, kernels, reference.kinematicViscosity());
        perNode = new double[slab.ownedNodes()];
        Arrays.setAll(perNode, node -> 4 / rates.rate(node, reference.signalSpeed()));
    }

    double unknown(int component) {
        return unknowns[component];
    }

    /** The factor that scales entry [row, column] of ∂U/∂Y. */
    double entry(int row, int column) {
        return entries[column * components + row];
    }

    /** The factor on one equation of a node. */
    double equation(int node, int row) {
        return perNode[node] * perConserved[row];
    }

    void scaleResidual(double[] raw, double[] scaled) {
        for (int node = 0; node < perNode.length; node++) {
            for (int c = 0; c < components; c++) {
                scaled[node * components + c] = raw[node * components + c] * equation(node, c);
            }
        }
    }

    void scaleMatrix(SlabMatrix matrix) {
        matrix.scale(perNode, entries);
    }

    /** ∫ N of an owned node. */
    double measure(int node) {
        return rates.measure(node);
    }

    /** About one over the width of an owned node's cells. */
    double perWidth(int node) {
        return rates.perSpeed(node) / (rates.measure(node) * (components - 1));
    }
}
