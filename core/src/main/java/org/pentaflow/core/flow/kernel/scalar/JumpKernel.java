package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.kernel.ElementBatch;
import org.pentaflow.core.flow.kernel.ElementKernel;
import org.pentaflow.core.flow.kernel.ElementRule;

/**
 * R_a = ∫ N_a (α U(Y) - β U(Y⁻)) over a cell at one end of a slab. The jump at the bottom has α = β = 1: a difference of U,
 * rather than A0 times that of Y, conserves mass up to the quadrature error. Once U_,t is integrated by parts, the
 * bottom has α = 0 and the top β = 0.
 */
final class JumpKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final boolean present;
    private final boolean previous;
    private final Geometry geometry;
    private final Conserved conserved;

    JumpKernel(FlowProblem problem, ElementRule rule, boolean present, boolean previous) {
        super(problem.spaceDimension());
        this.rule = rule;
        this.present = present;
        this.previous = previous;
        geometry = new Geometry(n, rule);
        conserved = new Conserved(problem, rule);
    }

    @Override
    public void evaluate(ElementBatch batch, boolean withJacobian) {
        geometry.load(batch.coordinates);
        batch.clear(withJacobian);
        for (int q = 0; q < rule.points(); q++) {
            if (previous) {
                conserved.atPoint(batch.otherState, q);
                addResidual(q, -1, batch.residual);
            }
            if (present) {
                conserved.atPoint(batch.state, q);
                addResidual(q, 1, batch.residual);
            }
            if (present && withJacobian) {
                conserved.differentiate();
                addJacobian(q, batch.jacobian);
            }
        }
    }

    private void addResidual(int q, double sign, double[] residual) {
        for (int a = 0; a < axes; a++) {
            double share = sign * rule.value(q, a) * geometry.weight[0];
            for (int c = 0; c < m; c++) {
                residual[a * m + c] += share * conserved.values[c];
            }
        }
    }

    private void addJacobian(int q, double[] jacobian) {
        for (int block = 0; block < axes * axes; block++) {
            double shapes = rule.value(q, block / axes) * rule.value(q, block % axes) * geometry.weight[0];
            for (int k = 0; k < m * m; k++) {
                jacobian[block * m * m + k] += shapes * conserved.derivative[k];
            }
        }
    }
}
