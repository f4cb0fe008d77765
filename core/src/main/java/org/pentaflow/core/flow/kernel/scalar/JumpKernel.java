package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.kernel.ElementBatch;
import org.pentaflow.core.flow.kernel.ElementKernel;
import org.pentaflow.core.flow.kernel.ElementRule;

/**
 * R_a = ∫ N_a (α U(Y) - β U(Y⁻)) over a cell at one end of a slab. The jump at the bottom has α = β = 1. In the rows whose
 * U_,t is integrated by parts, which are mass or with total energy all, the bottom has α = 0 and the top α = 1.
 */
final class JumpKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final boolean top;
    /** The rows from the first up to the second have α = 1. */
    private final int firstRow;

    private final int endRow;
    private final Geometry geometry;
    private final Conserved conserved;

    JumpKernel(FlowProblem problem, ElementRule rule, boolean top) {
        super(problem.spaceDimension());
        this.rule = rule;
        this.top = top;
        int byParts = problem.scheme().totalEnergy() ? m : 1;
        firstRow = top ? 0 : byParts;
        endRow = top ? byParts : m;
        geometry = new Geometry(n, rule);
        conserved = new Conserved(problem, rule);
    }

    @Override
    public void evaluate(ElementBatch batch, boolean withJacobian) {
        geometry.load(batch.coordinates);
        batch.clear(withJacobian);
        for (int q = 0; q < rule.points(); q++) {
            if (!top) {
                conserved.atPoint(batch.otherState, q);
                addResidual(q, -1, 0, m, batch.residual);
            }
            conserved.atPoint(batch.state, q);
            addResidual(q, 1, firstRow, endRow, batch.residual);
            if (withJacobian) {
                conserved.differentiate();
                addJacobian(q, batch.jacobian);
            }
        }
    }

    private void addResidual(int q, double sign, int from, int to, double[] residual) {
        for (int a = 0; a < axes; a++) {
            double share = sign * rule.value(q, a) * geometry.weight[0];
            for (int c = from; c < to; c++) {
                residual[a * m + c] += share * conserved.values[c];
            }
        }
    }

    private void addJacobian(int q, double[] jacobian) {
        for (int block = 0; block < axes * axes; block++) {
            double shapes = rule.value(q, block / axes) * rule.value(q, block % axes) * geometry.weight[0];
            for (int c = firstRow; c < endRow; c++) {
                for (int column = 0; column < m; column++) {
                    jacobian[(block * m + column) * m + c] += shapes * conserved.derivative[column * m + c];
                }
            }
        }
    }
}
