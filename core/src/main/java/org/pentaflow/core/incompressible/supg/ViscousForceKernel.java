package org.pentaflow.core.incompressible.supg;

import org.pentaflow.core.incompressible.IncompressibleProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Sized;

/** Not a term: over a cell at a slab's bottom it gives ∫ N_a and -∫ 2μ ε(u) ∇N_a, for the {@link ViscousForce}. */
public final class ViscousForceKernel extends Sized implements ElementKernel {
    private final Geometry geometry;
    private final FlowPoint point;
    private final double viscosity;

    ViscousForceKernel(IncompressibleProblem problem) {
        super(problem.spaceDimension());
        ElementRule rule = ElementRule.inside(ElementType.SPATIAL, n);
        geometry = new Geometry(n, rule);
        point = new FlowPoint(n, rule);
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
