package org.pentaflow.core.flow.kernel.scalar;

import java.util.Arrays;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.kernel.ElementBatch;
import org.pentaflow.core.flow.kernel.ElementKernel;
import org.pentaflow.core.flow.kernel.ElementRule;

/**
 * R_a = -∫ N_a n_i f_i dP on the facet opposite an element's first node, with f from {@link StressFlux}. There
 * n_i dP = -d |Q| λ_0,i: the spatial part of the space-time normal, which also holds for a moving boundary.
 *
 * <p>Where advection is integrated by parts, it passes too: that of mass, and with total energy all.
 */
final class OpenSideKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final Geometry geometry;
    private final GasPoint point;
    private final StressFlux stress;
    private final MassFlux mass;
    private final boolean totalEnergy;
    private final ConservativeForm conservative;
    private final double[] flux;
    /** -N_a n_i dP over the point's weight, as {@code [node][axis]}. */
    private final double[] test;

    OpenSideKernel(FlowProblem problem, ElementRule rule) {
        super(problem.spaceDimension());
        this.rule = rule;
        geometry = new Geometry(n, rule);
        point = new GasPoint(n, problem.gas(), rule);
        stress = new StressFlux(n, point, rule);
        mass = new MassFlux(n, point, rule);
        totalEnergy = problem.scheme().totalEnergy();
        conservative = new ConservativeForm(n, point, rule);
        flux = new double[axes * m];
        test = new double[rule.nodes() * axes];
    }

    @Override
    public void evaluate(ElementBatch batch, boolean withJacobian) {
        geometry.load(batch.coordinates);
        batch.clear(withJacobian);
        for (int q = 0; q < rule.points(); q++) {
            point.load(batch.state, q, geometry, geometry.moveTo(q));
            setTest(q);
            Arrays.fill(flux, 0);
            stress.addTo(flux);
            if (totalEnergy) {
                addConservative(q, batch, withJacobian);
            } else {
                mass.subtractFrom(flux);
                addFlux(q, batch.residual, batch.jacobian, withJacobian);
                if (withJacobian) {
                    mass.linearise(q, test, geometry.weight, batch.jacobian);
                }
            }
        }
    }

    private void addConservative(int q, ElementBatch batch, boolean withJacobian) {
        conservative.subtractAdvection(flux);
        if (withJacobian) {
            conservative.lineariseAdvection(q, test, geometry.weight);
        }
        addFlux(q, conservative.residual, conservative.jacobian, withJacobian);
        conservative.passOn(q, batch, withJacobian);
    }

    private void addFlux(int q, double[] residual, double[] jacobian, boolean withJacobian) {
        addResidual(residual);
        if (withJacobian) {
            stress.accumulate(q, geometry.weight);
            stress.addDerivative(test, geometry.gradient, jacobian);
        }
    }

    private void setTest(int q) {
        for (int a = 0; a < rule.nodes(); a++) {
            for (int axis = 0; axis < axes; axis++) {
                test[a * axes + axis] = (rule.corners() - 1) * rule.value(q, a) * geometry.cornerGradient[axis];
            }
        }
    }

    private void addResidual(double[] residual) {
        for (int a = 0; a < rule.nodes(); a++) {
            for (int c = 0; c < m; c++) {
                double sum = 0;
                for (int axis = 0; axis < axes; axis++) {
                    sum += test[a * axes + axis] * flux[axis * m + c];
                }
                residual[a * m + c] += geometry.weight[0] * sum;
            }
        }
    }
}
