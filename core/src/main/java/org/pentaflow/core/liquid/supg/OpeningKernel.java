package org.pentaflow.core.liquid.supg;

import java.util.stream.IntStream;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.liquid.Opening;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.Laws;
import org.pentaflow.core.supg.SideGeometry;
import org.pentaflow.core.supg.Sized;
import org.pentaflow.core.supg.Uniform;

/**
 * ∫ w·t dP on an {@link Opening}. Along an axis whose velocity is given, t is the element's own p n - 2μ ε n, which leaves
 * small reactions. Along the others it is
 *
 * <pre>t = p_given n - θ μ ∇uᵀ n - ½ ρ min(u·n_x + n_t, 0) (β u_normal + γ u_tangential)</pre>
 *
 * β is 1 while the opening resists backflow, and otherwise 0. γ is 1 if the opening guides inflow, and otherwise β.
 */
public final class OpeningKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final Input givenPressure = new Input(n, LiquidInputs.GIVEN_PRESSURE);
    private final Input resisting = new Input(n, LiquidInputs.RESISTANCE);

    private final SideGeometry side;
    private final LiquidPoint point;
    private final double density;
    private final Laws laws;
    private final double usualViscosity;
    /** μ at the present point. */
    private double viscosity;
    /** θ. */
    private final double transposed;
    /** By axis: 1 if the velocity is given, otherwise 0. */
    @Uniform
    private final double[] held;

    private final double leastAlong;
    /** The matrix that takes u to β u_normal + γ u_tangential, and that vector. */
    private final double[] shares = new double[n * n];

    private final double[] resisted = new double[n];

    OpeningKernel(LiquidProblem problem, ElementType type, Opening opening) {
        super(problem.spaceDimension());
        rule = ElementRule.onSide(type, n);
        side = new SideGeometry(n, problem.symmetry(), rule);
        point = new LiquidPoint(n, rule);
        density = problem.density();
        usualViscosity = problem.viscosity();
        transposed = opening.transposedShare();
        leastAlong = opening.guidesInflow() ? 1 : 0;
        held = IntStream.range(0, n)
                .mapToDouble(i -> opening.holds(1 + i) ? 1 : 0)
                .toArray();
        laws = new Laws(n, problem.laws().only(LiquidProblem.VISCOSITY), rule, side.element);
    }

    @Override
    public void residual(ElementBatch batch) {
        startSide(batch);
        for (int q = 0; q < rule.points(); q++) {
            load(batch, q);
            double inflow = -0.5 * density * Math.min(side.outflow(point.value), 0);
            for (int i = 0; i < n; i++) {
                double rest = held[i] > 0
                        ? point.value[0] * side.normal[i]
                        : givenPressure.values[q] * side.normal[i] + inflow * resisted[i];
                double traction = rest + viscosity * perViscosity(i);
                for (int a = 0; a < rule.nodes(); a++) {
                    batch.residual[a * axes + 1 + i] += rule.value(q, a) * traction;
                }
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        startSide(batch);
        for (int q = 0; q < rule.points(); q++) {
            load(batch, q);
            double outflow = side.outflow(point.value);
            double resistance = outflow < 0 ? -0.5 * density : 0;
            for (int a = 0; a < rule.nodes(); a++) {
                for (int b = 0; b < rule.nodes(); b++) {
                    for (int i = 0; i < n; i++) {
                        addRow(q, a, b, i, resistance, outflow, batch.jacobian);
                    }
                }
                if (laws.isActive) {
                    for (int i = 0; i < n; i++) {
                        laws.addJacobian(
                                batch, LiquidProblem.VISCOSITY, a, 1 + i, axes, rule.value(q, a) * perViscosity(i));
                    }
                }
            }
        }
    }

    /** The viscous part of t_i dP, over μ. */
    private double perViscosity(int i) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum -= (held[i] > 0 ? point.slope(i, j) + point.slope(j, i) : transposed * point.slope(j, i))
                    * side.normal[j];
        }
        return sum;
    }

    private void startSide(ElementBatch batch) {
        side.load(batch.coordinates);
        double along = Math.max(leastAlong, resisting.value());
        double across = (resisting.value() - along) / (side.area * side.area + Double.MIN_NORMAL);
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                shares[i * n + k] = (i == k ? along : 0.0) + across * side.normal[i] * side.normal[k];
            }
        }
    }

    private void load(ElementBatch batch, int q) {
        point.load(batch.state, q, side.element, side.moveTo(q));
        laws.moveTo(batch, q);
        viscosity = laws.value(LiquidProblem.VISCOSITY, usualViscosity, true);
        for (int i = 0; i < n; i++) {
            resisted[i] = 0;
            for (int k = 0; k < n; k++) {
                resisted[i] += shares[i * n + k] * point.value[1 + k];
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
                            : transposed * ofTransposed
                                    + resistance
                                            * trial
                                            * (side.normal[k] * resisted[i] + outflow * shares[i * n + k]));
            normalSlope += side.element.gradient[b * axes + k] * side.normal[k];
        }
        jacobian[row + (1 + i) * axes] += -held[i] * test * viscosity * normalSlope;
        jacobian[row] += held[i] * test * trial * side.normal[i];
    }
}
