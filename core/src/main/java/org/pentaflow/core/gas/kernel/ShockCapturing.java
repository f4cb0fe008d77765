package org.pentaflow.core.gas.kernel;

import java.util.Arrays;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Lanes;

/**
 * Diffusion along the inverse of the space-time metric, at a rate that follows the residual. The paper has none.
 *
 * <pre>R_a = |Q| δ (U_a - Ū) / nodes,    δ = C ‖A0⁻¹ Res‖ v / (v² + κ²),   v = ‖Y_a - Ȳ‖</pre>
 *
 * On a simplex Σ_a (W_a - W̄)(U_a - Ū) is W_,q G⁻¹_qr U_,r up to a constant. The norms are root mean squares over the element,
 * of (p / (γ p), u / c, T / T). The Jacobian holds their scales and A0⁻¹ fixed, like τ.
 *
 * <p>In a viscous gas δ is multiplied by δ / (δ + ν tr g), and in a steady subsonic stream by M⁸ / (1 + M⁸) for the Mach number M.
 * Where p or T is about to collapse, δ grows by s B (λ √tr g + √G_tt), with the {@link Severity} s and λ² = 2 mean(|u|² + c²).
 * In an element that is marked for first order, δ is fixed at λ √tr g, for the speed λ that marks it.
 */
final class ShockCapturing extends GasSized {
    /** C. */
    private static final double STRENGTH = 1;
    /** κ. Where Y varies less than this over an element, δ falls with v, and the term is of third order. */
    static final double SMOOTH = 0.015;
    /** B. With this, p and T stay positive at any jump. */
    private static final double BARRIER = 6;

    /** Keeps the derivatives of the norms finite in uniform flow. */
    private static final double TINY = 1e-60;

    private final int nodes;

    /** The weight of a node in a mean; there are as many points. */
    private final double share;

    private final double perGamma;
    /** c² / T. */
    private final double soundFactor;

    private final Conserved conserved;
    private final boolean isTransonic;

    /** The squared scales of the norms, as the element's mean. */
    private final double[] meanScales = new double[m];
    /** A0⁻¹ Res at the present point, times its scales. */
    private final double[] change = new double[m];

    private final double[] trial = new double[m];
    private double squaredResidual;

    /** ν, as the element's mean. */
    private double viscosity;
    /** |Q| δ / nodes, and its derivative by each unknown; until {@link #computeRate}, half that of the squared residual. */
    private double rate;

    private final double[] rateSlopes = new double[mostNodes * m];
    /** Y_a - Ȳ and U_a - Ū. */
    private final double[] departures = new double[mostNodes * m];

    private final double[] conservedDepartures = new double[mostNodes * m];

    ShockCapturing(GasProblem problem, ElementRule rule) {
        super(problem.spaceDimension());
        nodes = rule.nodes();
        share = 1.0 / nodes;
        perGamma = 1 / problem.gas().gamma();
        soundFactor = problem.gas().gamma() * problem.gas().gasConstant();
        isTransonic = problem.method() == TimeMethod.STEADY && problem.isSubsonicStream();
        conserved = new Conserved(problem, rule);
    }

    /** Takes in Res at one point. The gas and its equations give the scales and A0. */
    void addPoint(GasPoint point, Equations equations, double[] residual) {
        for (int c = 0; c < m; c++) {
            change[c] = residual[c];
        }
        equations.makePrimitive(change, 0);
        viscosity += share * point.viscosity.value / point.density;
        double perPressure = perGamma / point.value[PRESSURE];
        for (int c = 0; c < m; c++) {
            double scale = share
                    * (c == PRESSURE
                            ? perPressure * perPressure
                            : c == temperature
                                    ? point.perTemperature * point.perTemperature
                                    : perGamma * point.densityByPressure);
            meanScales[c] += scale;
            squaredResidual += scale * change[c] * change[c];
            change[c] *= scale;
        }
    }

    /** Takes in that point's ∂Res/∂Y_b, for all b. */
    void addTrials(Equations equations, double[] trials) {
        for (int column = 0; column < nodes * m; column++) {
            for (int c = 0; c < m; c++) {
                trial[c] = trials[column * m + c];
            }
            equations.makePrimitive(trial, 0);
            for (int c = 0; c < m; c++) {
                rateSlopes[column] += change[c] * trial[c];
            }
        }
    }

    /** Adds the element's term, and forgets its points. */
    void addResidual(ElementBatch batch, Integrand integrand) {
        chooseRate(batch.state, integrand);
        for (int k = 0; k < nodes * m; k++) {
            batch.residual[k] += rate * conservedDepartures[k];
        }
        forget();
    }

    /** Likewise. */
    void addJacobian(ElementBatch batch, Integrand integrand) {
        chooseRate(batch.state, integrand);
        for (int b = 0; b < nodes; b++) {
            conserved.atNode(batch.state, b);
            conserved.differentiate();

            for (int a = 0; a < nodes; a++) {
                addBlock(a, b, batch.jacobian);
            }
        }
        forget();
    }

    private void chooseRate(double[] state, Integrand integrand) {
        computeRate(state, integrand.capturing * integrand.geometry.meanWeight);
        yieldToViscosity(integrand.geometry);
        if (isTransonic) {
            fadeBelowSound(state);
        }
        addBarrier(state, integrand);
        fixRate(integrand.geometry, integrand.troubledSpeed);
    }

