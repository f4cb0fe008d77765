package org.pentaflow.core.liquid.supg;

import org.pentaflow.core.boundary.Sides;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.Laws;
import org.pentaflow.core.supg.SideGeometry;
import org.pentaflow.core.supg.SideIntegrals;
import org.pentaflow.core.supg.Sized;

/** Not a term: it gives the {@link SideIntegrals} of the facet opposite an element's first node. */
public final class SideFlowKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final boolean solid;
    private final int width;
    private final double density;
    private final Laws laws;
    private final double usualViscosity;
    /** μ at the present point. */
    private double viscosity;

    private final Input toldOutflow = new Input(n, Sides.TOLD_OUTFLOW);

    private final SideGeometry side;
    private final LiquidPoint point;

    SideFlowKernel(LiquidProblem problem, ElementType type, boolean solid) {
        super(problem.spaceDimension());
        this.solid = solid;
        rule = ElementRule.onSide(type, n);
        width = SideIntegrals.width(n);
        density = problem.density();
        usualViscosity = problem.viscosity();
        side = new SideGeometry(n, problem.symmetry(), rule);
        point = new LiquidPoint(n, rule);
        laws = new Laws(n, problem.laws().only(LiquidProblem.VISCOSITY), rule, side.element);
    }

    @Override
    public void residual(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            point.load(batch.state, q, side.element, side.moveTo(q));
            laws.moveTo(batch, q);
            viscosity = laws.value(LiquidProblem.VISCOSITY, usualViscosity, false);
            double volume = solid ? toldOutflow.value() * side.measure() : side.outflow(point.value);
            double energy = point.value[0] * (volume - side.normal[n]);
            for (int i = 0; i < n; i++) {
                double traction = solid ? 0.0 : -viscosity * point.strainAlong(side.normal, 0, i);
                energy += point.value[1 + i] * (0.5 * density * volume * point.value[1 + i] + traction);
            }
            for (int a = 0; a < rule.nodes(); a++) {
                double shape = rule.value(q, a);
                batch.residual[a * width + SideIntegrals.ENERGY] += shape * energy;
                batch.residual[a * width + SideIntegrals.AREA] += shape * side.area;
                batch.residual[a * width + SideIntegrals.MASS] += shape * density * volume;
                for (int i = 0; i < n; i++) {
                    int at = a * width + SideIntegrals.PER_AXIS * i;
                    batch.residual[at + SideIntegrals.NORMAL] += shape * side.normal[i];
                    batch.residual[at + SideIntegrals.PRESSURE] += shape * point.value[0] * side.normal[i];
                    batch.residual[at + SideIntegrals.TRACTION] -=
                            shape * viscosity * point.strainAlong(side.normal, 0, i);
                }
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {}
}
