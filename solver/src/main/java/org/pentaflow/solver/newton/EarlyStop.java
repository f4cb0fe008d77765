package org.pentaflow.solver.newton;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.equation.Variable;

/**
 * Ends the solve of a slab once the error that Newton's method leaves no longer counts beside the slab's own. A small residual alone does not
 * show that: the pressure in a long pipe may err a hundred times as much. So the error is also estimated from the last step. Collective.
 */
public final class EarlyStop {
    /** Every slab loses this share of its residual, and is judged from there on. */
    private static final double LOOSEST = 1e-3;

    private final Ensemble ranks;
    private final NonlinearSystem system;
    private final int width;

    /** Those of the system's components, which are judged one by one. */
    private final List<Variable> variables;

    private DoubleSupplier ownError = () -> 0;
    private double largestResidual;
    private boolean isConstrained;

    /** The tolerated error, as a share of the slab's change; NaN until the slab has been judged. */
    private double tolerated;

    /** The share of the residual that was good enough for the last slab. It guides the linear solves of the next. */
    private double lastShare = LOOSEST;

    private double[] first = new double[0];
    private double[] last = new double[0];
    private double lastReduction;

    public EarlyStop(Ensemble ranks, NonlinearSystem system, List<Variable> variables) {
        this.ranks = ranks;
        this.system = system;
        width = system.jacobian().blockSize();
        this.variables =
                variables.stream().filter(variable -> variable.first() < width).toList();
    }

    /**
     * For the next slab. Until it is called, no solve ends early.
     *
     * @param largestFirstResidual the residual is measured against no more than this
     * @param share estimates the slab's own error for the present state, as a share of its change
     * @param constrained whether the first component is a liquid's pressure. Its errors do not add up in time, so they count against its size.
     */
    public void allow(double largestFirstResidual, DoubleSupplier share, boolean constrained) {
        isConstrained = constrained;
        largestResidual = system.isLinear() ? 0 : largestFirstResidual;
        ownError = share;
    }

    void start(Newton newton) {
        newton.loosen(0, 0);
        tolerated = Double.NaN;
        first = largestResidual > 0 ? ownedState() : first;
    }

    void beforeStep(Newton newton) {
        if (largestResidual > 0) {
            newton.loosen(lastShare, largestResidual);
            last = ownedState();
            lastReduction = newton.reduction();
        }
    }

    void afterStep(Newton newton) {
        double reduction = newton.reduction();
        if (largestResidual > 0 && reduction <= LOOSEST) {
            tolerated = Double.isNaN(tolerated) ? Math.min(LOOSEST, ownError.getAsDouble()) : tolerated;
            double contraction = reduction / lastReduction;
            double error = contraction < 1 ? stepShare() * contraction / (1 - contraction) : 1;
            lastShare = tolerated * (error > reduction ? reduction / error : 1);
            newton.loosen(lastShare, largestResidual);
        }
    }

    /** The last step over the slab's whole change, for the variable where that is largest. */
    private double stepShare() {
        double[] state = system.state();
        double[] own = new double[2 * width];
        for (int node = 0; node < first.length; node += width) {
            for (int c = 0; c < width; c++) {
                own[c] += (state[node + c] - last[node + c]) * (state[node + c] - last[node + c]);
                double change = state[node + c] - (isConstrained && c == 0 ? 0 : first[node + c]);
                own[width + c] += change * change;
            }
        }
        double[] squares = ranks.sum(own);
        return variables.stream()
                .mapToDouble(variable -> Math.sqrt(sum(squares, variable.first(), variable.width())
                        / (sum(squares, width + variable.first(), variable.width()) + Double.MIN_NORMAL)))
                .max()
                .orElse(0);
    }

    private static double sum(double[] values, int from, int count) {
        return Arrays.stream(values, from, from + count).sum();
    }

    private double[] ownedState() {
        return Arrays.copyOf(system.state(), system.jacobian().graph().rows() * width);
    }
}