    /** Res lacks the viscous terms, so it takes a resolved boundary layer for a shock. */
    private void yieldToViscosity(Geometry geometry) {
        double kept = rate / (rate + geometry.meanWeight * viscosity * geometry.spatialTrace() + Double.MIN_NORMAL);
        rate *= kept;
        for (int k = 0; k < nodes * m; k++) {
            rateSlopes[k] *= kept * (2 - kept);
        }
    }

    /** A steady shock needs gas that is faster than sound. Elsewhere the term would only make entropy, and so drag. But a strong shock also needs it on its slow side. */
    private void fadeBelowSound(double[] state) {
        double squaredSpeed = TINY;
        double temperatures = 0;
        for (int a = 0; a < nodes; a++) {
            temperatures += state[a * m + temperature];
            for (int i = 0; i < n; i++) {
                squaredSpeed += state[a * m + 1 + i] * state[a * m + 1 + i];
            }
        }
        double ratio = squaredSpeed / (soundFactor * temperatures);
        double power = ratio * ratio * ratio * ratio;
        double kept = power / (1 + power);
        rate *= kept;
        double byLogRatio = 4 * (1 - kept) * rate;
        for (int k = 0; k < nodes * m; k++) {
            rateSlopes[k] *= kept;
        }
        for (int a = 0; a < nodes; a++) {
            rateSlopes[a * m + temperature] -= byLogRatio / temperatures;
            for (int i = 0; i < n; i++) {
                rateSlopes[a * m + 1 + i] += 2 * byLogRatio * state[a * m + 1 + i] / squaredSpeed;
            }
        }
    }

    private void addBarrier(double[] state, Integrand integrand) {
        if (!Lanes.all(integrand.capturing * integrand.severity.value <= 0)) {
            double squared = 0;
            for (int a = 0; a < nodes; a++) {
                squared += soundFactor * state[a * m + temperature];
                for (int i = 0; i < n; i++) {
                    squared += state[a * m + 1 + i] * state[a * m + 1 + i];
                }
            }
            double weight = integrand.capturing * integrand.geometry.meanWeight;
            double ofWave = weight * BARRIER * Math.sqrt(2 * share * squared * integrand.geometry.spatialTrace());
            double full = ofWave + weight * BARRIER * integrand.timeRate;
            double bySquared = integrand.severity.value * ofWave / squared;
            rate += integrand.severity.value * full;
            for (int a = 0; a < nodes; a++) {
                rateSlopes[a * m + PRESSURE] += full * integrand.severity.slopes[a * m + PRESSURE];
                rateSlopes[a * m + temperature] +=
                        full * integrand.severity.slopes[a * m + temperature] + bySquared * soundFactor / 2;
                for (int i = 0; i < n; i++) {
                    rateSlopes[a * m + 1 + i] += bySquared * state[a * m + 1 + i];
                }
            }
        }
    }

    private void fixRate(Geometry geometry, double troubledSpeed) {
        if (!Lanes.all(troubledSpeed <= 0)) {
            double fixed = geometry.meanWeight * troubledSpeed * Math.sqrt(geometry.spatialTrace());
            rate = troubledSpeed > 0 ? fixed : rate;
            for (int k = 0; k < nodes * m; k++) {
                rateSlopes[k] = troubledSpeed > 0 ? 0 : rateSlopes[k];
            }
        }
    }

    private void forget() {
        squaredResidual = 0;
        viscosity = 0;
        Arrays.fill(meanScales, 0);
        Arrays.fill(rateSlopes, 0);
    }

    private void computeRate(double[] state, double pointWeight) {
        for (int a = 0; a < nodes; a++) {
            conserved.atNode(state, a);
            for (int c = 0; c < m; c++) {
                departures[a * m + c] = state[a * m + c];
                conservedDepartures[a * m + c] = conserved.values[c];
            }
        }
        subtractMean(departures);
        subtractMean(conservedDepartures);
        double squared = TINY;
        for (int a = 0; a < nodes; a++) {
            for (int c = 0; c < m; c++) {
                squared += share * meanScales[c] * departures[a * m + c] * departures[a * m + c];
            }
        }
        double residual = Math.sqrt(squaredResidual + TINY);
        double factor = STRENGTH * pointWeight * Math.sqrt(squared) / (squared + SMOOTH * SMOOTH);
        rate = factor * residual;
        double byResidual = factor / residual;
        double byVariation = share * rate * (squared - SMOOTH * SMOOTH) / (squared * (squared + SMOOTH * SMOOTH));
        for (int a = 0; a < nodes; a++) {
            for (int c = 0; c < m; c++) {
                rateSlopes[a * m + c] =
                        byResidual * rateSlopes[a * m + c] - byVariation * meanScales[c] * departures[a * m + c];
            }
        }
    }

    private void subtractMean(double[] values) {
        for (int c = 0; c < m; c++) {
            double sum = 0;
            for (int a = 0; a < nodes; a++) {
                sum += values[a * m + c];
            }
            for (int a = 0; a < nodes; a++) {
                values[a * m + c] -= share * sum;
            }
        }
    }

    private void addBlock(int a, int b, double[] jacobian) {
        double own = ((a == b ? 1 : 0) - share) * rate;
        for (int column = 0; column < m; column++) {
            for (int row = 0; row < m; row++) {
                jacobian[(a * nodes + b) * area + at(row, column)] += own * conserved.derivative[at(row, column)]
                        + conservedDepartures[a * m + row] * rateSlopes[b * m + column];
            }
        }
    }
}
