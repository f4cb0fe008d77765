package org.pentaflow.core.supg;

import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.slab.Slab;

/** Not a term: it gives the sums of {@link NodeRates}, in place of a residual's first components. */
public final class NodeRateKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final Geometry geometry;
    private final int components;
    private final double diffusivity;

    NodeRateKernel(Slab slab, Symmetry symmetry, int components, double diffusivity) {
        super(slab.spaceDimension());
        this.components = components;
        this.diffusivity = diffusivity;
        rule = ElementRule.inside(slab.type(), n);
        geometry = new Geometry(n, symmetry, rule);
    }

    @Override
    public void residual(ElementBatch batch) {
        geometry.load(batch.coordinates);
        double measure = rule.points() * geometry.weight;
        for (int a = 0; a < rule.nodes(); a++) {
            int corner = a % rule.corners();
            double squared = 0;
            for (int i = 0; i < n; i++) {
                squared += geometry.cornerGradient[corner * axes + i] * geometry.cornerGradient[corner * axes + i];
            }
            double inTime = rule.isPrism()
                    ? geometry.perTimeStep / rule.corners()
                    : Math.abs(geometry.cornerGradient[corner * axes + n]);
            batch.residual[a * components + NodeRates.AT_REST] +=
                    measure * (inTime + diffusivity * squared / rule.layers());
            batch.residual[a * components + NodeRates.PER_SPEED] += measure * Math.sqrt(squared) / rule.layers();
            batch.residual[a * components + NodeRates.MEASURE] += measure / rule.nodes() * geometry.lumpedShare(a);
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {}
}
