package org.pentaflow.core.flow.kernel.scalar;

import java.util.Arrays;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.kernel.ElementBatch;
import org.pentaflow.core.flow.kernel.ElementKernel;
import org.pentaflow.core.flow.kernel.ElementRule;

/**
 * R_a = ∫ N_a (U(Y⁺) - U(Y⁻)) over a cell at the bottom of a slab. The difference of U, rather than A0 times that of
 * Y, conserves mass up to the quadrature error.
 */
final class JumpKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final Geometry geometry;
    private final GasPoint point;
    private final Equations equations;
    private final double[] jump;
    /** The time axis, scaled by the point's weight: in this direction A is A0. */
    private final double[] timeAxis;

    private final double[] conservedByValue;

    JumpKernel(FlowProblem problem, ElementRule rule) {
        super(problem.spaceDimension());
        this.rule = rule;
        geometry = new Geometry(n, rule);
        point = new GasPoint(n, problem.gas(), rule);
        equations = new Equations(n, point);
        jump = new double[m];
        timeAxis = new double[axes];
        conservedByValue = new double[m * m];
    }

    @Override
    public void evaluate(ElementBatch batch, boolean withJacobian) {
        geometry.load(batch.coordinates);
        timeAxis[n] = geometry.weight[0];
        Arrays.fill(batch.residual, 0);
        if (withJacobian) {
            Arrays.fill(batch.jacobian, 0);
        }
        for (int q = 0; q < rule.points(); q++) {
            Arrays.fill(jump, 0);
            point.loadValue(batch.otherState, q);
            equations.addConserved(-1, jump);
            point.loadValue(batch.state, q);
            equations.addConserved(1, jump);
            addResidual(q, batch.residual);
            if (withJacobian) {
                equations.directional(timeAxis, 0, conservedByValue);
                addJacobian(q, batch.jacobian);
            }
        }
    }

    private void addResidual(int q, double[] residual) {
        for (int a = 0; a < axes; a++) {
            double share = rule.value(q, a) * geometry.weight[0];
            for (int c = 0; c < m; c++) {
                residual[a * m + c] += share * jump[c];
            }
        }
    }

    private void addJacobian(int q, double[] jacobian) {
        for (int block = 0; block < axes * axes; block++) {
            double shapes = rule.value(q, block / axes) * rule.value(q, block % axes);
            for (int k = 0; k < m * m; k++) {
                jacobian[block * m * m + k] += shapes * conservedByValue[k];
            }
        }
    }
}
