package org.pentaflow.core.incompressible.supg;

import java.util.stream.IntStream;
import org.pentaflow.core.incompressible.IncompressibleProblem;
import org.pentaflow.core.incompressible.Opening;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.SideGeometry;
import org.pentaflow.core.supg.Sized;
import org.pentaflow.core.supg.Uniform;

/**
 * ∫ w·t dP on an {@link Opening}. Along an axis whose velocity is given, t is the element's own p n - 2μ ε n, which leaves
 * small reactions. Along the others it is
 *
 * <pre>t = p_given n - θ μ ∇uᵀ n - (β / 2) ρ min(u·n_x + n_t, 0) u</pre>
 *
 * The batch's source holds p_given at each point, and its stabilisation is β.
 */
public final class OpeningKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final SideGeometry side;
    private final FlowPoint point;
    private final double density;
    private final double viscosity;
    /** θ. */
    private final double transposed;
    /** By axis: 1 if the velocity is given, otherwise 0. */
    @Uniform
    private final double[] held;

    OpeningKernel(IncompressibleProblem problem, ElementType type, Opening opening) {
        super(problem.spaceDimension());
        rule = ElementRule.onSide(type, n);
        side = new SideGeometry(n, rule);
        point = new FlowPoint(n, rule);
        density = problem.density();
        viscosity = problem.viscosity();
        transposed = opening.transposedShare();
        held = IntStream.range(0, n)
                .mapToDouble(i -> opening.holds(1 + i) ? 1 : 0)
                .toArray();
    }

    @Override
    public void residual(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            point.load(batch.state, q, side.element);
            double inflow = -0.5 * density * batch.stabilisation * Math.min(side.outflow(point.value), 0);
            for (int i = 0; i < n; i++) {
                double free = batch.source[q] * side.normal[i] + inflow * point.value[1 + i];
                for (int j = 0; j < n; j++) {
                    free -= transposed * viscosity * point.slope(j, i) * side.normal[j];
                }
                double own = point.value[0] * side.normal[i] - viscosity * point.strainAlong(side.normal, 0, i);
                for (int a = 0; a < rule.nodes(); a++) {
                    batch.residual[a * axes + 1 + i] += rule.value(q, a) * (held[i] > 0 ? own : free);
                }
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        side.load(batch.coordinates);
        for (int q = 0; q < rule.points(); q++) {
            point.load(batch.state, q, side.element);
            double outflow = side.outflow(point.value);
            double resistance = outflow < 0 ? -0.5 * density * batch.stabilisation : 0;
            for (int a = 0; a < rule.nodes(); a++) {
                for (int b = 0; b < rule.nodes(); b++) {
                    for (int i = 0; i < n; i++) {
                        addRow(q, a, b, i, resistance, outflow, batch.jacobian);
                    }
                }
            }
        }
    }

    private void addRow(int q, int a, int b, int i, double resistance, double outflow, double[] jacobian) {
        int row = (a * rule.nodes() + b) * axes * axes + 1 + i;
        double test = rule.value(q, a);
        double trial = rule.value(q, b);
        double normalSlope = 0;
        for (int k = 0; k < n; k++) {
            double ofTransposed = -viscosity * side.element.gradient[b * axes + i] * side.normal[k];
            jacobian[row + (1 + k) * axes] += test
                    * (held[i] > 0
                            ? ofTransposed
                            : transposed * ofTransposed + resistance * trial * side.normal[k] * point.value[1 + i]);
            normalSlope += side.element.gradient[b * axes + k] * side.normal[k];
        }
        jacobian[row + (1 + i) * axes] +=
                test * (held[i] > 0 ? -viscosity * normalSlope : resistance * outflow * trial);
        jacobian[row] += held[i] * test * trial * side.normal[i];
    }
}
