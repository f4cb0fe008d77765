package org.pentaflow.core.supg;

import java.util.Arrays;
import org.pentaflow.core.slab.Slab;

/**
 * Not a term: for each node, Σ_e |Q_e| (|N_,t| + s |∇N| + ν |∇N|²). That is a lumped measure times the rate at which time
 * stepping, waves of speed s and diffusion act there, and so the size of the matrix's diagonal.
 */
public final class NodeRates extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final Geometry geometry;
    private final int components;
    private final double speed;
    private final double diffusivity;

    private NodeRates(Slab slab, int components, double speed, double diffusivity) {
        super(slab.spaceDimension());
        this.components = components;
        this.speed = speed;
        this.diffusivity = diffusivity;
        rule = ElementRule.inside(slab.type(), n);
        geometry = new Geometry(n, rule);
    }

    /** For the owned nodes. */
    public static double[] of(Slab slab, SlabMatrix matrix, Kernels kernels, double speed, double diffusivity) {
        int m = matrix.blockSize();
        double[] sums = new double[slab.ownedNodes() * m];
        new ElementGroup(
                        slab,
                        matrix,
                        slab.elements(),
                        slab.nodesPerElement(),
                        new NodeRates(slab, m, speed, diffusivity),
                        kernels)
                .addResidual(new double[slab.nodeCount() * m], sums);
        double[] rates = new double[slab.ownedNodes()];
        Arrays.setAll(rates, node -> sums[node * m]);
        return rates;
    }

    @Override
    public void residual(ElementBatch batch) {
        geometry.load(batch.coordinates);
        for (int a = 0; a < rule.nodes(); a++) {
            int corner = a % rule.corners();
            double squared = 0;
            for (int i = 0; i < n; i++) {
                squared += geometry.cornerGradient[corner * axes + i] * geometry.cornerGradient[corner * axes + i];
            }
            double inSpace = speed * Math.sqrt(squared) + diffusivity * squared;
            double rate = rule.isPrism()
                    ? inSpace / 2 + geometry.perTimeStep / rule.corners()
                    : inSpace + Math.abs(geometry.cornerGradient[corner * axes + n]);
            batch.residual[a * components] += rule.points() * geometry.weight * rate;
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {}
}
