package org.pentaflow.core.flow.kernel;

import java.util.Arrays;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;

/**
 * The Galerkin terms of eq. 39 and 40 and the SUPG term of eq. 43 at one point, as N_a s + N_a,q F_q:
 *
 * <pre>s = Res - (0, p_,j, 0),    F_q = f_q + A_q A0⁻¹ τ Res</pre>
 *
 * In the rows whose advection is in the {@link FluxByParts} f, only the sources are left of s. The batch's values
 * by node are the speed that marks it for first order, -1 for shock capturing, or 0; and then the acceleration.
 */
final class Integrand extends GasSized {
    /** s. */
    final double[] undifferentiated = new double[m];
    /** F as {@code [axis][component]}. */
    final double[] flux = new double[axes * m];

    final Geometry geometry;
    final GasPoint point;
    final Equations equations;
    final FluxByParts byParts;
    final Tau tau;
    /** Those of which the weight A_q A0⁻¹ τ is made: the same, unless the batch has frozen it at another state. */
    GasPoint weightPoint;

    Equations weightEquations;

    /** The mark of an element of first order, or 0; and the factor on its SUPG term, 0 or 1. */
    double troubledSpeed;

    double upwinding;

    /** The factor on its shock capturing, 0 or 1. */
    double capturing;

    private final boolean capturesShocks;
    private final boolean accelerates;

    /** The given acceleration at the present point, and that point. */
    private final double[] given = new double[n];

    private final double[] position = new double[n];

    private final ElementRule rule;
    private final boolean tauPerCell;

    /** Whether τ is that of a given step. */
    private final boolean fixesStep;

    /** Whether the weight lacks W_,t, as τ W_,t would then grow as the real step shrinks. Simplices cannot be solved without it. */
    final boolean upwindsInSpace;

    private final double perTauStep;
    private final GasPoint frozenPoint;
    private final Equations frozenEquations;
    private final Matrices matrices;
    /** τ Res. */
    private final double[] change = new double[m];

    Integrand(FlowProblem problem, ElementType type, ElementRule rule) {
        super(problem.spaceDimension());
        this.rule = rule;
        tauPerCell = problem.scheme().tauPerCell() && !problem.scheme().onePoint();
        fixesStep = problem.scheme().tauStep() > 0;
        upwindsInSpace = fixesStep && type == ElementType.PRISM;
        perTauStep = fixesStep ? 1 / problem.scheme().tauStep() : 0;
        capturesShocks = problem.scheme().shockCapturing();
        accelerates = !problem.acceleration().isEmpty();
        geometry = new Geometry(n, rule);
        point = new GasPoint(n, problem.gas(), rule);
        equations = new Equations(n, point);
        byParts = new FluxByParts(n, point, problem.scheme().totalEnergy());
        boolean singular = type == ElementType.SPATIAL && problem.gas().isInviscid();
        tau = new Tau(
                n,
                problem.gas(),
                problem.scheme().inverseEstimate(),
                geometry,
                singular,
                InverseSquareRoot.USUAL_REACH);
        frozenPoint = new GasPoint(n, problem.gas(), rule);
        frozenEquations = new Equations(n, frozenPoint);
        weightPoint = point;
        weightEquations = equations;
        matrices = new Matrices(n);
    }

    void startElement(ElementBatch batch) {
        weightPoint = batch.hasOtherState ? frozenPoint : point;
        weightEquations = batch.hasOtherState ? frozenEquations : equations;
        geometry.load(batch.coordinates);
        if (fixesStep) {
            geometry.computeFlatMetric(batch.coordinates, perTauStep);
        } else {
            geometry.computeMetric();
        }
        tau.startElement(batch.stabilisation);
        troubledSpeed = 0;
        capturing = capturesShocks ? 1 : 0;
        if (batch.hasNodeValues) {
            for (int a = 0; a < rule.nodes(); a++) {
                troubledSpeed = Math.max(troubledSpeed, batch.nodeValues[a * axes]);
                capturing = batch.nodeValues[a * axes] < 0 ? 1.0 : capturing;
            }
        }
        upwinding = troubledSpeed > 0 ? 0.0 : 1.0;
        if (tauPerCell) {
            load(batch, rule.centroid());
            tau.evaluate(weightPoint);
        }
    }

