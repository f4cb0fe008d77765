package org.pentaflow.core.liquid.supg;

import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Laws;
import org.pentaflow.core.supg.Sized;

/** Not a term: over a cell at a slab's bottom it gives ∫ N_a and -∫ 2μ ε(u) ∇N_a, for the {@link ViscousForce}. */
public final class ViscousForceKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final Geometry geometry;
    private final LiquidPoint point;
    private final Laws laws;
    private final double usualViscosity;
    /** μ of the cell. */
    private double viscosity;

    ViscousForceKernel(LiquidProblem problem) {
        super(problem.spaceDimension());
        rule = ElementRule.inside(ElementType.SPATIAL, n);
        geometry = new Geometry(n, problem.symmetry(), rule);
        point = new LiquidPoint(n, rule);
        usualViscosity = problem.viscosity();
        laws = new Laws(n, problem.laws().only(LiquidProblem.VISCOSITY), rule, geometry);
    }

    @Override
    public void residual(ElementBatch batch) {
        geometry.load(batch.coordinates);
        geometry.moveTo(0);
        laws.moveTo(batch, 0);
        viscosity = laws.value(LiquidProblem.VISCOSITY, usualViscosity, false);
        for (int q = 0; q < rule.points(); q++) {
            point.load(batch.state, q, geometry, geometry.moveTo(q));
            for (int a = 0; a < axes; a++) {
                batch.residual[a * axes] += geometry.weight * rule.value(q, a);
                for (int i = 0; i < n; i++) {
                    batch.residual[a * axes + 1 + i] -=
                            geometry.weight * viscosity * point.strainAgainst(geometry, a, rule.value(q, a), i);
                }
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {}
}
