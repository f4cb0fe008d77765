package org.pentaflow.core.gas.kernel;

import java.util.stream.IntStream;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Uniform;

/**
 * R_a = ∫ N_a (α U(Y) - β U(Y⁻)) over a cell at one end of a slab. The jump of eq. 39, as a difference of U, has α = β = 1
 * at the bottom. In the rows whose U_,t is integrated by parts, the bottom has α = 0 and the top α = 1.
 */
public final class JumpKernel extends GasSized implements ElementKernel {
    private final ElementRule rule;
    private final boolean top;
    /** α by row. */
    @Uniform
    private final double[] present;

    private final Geometry geometry;
    private final Conserved conserved;
    private final ValueTerm term;

    public JumpKernel(GasProblem problem, boolean top) {
        super(problem.spaceDimension());
        this.top = top;
        rule = ElementRule.inside(ElementType.SPATIAL, n);
        present = IntStream.range(0, m)
                .mapToDouble(row -> top == (row == MASS || problem.scheme().totalEnergy()) ? 1 : 0)
                .toArray();
        geometry = new Geometry(n, problem.symmetry(), rule);
        conserved = new Conserved(problem, rule);
        term = new ValueTerm(n, rule);
    }

    @Override
    public void residual(ElementBatch batch) {
        geometry.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            geometry.moveTo(q);
            conserved.atPoint(batch.state, q);
            for (int c = 0; c < m; c++) {
                term.value[c] = present[c] * geometry.weight * conserved.values[c];
            }
            if (!top) {
                conserved.atPoint(batch.previous, q);
                for (int c = 0; c < m; c++) {
                    term.value[c] -= geometry.weight * conserved.values[c];
                }
            }
            term.addResidual(q, batch.residual);
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        geometry.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            geometry.moveTo(q);
            conserved.atPoint(batch.state, q);
            conserved.differentiate();
            for (int k = 0; k < area; k++) {
                term.derivative[k] = present[k % m] * geometry.weight * conserved.derivative[k];
            }
            term.addJacobian(q, batch.jacobian);
        }
    }
}
