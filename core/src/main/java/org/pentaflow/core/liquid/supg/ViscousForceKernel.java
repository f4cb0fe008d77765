package org.pentaflow.core.liquid.supg;

import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Sized;

/** Not a term: over a cell at a slab's bottom it gives ∫ N_a and -∫ 2μ ε(u) ∇N_a, for the {@link ViscousForce}. */
public final class ViscousForceKernel extends Sized implements ElementKernel {
    private final Geometry geometry;
    private final LiquidPoint point;
    private final double viscosity;

    ViscousForceKernel(LiquidProblem problem) {
        super(problem.spaceDimension());
        ElementRule rule = ElementRule.inside(ElementType.SPATIAL, n);
        geometry = new Geometry(n, rule);
        point = new LiquidPoint(n, rule);
        viscosity = problem.viscosity();
    }

    @Override
    public void residual(ElementBatch batch) {
        geometry.load(batch.coordinates);
        point.load(batch.state, 0, geometry);
        for (int a = 0; a < axes; a++) {
            batch.residual[a * axes] += geometry.weight;
            for (int i = 0; i < n; i++) {
                batch.residual[a * axes + 1 + i] -=
                        axes * geometry.weight * viscosity * point.strainAlong(geometry.gradient, a * axes, i);
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {}
}
