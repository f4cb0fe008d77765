package org.pentaflow.core.gas.kernel;

import java.util.Arrays;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Inputs;
import org.pentaflow.core.supg.SideGeometry;

/** Eq. 40 and 41 where all passes: R_a = -∫ N_a n_q f_q dP, with the {@link FluxByParts} of the element's own gradients. */
public final class OpenSideKernel extends GasSized implements ElementKernel {
    private final ElementRule rule;
    private final boolean totalEnergy;
    private final SideGeometry side;
    private final GasPoint point;
    private final Equations equations;
    private final FluxByParts byParts;
    private final ValueTerm term;
    private final double[] flux = new double[axes * m];
    private final double[] advective = new double[area];
    private final double[] byEddies = new double[m];
    /** -n dP, and then the gradient of one shape function. */
    private final double[] vectors = new double[2 * axes];

    public OpenSideKernel(GasProblem problem, ElementType type) {
        super(problem.spaceDimension());
        rule = ElementRule.onSide(type, n);
        totalEnergy = problem.scheme().totalEnergy();
        side = new SideGeometry(n, problem.symmetry(), rule);
        point = new GasPoint(problem, Inputs.FIELDS, rule);
        equations = new Equations(n, point);
        byParts = new FluxByParts(n, point, totalEnergy);
        term = new ValueTerm(n, rule);
    }

    @Override
    public void residual(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            evaluate(batch, q);
            if (totalEnergy) {
                point.addKineticEnergy(term.value, 0);
            }
            term.addResidual(q, batch.residual);
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            evaluate(batch, q);
            equations.advective(vectors, 0, advective);
            byParts.byValue(vectors, 0, advective, term.derivative);
            if (totalEnergy) {
                byParts.makeTotal(term.value, term.derivative);
            }
            term.addJacobian(q, batch.jacobian);
            for (int a = 0; point.eddies.isActive && a < rule.nodes(); a++) {
                byParts.byEddies(rule.value(q, a), vectors, 0, byEddies);
                point.addEddyJacobian(batch, a, byEddies);
            }
            for (int b = 0; b < rule.nodes(); b++) {
                for (int i = 0; i < n; i++) {
                    vectors[axes + i] = side.element.gradient[b * axes + i];
                }
                for (int a = 0; a < rule.nodes(); a++) {
                    byParts.addByGradient(
                            rule.value(q, a), vectors, 0, axes, batch.jacobian, (a * rule.nodes() + b) * area);
                }
            }
        }
    }

    private void evaluate(ElementBatch batch, int q) {
        point.load(batch.state, q, side.element, side.moveTo(q));
        Arrays.fill(flux, 0);
        byParts.addTo(flux);
        Arrays.fill(term.value, 0);
        for (int axis = 0; axis < axes; axis++) {
            vectors[axis] = -side.normal[axis];
            for (int c = 0; c < m; c++) {
                term.value[c] += vectors[axis] * flux[axis * m + c];
            }
        }
    }
}
