package org.pentaflow.core.liquid.supg;

import org.pentaflow.core.boundary.NoSlip;
import org.pentaflow.core.boundary.WeakWalls;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Laws;
import org.pentaflow.core.supg.SideGeometry;
import org.pentaflow.core.supg.Sized;

/** The terms of {@link NoSlip} for a liquid's {@link WeakWalls}. */
public final class NoSlipKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final SideGeometry side;
    private final NoSlip noSlip;
    private final double density;
    private final Laws laws;
    private final double usualViscosity;
    /** μ at the present point. */
    private double viscosity;

    NoSlipKernel(LiquidProblem problem, ElementType type) {
        super(problem.spaceDimension());
        rule = ElementRule.onSide(type, n);
        side = new SideGeometry(n, problem.symmetry(), rule);
        noSlip = new NoSlip(problem, rule, side);
        density = problem.density();
        usualViscosity = problem.viscosity();
        laws = new Laws(n, problem.laws().only(LiquidProblem.VISCOSITY), rule, side.element);
    }

    @Override
    public void residual(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            load(batch, q);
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
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            load(batch, q);
            noSlip.addJacobian(batch, q, viscosity, density);
            if (laws.isActive) {
                for (int a = 0; a < rule.nodes(); a++) {
                    for (int i = 0; i < n; i++) {
                        laws.addJacobian(
                                batch,
                                LiquidProblem.VISCOSITY,
                                a,
                                1 + i,
                                axes,
                                rule.value(q, a)
                                                * (noSlip.viscous[i]
                                                        - noSlip.viscousByLaw[i] * noSlip.law.byLogReynolds)
                                        - (noSlip.symmetry - noSlip.symmetryByLogRatio) * noSlip.symmetric(a, i));
                    }
                }
            }
        }
    }

    private void load(ElementBatch batch, int q) {
        side.moveTo(q);
        laws.moveTo(batch, q);
        viscosity = laws.value(LiquidProblem.VISCOSITY, usualViscosity, true);
        noSlip.load(batch, q, viscosity, density);
    }
}
