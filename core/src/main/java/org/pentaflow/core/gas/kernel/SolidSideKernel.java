package org.pentaflow.core.gas.kernel;

import org.pentaflow.core.boundary.Sides;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.SideGeometry;

/**
 * A wall or slip boundary passes the pressure of eq. 41, its work, and only the volume g that it is told to:
 *
 * <pre>R_a = ∫ N_a (g U + (0, p n_j, p (g - n_t))) dP</pre>
 *
 * With internal energy, the element's term already holds the flux of the actual outflow w = u_i n_i + n_t, so
 * w (0, ρu, ρe) and p u_i n_i are taken off again. Viscous stress and heat pass through the reactions alone.
 */
public final class SolidSideKernel extends GasSized implements ElementKernel {
    private final ElementRule rule;
    private final boolean totalEnergy;
    private final Input toldOutflow = new Input(n, Sides.TOLD_OUTFLOW);

    private final SideGeometry side;
    private final Conserved conserved;
    private final ValueTerm term;
    private final double[] advective = new double[area];
    /** g dP and w dP, and the volume against which the pressure works. */
    private double told;

    private double actual;
    private double displaced;

    public SolidSideKernel(GasProblem problem, ElementType type) {
        super(problem.spaceDimension());
        rule = ElementRule.onSide(type, n);
        totalEnergy = problem.scheme().totalEnergy();
        side = new SideGeometry(n, problem.symmetry(), rule);
        conserved = new Conserved(problem, rule);
        term = new ValueTerm(n, rule);
    }

    @Override
    public void residual(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            load(batch, q);
            double pressure = conserved.point.value[PRESSURE];
            for (int c = 0; c < m; c++) {
                term.value[c] = (totalEnergy || c == MASS ? told : told - actual) * conserved.values[c];
            }
            for (int j = 0; j < n; j++) {
                term.value[momentum(j)] += pressure * side.normal[j];
            }
            term.value[energy] += pressure * displaced;
            term.addResidual(q, batch.residual);
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            load(batch, q);
            conserved.differentiate();
            for (int k = 0; k < area; k++) {
                term.derivative[k] = told * conserved.derivative[k];
            }
            for (int j = 0; j < n; j++) {
                term.derivative[at(momentum(j), PRESSURE)] += side.normal[j];
            }
            term.derivative[at(energy, PRESSURE)] += displaced;
            if (!totalEnergy) {
                subtractOutflow(term.derivative);
            }
            term.addJacobian(q, batch.jacobian);
        }
    }

    private void load(ElementBatch batch, int q) {
        side.moveTo(q);
        conserved.atPoint(batch.state, q);
        told = toldOutflow.value() * side.measure();
        actual = side.outflow(conserved.point.value);
        displaced = told - (totalEnergy ? side.normal[n] : actual);
    }

    private void subtractOutflow(double[] derivative) {
        conserved.equations.advective(side.normal, 0, advective);
        for (int column = 0; column < m; column++) {
            for (int row = 1; row < m; row++) {
                derivative[at(row, column)] -= advective[at(row, column)];
            }
        }
        for (int j = 0; j < n; j++) {
            derivative[at(energy, velocity(j))] -= conserved.point.value[PRESSURE] * side.normal[j];
        }
    }
}
