package org.pentaflow.core.liquid.supg;

import org.pentaflow.core.boundary.NoSlip;
import org.pentaflow.core.boundary.WeakWalls;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.SideGeometry;
import org.pentaflow.core.supg.Sized;

/** The terms of {@link NoSlip} for a liquid's {@link WeakWalls}. */
public final class NoSlipKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final SideGeometry side;
    private final NoSlip noSlip;
    private final double density;
    private final double viscosity;

    NoSlipKernel(LiquidProblem problem, ElementType type) {
        super(problem.spaceDimension());
        rule = ElementRule.onSide(type, n);
        side = new SideGeometry(n, rule);
        noSlip = new NoSlip(n, axes, problem.dilatation(), rule, side);
        density = problem.density();
        viscosity = problem.viscosity();
    }

    @Override
    public void residual(ElementBatch batch) {
        noSlip.startSide(batch);
        for (int q = 0; q < rule.points(); q++) {
            side.element.moveTo(q);
            noSlip.load(batch, q, viscosity, density);
            noSlip.addResidual(batch, q, viscosity, density);
            double work = 0;
            for (int i = 0; i < n; i++) {
                work += noSlip.force(i, viscosity, density) * noSlip.given[i];
            }
            for (int a = 0; a < rule.nodes(); a++) {
                batch.residual[a * axes] += noSlip.measuring.value() * rule.value(q, a) * work;
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        noSlip.startSide(batch);
        for (int q = 0; q < rule.points(); q++) {
            side.element.moveTo(q);
            noSlip.load(batch, q, viscosity, density);
            noSlip.addJacobian(batch, q, viscosity, density);
        }
    }
}
