package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.kernel.ElementBatch;
import org.pentaflow.core.flow.kernel.ElementRule;

/**
 * What total energy adds to a kernel. The advective flux v_q U, with v = (u, 1), joins those that are integrated by
 * parts. The kernel then puts one point's terms for internal energy in here, and they are passed on with
 * {@link GasPoint#addKineticEnergy} applied, which turns each flux into that of total energy.
 */
final class ConservativeForm extends Sized {
    /** Of the present point, laid out as in a batch. */
    final double[] residual;

    final double[] jacobian;

    private final ElementRule rule;
    private final GasPoint point;
    private final Equations equations;
    private final double[] conserved;
    private final double[] advective;

    ConservativeForm(int spaceDimension, GasPoint point, ElementRule rule) {
        super(spaceDimension);
        this.rule = rule;
        this.point = point;
        equations = new Equations(n, point);
        residual = new double[rule.nodes() * m];
        jacobian = new double[rule.nodes() * rule.nodes() * m * m];
        conserved = new double[m];
        advective = new double[m * m];
    }

    /** Takes v_q U from {@code flux[axis][component]}. */
    void subtractAdvection(double[] flux) {
        equations.conserved(conserved);
        for (int c = 0; c < m; c++) {
            for (int i = 0; i < n; i++) {
                flux[i * m + c] -= point.value[1 + i] * conserved[c];
            }
            flux[n * m + c] -= conserved[c];
        }
    }

    /** The derivative of that, for test vectors {@code [node][axis]}. */
    void lineariseAdvection(int q, double[] test, double[] weight) {
        for (int a = 0; a < rule.nodes(); a++) {
            equations.advective(test, a * axes, advective);
            for (int b = 0; b < rule.nodes(); b++) {
                subtractBlock(rule.value(q, b), weight, (a * rule.nodes() + b) * m * m);
            }
        }
    }

    /** Adds the point's terms to the batch, and forgets them. */
    void passOn(int q, ElementBatch batch, boolean withJacobian) {
        int nodes = rule.nodes();
        if (withJacobian) {
            for (int column = 0; column < nodes * nodes * m; column++) {
                move(jacobian, column * m, batch.jacobian);
            }
            for (int block = 0; block < nodes * nodes; block++) {
                lineariseKineticEnergy(block / nodes * m, rule.value(q, block % nodes), batch.jacobian, block * m * m);
            }
        }
        for (int a = 0; a < nodes; a++) {
            move(residual, a * m, batch.residual);
        }
    }

    private void subtractBlock(double shape, double[] weight, int block) {
        double share = shape * weight[0];
        for (int k = 0; k < m * m; k++) {
            jacobian[block + k] -= share * advective[k];
        }
    }

    private void lineariseKineticEnergy(int at, double shape, double[] sum, int block) {
        for (int j = 1; j <= n; j++) {
            sum[block + j * m + energy] += shape * (residual[at + j] - point.value[j] * residual[at]);
        }
    }

    private void move(double[] own, int at, double[] sum) {
        point.addKineticEnergy(own, at);
        for (int c = 0; c < m; c++) {
            sum[at + c] += own[at + c];
            own[at + c] = 0;
        }
    }
}
