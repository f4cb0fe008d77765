package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.kernel.ElementBatch;
import org.pentaflow.core.flow.kernel.ElementKernel;
import org.pentaflow.core.flow.kernel.ElementRule;

/**
 * A wall or slip boundary passes the pressure, its work, and only the volume g that it is told to:
 *
 * <pre>R_a = ∫ N_a (g U + (0, p n_j, p (g - n_t))) dP</pre>
 *
 * With internal energy, the element's term already holds the flux of the actual outflow w = u_i n_i + n_t, so
 * w (0, ρu, ρe) and p u_i n_i are taken off again. Viscous stress and heat pass through the reactions alone.
 */
final class SolidSideKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final boolean totalEnergy;
    private final SideGeometry side;
    private final Conserved conserved;
    /** g dP. */
    private final double[] told = new double[1];
    /** The integrand without N_a, and its derivative. */
    private final double[] flux;

    private final double[] derivative;
    private final double[] advective;

    SolidSideKernel(FlowProblem problem, ElementRule rule) {
        super(problem.spaceDimension());
        this.rule = rule;
        totalEnergy = problem.scheme().totalEnergy();
        side = new SideGeometry(n, rule);
        conserved = new Conserved(problem, rule);
        flux = new double[m];
        derivative = new double[m * m];
        advective = new double[m * m];
    }

    @Override
    public void evaluate(ElementBatch batch, boolean withJacobian) {
        side.load(batch.coordinates);
        told[0] = batch.source[0] * side.area[0];
        batch.clear(withJacobian);
        for (int q = 0; q < rule.points(); q++) {
            conserved.atPoint(batch.state, q);
            side.measureOutflow(conserved.point);
            setFlux();
            addResidual(q, batch.residual);
            if (withJacobian) {
                setDerivative();
                addJacobian(q, batch.jacobian);
            }
        }
    }

    private void setFlux() {
        double pressure = conserved.point.value[0];
        for (int c = 0; c < m; c++) {
            flux[c] = (totalEnergy || c == 0 ? told[0] : told[0] - side.outflow[0]) * conserved.values[c];
        }
        for (int j = 0; j < n; j++) {
            flux[1 + j] += pressure * side.normal[j];
        }
        flux[energy] += pressure * (told[0] - (totalEnergy ? side.normal[n] : side.outflow[0]));
    }

    private void setDerivative() {
        conserved.differentiate();
        for (int k = 0; k < m * m; k++) {
            derivative[k] = told[0] * conserved.derivative[k];
        }
        for (int j = 0; j < n; j++) {
            derivative[1 + j] += side.normal[j];
        }
        derivative[energy] += told[0] - (totalEnergy ? side.normal[n] : side.outflow[0]);
        if (!totalEnergy) {
            subtractOutflowDerivative();
        }
    }

    private void subtractOutflowDerivative() {
        conserved.equations.advective(side.normal, 0, advective);
        for (int column = 0; column < m; column++) {
            for (int c = 1; c < m; c++) {
                derivative[column * m + c] -= advective[column * m + c];
            }
        }
        for (int j = 0; j < n; j++) {
            derivative[(1 + j) * m + energy] -= conserved.point.value[0] * side.normal[j];
        }
    }

    private void addResidual(int q, double[] residual) {
        for (int a = 0; a < rule.nodes(); a++) {
            for (int c = 0; c < m; c++) {
                residual[a * m + c] += rule.value(q, a) * flux[c];
            }
        }
    }

    private void addJacobian(int q, double[] jacobian) {
        int nodes = rule.nodes();
        for (int block = 0; block < nodes * nodes; block++) {
            double shapes = rule.value(q, block / nodes) * rule.value(q, block % nodes);
            for (int k = 0; k < m * m; k++) {
                jacobian[block * m * m + k] += shapes * derivative[k];
            }
        }
    }
}