    /**
     * @param from where the source's values start
     * @param formTau whether τ itself is wanted
     */
    void evaluate(ElementBatch batch, int q, double[] source, int from, boolean formTau) {
        load(batch, q);
        Arrays.fill(equations.acceleration, 0);
        if (accelerates) {
            loadAcceleration(batch, q);
        }
        equations.computeResidual(source, from);
        if (formTau && !tauPerCell) {
            tau.evaluate(weightPoint);
        }
        if (formTau || tauPerCell) {
            matrices.multiply(tau.matrix, equations.residual, 0, change, 0);
        } else {
            for (int c = 0; c < m; c++) {
                change[c] = equations.residual[c];
            }
            tau.apply(weightPoint, change, 1);
        }
        for (int c = 0; c < m; c++) {
            change[c] *= upwinding;
        }
        weightEquations.makePrimitive(change, 0);
        weightEquations.fluxChange(change, flux);
        if (upwindsInSpace) {
            for (int c = 0; c < m; c++) {
                flux[n * m + c] = 0;
            }
        }
        byParts.addTo(flux);
        for (int c = 0; c < m; c++) {
            double ofRow = c > MASS && c < energy
                    ? equations.residual[c] - point.gradient[PRESSURE * axes + c - 1]
                    : equations.residual[c];
            undifferentiated[c] = byParts.carries(c) ? -source[from + c] : ofRow;
        }
        for (int j = 0; j < n; j++) {
            if (byParts.carries(momentum(j))) {
                undifferentiated[momentum(j)] -= point.density * equations.acceleration[j];
            }
        }
    }

    /** One row of N s + N_,q F_q, for a shape function whose gradient starts at {@code from}. */
    double tested(int row, double shape, double[] gradient, int from) {
        double sum = shape * undifferentiated[row];
        for (int q = 0; q < axes; q++) {
            sum += gradient[from + q] * flux[q * m + row];
        }
        return sum;
    }

    private void load(ElementBatch batch, int q) {
        boolean newGradient = geometry.moveTo(q);
        point.load(batch.state, q, geometry, newGradient);
        if (batch.hasOtherState) {
            frozenPoint.load(batch.otherState, q, geometry, newGradient);
        }
    }

    /**
     * The force is the gradient of the pressures that would bear it, Σ_a ∇N_a (ρ_a + ρ) g·(x_a - x) / 2. So it meets the
     * linear ∇p of a gas at rest at every point, to second order. The Jacobian holds it fixed per mass, like τ.
     */
    private void loadAcceleration(ElementBatch batch, int q) {
        Arrays.fill(given, 0);
        Arrays.fill(position, 0);
        for (int a = 0; a < rule.nodes(); a++) {
            for (int j = 0; j < n; j++) {
                given[j] += rule.value(q, a) * batch.nodeValues[a * axes + 1 + j];
                position[j] += rule.value(q, a) * batch.coordinates[a * axes + j];
            }
        }
        for (int a = 0; a < rule.nodes(); a++) {
            double ratio = batch.hasOtherState
                    ? batch.otherState[a * m + PRESSURE] / batch.otherState[a * m + temperature]
                    : batch.state[a * m + PRESSURE] / batch.state[a * m + temperature];
            double work = 0;
            for (int j = 0; j < n; j++) {
                work += given[j] * (batch.coordinates[a * axes + j] - position[j]);
            }
            work *= 0.5 * (1 + ratio * weightPoint.value[temperature] / weightPoint.value[PRESSURE]);
            for (int j = 0; j < n; j++) {
                equations.acceleration[j] += work * geometry.gradient[a * axes + j];
            }
        }
    }
}
