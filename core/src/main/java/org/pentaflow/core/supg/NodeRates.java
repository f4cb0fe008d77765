package org.pentaflow.core.supg;

import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.slab.Slab;

/**
 * For each owned node, sums over its elements that give the size of the matrix's diagonal: lumped measures times the rates
 * at which time stepping, diffusion and waves act there.
 */
public final class NodeRates {
    static final int AT_REST = 0;
    static final int PER_SPEED = 1;
    static final int MEASURE = 2;

    private final int components;
    private final double[] sums;

    public NodeRates(Slab slab, Symmetry symmetry, SlabMatrix matrix, Kernels kernels, double diffusivity) {
        components = slab.spaceDimension() + 2;
        sums = new double[slab.ownedNodes() * components];
        new ElementGroup(
                        slab,
                        new SlabMatrix(matrix.graph(), components),
                        slab.elements(),
                        slab.nodesPerElement(),
                        new NodeRateKernel(slab, symmetry, components, diffusivity),
                        kernels)
                .addResidual(new double[slab.nodeCount() * components], sums);
    }

    /** Σ_e |Q_e| (|N_,t| + s |∇N| + ν |∇N|²). */
    public double rate(int node, double speed) {
        return sums[node * components + AT_REST] + speed * perSpeed(node);
    }

    /** Σ_e |Q_e| |∇N|. */
    public double perSpeed(int node) {
        return sums[node * components + PER_SPEED];
    }

    /** ∫ N. */
    public double measure(int node) {
        return sums[node * components + MEASURE];
    }

    /** About one over the width of a node's cells. */
    public double perWidth(int node) {
        return perSpeed(node) / (measure(node) * (components - 1));
    }
}
