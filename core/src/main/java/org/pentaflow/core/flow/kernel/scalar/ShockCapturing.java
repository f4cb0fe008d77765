package org.pentaflow.core.flow.kernel.scalar;

import java.util.Arrays;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.kernel.ElementBatch;
import org.pentaflow.core.flow.kernel.ElementRule;

/**
 * Diffusion along the inverse of the space-time metric, at a rate that follows the residual:
 *
 * <pre>R_a = |Q| δ (U_a - Ū) / nodes,    δ = C ‖A0⁻¹ Res‖ v / (v² + κ²),   v = ‖Y_a - Ȳ‖</pre>
 *
 * On a simplex Σ_a (W_a - W̄)(U_a - Ū) is W_,q G⁻¹_qr U_,r up to a constant. The norms are root mean squares over the element,
 * of (p / (γ p), u / c, T / T). The Jacobian holds their scales and A0⁻¹ fixed, like τ.
 */
final class ShockCapturing extends Sized {
    /** C. */
    private static final double STRENGTH = 1;

    /** κ. Where Y varies less than this over an element, δ falls with v, and the term is of third order. */
    private static final double SMOOTH = 0.015;

    /** Keeps the derivatives of the norms finite in uniform flow. */
    private static final double TINY = 1e-60;

    private final ElementRule rule;
    private final int nodes;
    private final double gamma;
    private final double gasConstant;
    private final Conserved conserved;

    /** The squared scales of the norms, at the present point and as the element's mean. */
    private final double[] scales;

    private final double[] meanScales;

    /** A0⁻¹ Res, and then that times the scales. */
    private final double[] change;

    private final double[] trialChanges;
    private final double[] squaredResidual = new double[1];

    /** |Q| δ / nodes, and its derivative by each unknown; until {@link #addTo}, half that of the squared residual. */
    private final double[] rate = new double[1];

    private final double[] rateSlopes;

    /** Y_a - Ȳ and U_a - Ū. */
    private final double[] departures;

    private final double[] conservedDepartures;

    ShockCapturing(FlowProblem problem, ElementRule rule) {
        super(problem.spaceDimension());
        this.rule = rule;
        nodes = rule.nodes();
        gamma = problem.gas().gamma();
        gasConstant = problem.gas().gasConstant();
        conserved = new Conserved(problem, rule);
        scales = new double[m];
        meanScales = new double[m];
        change = new double[m];
        trialChanges = new double[nodes * rule.points() * m * m];
        rateSlopes = new double[nodes * m];
        departures = new double[nodes * m];
        conservedDepartures = new double[nodes * m];
    }

    /** Takes in Res at one point. The gas and its equations give the scales and A0. */
    void addPoint(GasPoint point, Equations equations, double[] residual) {
        scales[0] = 1 / (gamma * gamma * point.value[0] * point.value[0]);
        for (int j = 1; j <= n; j++) {
            scales[j] = 1 / (gamma * gasConstant) * point.perTemperature[0];
        }
        scales[energy] = point.perTemperature[0] * point.perTemperature[0];
        equations.primitiveChange(residual, change, 0);
        for (int c = 0; c < m; c++) {
            meanScales[c] += rule.weight() * scales[c];
            double scaled = rule.weight() * scales[c] * change[c];
            squaredResidual[0] += scaled * change[c];
            change[c] = scaled;
        }
    }

    /** Takes in that point's ∂Res/∂Y_b, which starts at {@code at}. */
    void addTrial(Equations equations, int b, double[] trials, int at) {
        for (int column = 0; column < m; column++) {
            equations.primitiveChange(trials, trialChanges, at + column * m);
            for (int c = 0; c < m; c++) {
                rateSlopes[b * m + column] += change[c] * trialChanges[at + column * m + c];
            }
        }
    }

    /** Adds the element's term, and forgets its points. */
    void addTo(ElementBatch batch, double[] pointWeight, boolean withJacobian) {
        for (int a = 0; a < nodes; a++) {
            conserved.atNode(batch.state, a);
            for (int c = 0; c < m; c++) {
                departures[a * m + c] = batch.state[a * m + c];
                conservedDepartures[a * m + c] = conserved.values[c];
            }
        }
        subtractMean(departures);
        subtractMean(conservedDepartures);
        computeRate(pointWeight);
        for (int k = 0; k < nodes * m; k++) {
            batch.residual[k] += rate[0] * conservedDepartures[k];
        }
        for (int b = 0; withJacobian && b < nodes; b++) {
            conserved.atNode(batch.state, b);
            conserved.differentiate();
            for (int a = 0; a < nodes; a++) {
                addBlock(a, b, batch.jacobian);
            }
        }
        Arrays.fill(squaredResidual, 0);
        Arrays.fill(meanScales, 0);
        Arrays.fill(rateSlopes, 0);
    }

    private void subtractMean(double[] values) {
        for (int c = 0; c < m; c++) {
            double sum = 0;
            for (int a = 0; a < nodes; a++) {
                sum += values[a * m + c];
            }
            for (int a = 0; a < nodes; a++) {
                values[a * m + c] -= 1.0 / nodes * sum;
            }
        }
    }

    private void computeRate(double[] pointWeight) {
        double squared = TINY;
        for (int k = 0; k < nodes * m; k++) {
            squared += 1.0 / nodes * meanScales[k % m] * departures[k] * departures[k];
        }
        double variation = Math.sqrt(squared);
        double residual = Math.sqrt(squaredResidual[0] + TINY);
        double factor = STRENGTH * pointWeight[0] * variation / (squared + SMOOTH * SMOOTH);
        rate[0] = factor * residual;
        double byResidual = factor / residual;
        double byVariation = rate[0] * (squared - SMOOTH * SMOOTH) / (nodes * squared * (squared + SMOOTH * SMOOTH));
        for (int k = 0; k < nodes * m; k++) {
            rateSlopes[k] = byResidual * rateSlopes[k] - byVariation * meanScales[k % m] * departures[k];
        }
    }

    private void addBlock(int a, int b, double[] jacobian) {
        double share = ((a == b ? 1 : 0) - 1.0 / nodes) * rate[0];
        int block = (a * nodes + b) * m * m;
        for (int column = 0; column < m; column++) {
            for (int c = 0; c < m; c++) {
                jacobian[block + column * m + c] += share * conserved.derivative[column * m + c]
                        + conservedDepartures[a * m + c] * rateSlopes[b * m + column];
            }
        }
    }
}
