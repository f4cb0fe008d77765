package org.pentaflow.core.gas.kernel;

import org.pentaflow.core.boundary.Sides;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.Inputs;
import org.pentaflow.core.supg.SideGeometry;
import org.pentaflow.core.supg.SideIntegrals;

/** Not a term: it gives the {@link SideIntegrals} of the facet opposite an element's first node. */
public final class SideIntegralKernel extends GasSized implements ElementKernel {
    private final ElementRule rule;
    private final boolean solid;
    private final int width;
    private final Input toldOutflow = new Input(n, Sides.TOLD_OUTFLOW);

    private final SideGeometry side;
    private final GasPoint point;
    private final double[] integrand = new double[SideIntegrals.NORMAL + SideIntegrals.PER_AXIS * n];

    public SideIntegralKernel(GasProblem problem, ElementType type, boolean solid) {
        super(problem.spaceDimension());
        this.solid = solid;
        rule = ElementRule.onSide(type, n);
        width = SideIntegrals.width(n);
        side = new SideGeometry(n, problem.symmetry(), rule);
        point = new GasPoint(problem, Inputs.FIELDS, rule);
    }

    @Override
    public void residual(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            point.load(batch.state, q, side.element, side.moveTo(q));
            setIntegrand(solid ? toldOutflow.value() * side.measure() : side.outflow(point.value));
            for (int a = 0; a < rule.nodes(); a++) {
                for (int k = 0; k < width; k++) {
                    batch.residual[a * width + k] += rule.value(q, a) * integrand[k];
                }
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {}

    private void setIntegrand(double volume) {
        double pressure = point.value[PRESSURE];
        double heat = -point.conductivity * point.heatingAlong(side.normal, 0);
        double work = 0;
        double carried = point.conserved(energy);
        for (int i = 0; i < n; i++) {
            double traction = -point.viscosity.value * point.strainAlong(side.normal, 0, i);
            integrand[SideIntegrals.NORMAL + SideIntegrals.PER_AXIS * i] = side.normal[i];
            integrand[SideIntegrals.PRESSURE + SideIntegrals.PER_AXIS * i] = pressure * side.normal[i];
            integrand[SideIntegrals.TRACTION + SideIntegrals.PER_AXIS * i] = traction;
            work += point.value[velocity(i)] * traction;
            carried += 0.5 * point.value[velocity(i)] * point.conserved(momentum(i));
        }
        integrand[SideIntegrals.AREA] = side.area;
        integrand[SideIntegrals.HEAT] = heat;
        integrand[SideIntegrals.MASS] = volume * point.density;
        integrand[SideIntegrals.ENERGY] =
                volume * carried + pressure * (volume - side.normal[n]) + (solid ? 0 : heat + work);
    }
}
