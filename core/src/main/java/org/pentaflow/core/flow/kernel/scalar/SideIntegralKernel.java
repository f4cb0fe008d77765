package org.pentaflow.core.flow.kernel.scalar;

import java.util.Arrays;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.kernel.ElementBatch;
import org.pentaflow.core.flow.kernel.ElementKernel;
import org.pentaflow.core.flow.kernel.ElementRule;
import org.pentaflow.core.flow.kernel.SideIntegrals;

/** Measures the {@link SideIntegrals} of the facet opposite an element's first node. */
final class SideIntegralKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final boolean solid;
    private final int width;
    private final double conductivityPerViscosity;
    private final double energyPerPressure;
    private final SideGeometry side;
    private final GasPoint point;
    private final double[] integrand;

    SideIntegralKernel(FlowProblem problem, ElementRule rule, boolean solid) {
        super(problem.spaceDimension());
        this.rule = rule;
        this.solid = solid;
        width = SideIntegrals.width(n);
        conductivityPerViscosity = problem.gas().conductivityPerViscosity();
        energyPerPressure = 1 / (problem.gas().gamma() - 1);
        side = new SideGeometry(n, rule);
        point = new GasPoint(n, problem.gas(), rule);
        integrand = new double[width];
    }

    @Override
    public void evaluate(ElementBatch batch, boolean withJacobian) {
        side.load(batch.coordinates);
        Arrays.fill(batch.integrals, 0);
        for (int q = 0; q < rule.points(); q++) {
            point.load(batch.state, q, side.element, side.element.moveTo(q));
            side.measureOutflow(point);
            setStresses();
            setFlows(batch.source);
            for (int a = 0; a < rule.nodes(); a++) {
                for (int k = 0; k < width; k++) {
                    batch.integrals[a * width + k] += rule.value(q, a) * integrand[k];
                }
            }
        }
    }

    private void setStresses() {
        double slope = 0;
        for (int i = 0; i < n; i++) {
            double strain = 0;
            for (int j = 0; j < n; j++) {
                strain += point.strain[i * n + j] * side.normal[j];
            }
            integrand[SideIntegrals.NORMAL + SideIntegrals.PER_AXIS * i] = side.normal[i];
            integrand[SideIntegrals.PRESSURE + SideIntegrals.PER_AXIS * i] = point.value[0] * side.normal[i];
            integrand[SideIntegrals.TRACTION + SideIntegrals.PER_AXIS * i] = -point.viscosity[0] * strain;
            slope += point.gradient[energy * axes + i] * side.normal[i];
        }
        integrand[SideIntegrals.AREA] = side.area[0];
        integrand[SideIntegrals.HEAT] = -conductivityPerViscosity * point.viscosity[0] * slope;
    }

    private void setFlows(double[] toldSpeed) {
        double volume = solid ? toldSpeed[0] * side.area[0] : side.outflow[0];
        double squaredSpeed = 0;
        double viscous = integrand[SideIntegrals.HEAT];
        for (int i = 0; i < n; i++) {
            squaredSpeed += point.value[1 + i] * point.value[1 + i];
            viscous += point.value[1 + i] * integrand[SideIntegrals.TRACTION + SideIntegrals.PER_AXIS * i];
        }
        double pressure = point.value[0];
        double carried = volume * (energyPerPressure * pressure + 0.5 * point.density[0] * squaredSpeed);
        integrand[SideIntegrals.MASS] = volume * point.density[0];
        integrand[SideIntegrals.ENERGY] = carried + pressure * (volume - side.normal[n]) + (solid ? 0 : 1) * viscous;
    }
}
