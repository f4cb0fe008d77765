package org.pentaflow.core.gas.kernel;

import org.pentaflow.core.supg.ElementRule;

/** Integrates N_a F(Y), for an F that holds no gradient. */
final class ValueTerm extends GasSized {
    /** F and ∂F/∂Y at the present point, weighted. */
    final double[] value = new double[m];

    final double[] derivative = new double[area];

    private final ElementRule rule;

    ValueTerm(int spaceDimension, ElementRule rule) {
        super(spaceDimension);
        this.rule = rule;
    }

    void addResidual(int q, double[] residual) {
        for (int a = 0; a < rule.nodes(); a++) {
            double shape = rule.value(q, a);
            for (int c = 0; c < m; c++) {
                residual[a * m + c] += shape * value[c];
            }
        }
    }

    void addJacobian(int q, double[] jacobian) {
        for (int a = 0; a < rule.nodes(); a++) {
            for (int b = 0; b < rule.nodes(); b++) {
                double shapes = rule.value(q, a) * rule.value(q, b);
                int block = (a * rule.nodes() + b) * area;
                for (int k = 0; k < area; k++) {
                    jacobian[block + k] += shapes * derivative[k];
                }
            }
        }
    }
}
