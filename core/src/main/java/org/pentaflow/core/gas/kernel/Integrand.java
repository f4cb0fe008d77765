package org.pentaflow.core.gas.kernel;

import java.util.Arrays;
import org.pentaflow.core.boundary.Stabilisation;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.Inputs;
import org.pentaflow.core.supg.Lanes;
import org.pentaflow.core.supg.Laws;
import org.pentaflow.core.supg.LiftedJump;

/**
 * The Galerkin terms of eq. 39 and 40 and the SUPG term of eq. 43 at one point, as N_a s + N_a,q F_q:
 *
 * <pre>s = Res - (0, p_,j, 0),    F_q = f_q + A_q A0⁻¹ τ Res</pre>
 *
 * In the rows whose advection is in the {@link FluxByParts} f, only the sources are left of s.
 */
final class Integrand extends GasSized {
    /** In a shock of a march, the capturing takes over this share of the SUPG term, all of which would dig a trough ahead of it. */
    private static final double SHARE_OF_CAPTURING = 0.5;

    /** s. */
    final double[] undifferentiated = new double[m];
    /** F as {@code [axis][component]}. */
    final double[] flux = new double[axes * m];

    final Input source = new Input(n, Inputs.SOURCE);
    private final Input frozen = new Input(n, GasInputs.FROZEN_STATE, m);
    private final Input marks = new Input(n, GasInputs.MARKS);
    private final Input acceleration = new Input(n, GasInputs.ACCELERATION, n);
    private final Input machFloor = new Input(n, GasInputs.MACH_FLOOR);

    final Geometry geometry;
    final GasPoint point;
    final Equations equations;
    final FluxByParts byParts;
    final Tau tau;
    /** The values of which the weight A_q A0⁻¹ τ is made: the same, unless the batch has frozen it at another state. */
    GasPoint weightPoint;

    Equations weightEquations;

    /** The mark of an element of first order, or 0; and the factor on its SUPG term, from 0 to 1. */
    double troubledSpeed;

    double upwinding;

    /** The factor on its shock capturing, 0 or 1. */
    double capturing;

    private final boolean capturesShocks;

    /** The given acceleration at the present point, and that point. */
    private final double[] given = new double[n];

    private final double[] position = new double[n];

    private final ElementRule rule;
    /** Whether one τ serves all points. */
    private final boolean tauPerCell;

    /** Whether the SUPG term is taken at the centroid alone. On a simplex of a march, where all derivatives are constant, that suffices. */
    final boolean upwindsAtCentroid;

    /** The mean of the source over the element, once {@link #moveToCentroid} has been called. */
    final double[] meanSource = new double[m];

    /** Whether a short element counts as stretched in time, and the weight meets the jump. */
    final boolean stretches;

    /** σ, the factor on the time derivatives in τ and in the weight: the element's duration over that to which it is stretched. */
    double stretch = 1;

    final LiftedJump jump;
    private final Roughness roughness;
    final Severity severity;
    private final Laws laws;
    /** √G_tt, before any stretching. */
    double timeRate;

    /** If the case gives the step to stretch to, G_tt of that step; otherwise 0. */
    private final double givenMetric;

    /** 4 c² / (n T). */
    private final double soundFactor;

    private final GasPoint frozenPoint;
    private final Equations frozenEquations;
    private final Matrices matrices;
    /** Res with the lifted jump, and τ times that. */
    private final double[] weighed = new double[m];

    private final double[] change = new double[m];

    Integrand(GasProblem problem, ElementType type, ElementRule rule) {
        super(problem.spaceDimension());
        this.rule = rule;
        upwindsAtCentroid =
                problem.scheme().onePoint() || (problem.scheme().tauPerCell() && problem.method() == TimeMethod.SST);
        tauPerCell = problem.scheme().tauPerCell() && !upwindsAtCentroid;
        double givenStep = problem.scheme().tauStep();
        stretches = problem.marches() && (givenStep > 0 || problem.scheme().stabilisation() == Stabilisation.STRETCHED);
        givenMetric = givenStep > 0 ? 4 / (givenStep * givenStep) : 0;
        soundFactor = 4 * problem.gas().gamma() * problem.gas().gasConstant() / n;
        capturesShocks = problem.scheme().shockCapturing();

        geometry = new Geometry(n, problem.symmetry(), rule);
        jump = new LiftedJump(n, rule, geometry);
        point = new GasPoint(problem, Inputs.FIELDS, rule);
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
        frozenPoint = new GasPoint(problem, Inputs.LINEARISED_FIELDS, rule);
        frozenEquations = new Equations(n, frozenPoint);
        weightPoint = point;
        weightEquations = equations;
        matrices = new Matrices(n);
        laws = new Laws(n, problem.laws(), rule, geometry);
        severity = new Severity(n, rule.nodes());
        roughness = new Roughness(n, problem.gas(), rule.nodes());
    }

    void startElement(ElementBatch batch) {
        weightPoint = frozen.isGiven ? frozenPoint : point;
        weightEquations = frozen.isGiven ? frozenEquations : equations;
        geometry.load(batch.coordinates);
        if (laws.isActive) {
            addLawsToSource(batch);
        }
        if (stretches) {
            stretchElement(batch);
            jump.startElement(batch.coordinates);
        } else {
            geometry.computeMetric();
            timeRate = Math.sqrt(geometry.metric[n * axes + n]);
        }
        tau.startElement(machFloor.value());
        troubledSpeed = 0;
        capturing = capturesShocks ? 1 : 0;
        if (marks.isGiven) {
            for (int a = 0; a < rule.nodes(); a++) {
                troubledSpeed = Math.max(troubledSpeed, marks.values[a]);
                capturing = marks.values[a] < 0 ? 1.0 : capturing;
            }
        }
        upwinding = troubledSpeed > 0 ? 0.0 : 1.0;
        if (!Lanes.all(capturing <= 0)) {
            severity.evaluate(frozen.isGiven ? frozen.values : batch.state);
            upwinding *= 1 - capturing * severity.value;
        }
        if (stretches && !Lanes.all(capturing <= 0)) {
            upwinding *=
                    1 - SHARE_OF_CAPTURING * capturing * roughness.of(frozen.isGiven ? frozen.values : batch.state);
        }
        if (tauPerCell) {
            load(batch, rule.centroid());
            tau.evaluate(weightPoint);
        }
    }

    /**
     * Takes Res at a point of the rule, and clears s and F.
     *
     * @param from where the source's values start
     */
    void moveTo(ElementBatch batch, int q, double[] sources, int from) {
        load(batch, q);
        Arrays.fill(equations.acceleration, 0);
        if (acceleration.isGiven) {
            loadAcceleration(batch, q);
        }
        equations.computeResidual(sources, from);
        Arrays.fill(undifferentiated, 0);
        Arrays.fill(flux, 0);
    }

    /** The same at the centroid, with the mean of the source. */
    void moveToCentroid(ElementBatch batch) {
        Arrays.fill(meanSource, 0);
        for (int q = 0; q < rule.points(); q++) {
            for (int c = 0; c < m; c++) {
                meanSource[c] += rule.weight() * source.values[q * m + c];
            }
        }
        moveTo(batch, rule.centroid(), meanSource, 0);
    }

    /**
     * Sets F to the SUPG term at the present point, which is q. Call it before {@link #addGalerkin}.
     *
     * @param formTau whether τ itself is wanted
     */
    void setUpwinding(ElementBatch batch, int q, boolean formTau) {
        for (int c = 0; c < m; c++) {
            weighed[c] = equations.residual[c];
        }
        if (stretches) {
            jump.moveTo(q, batch, m);
            weightEquations.addConservedChange(jump.rate, weighed);
        }
        if (formTau && !tauPerCell) {
            tau.evaluate(weightPoint);
        }
        if (formTau || tauPerCell) {
            matrices.multiply(tau.matrix, weighed, 0, change, 0);
        } else {
            for (int c = 0; c < m; c++) {
                change[c] = weighed[c];
            }
            tau.apply(weightPoint, change, 1);
        }
        upwindByChange();
    }

    /** Sets F to the SUPG term of τ Res. */
    private void upwindByChange() {
        for (int c = 0; c < m; c++) {
            change[c] *= upwinding;
        }
        weightEquations.makePrimitive(change, 0);
        weightEquations.fluxChange(change, flux);
        for (int c = 0; c < m; c++) {
            flux[n * m + c] *= stretch;
        }
    }

    /** Adds the Galerkin terms at the present point, with its source. */
    void addGalerkin(double[] sources, int from) {
        byParts.addTo(flux);
        for (int c = 0; c < m; c++) {
            double ofRow = c > MASS && c < energy
                    ? equations.residual[c] - point.gradient[PRESSURE * axes + c - 1]
                    : equations.residual[c];
            undifferentiated[c] = byParts.carries(c) ? -sources[from + c] : ofRow;
        }
        for (int j = 0; j < n; j++) {
            if (byParts.carries(momentum(j))) {
                undifferentiated[momentum(j)] -= point.density * equations.acceleration[j];
            }
        }
    }

    /** Adds the derivatives of the formulas in the source. The SUPG weight is that of the centroid. Call it last. */
    void addLawJacobian(ElementBatch batch, boolean totalEnergy) {
        for (int c = 0; laws.isActive && c < m; c++) {
            if (laws.has(c)) {
                takeUnitSource(batch, c, totalEnergy);
                for (int q = 0; q < rule.points(); q++) {
                    geometry.moveTo(q);
                    laws.moveTo(batch, q);
                    laws.value(c, 0, true);
                    for (int k = 0; k < rule.nodes() * m; k++) {
                        laws.addJacobian(
                                batch,
                                c,
                                k / m,
                                k % m,
                                m,
                                geometry.weight * tested(k % m, rule.value(q, k / m), geometry.gradient, k / m * axes));
                    }
                }
            }
        }
    }

    /** Sets s and F to what a source of 1 in one row makes of them. */
    private void takeUnitSource(ElementBatch batch, int row, boolean totalEnergy) {
        moveToCentroid(batch);
        tau.evaluate(weightPoint);
        undifferentiated[row] = -1;
        matrices.multiply(tau.matrix, undifferentiated, 0, change, 0);
        upwindByChange();
        if (totalEnergy) {
            addKineticEnergy();
        }
    }

    /** Turns the row of internal energy in s and F into that of total energy. */
    void addKineticEnergy() {
        point.addKineticEnergy(undifferentiated, 0);
        for (int axis = 0; axis < axes; axis++) {
            point.addKineticEnergy(flux, axis * m);
        }
    }

    /** The source is gathered anew for each element, since a case with formulas of the solution always gives one. */
    private void addLawsToSource(ElementBatch batch) {
        for (int q = 0; q < rule.points(); q++) {
            geometry.moveTo(q);
            laws.moveTo(batch, q);
            for (int c = 0; c < m; c++) {
                source.values[q * m + c] += laws.value(c, 0, false);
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

    /** Stretches it to the step in which sound crosses its cell, for which G_tt = 4 c² tr g / n. */
    private void stretchElement(ElementBatch batch) {
        geometry.computePrismMetric(batch.coordinates, false);
        double sum = 0;
        for (int a = 0; a < rule.nodes(); a++) {
            sum += frozen.isGiven ? frozen.values[a * m + temperature] : batch.state[a * m + temperature];
        }
        double wanted = givenMetric > 0 ? givenMetric : soundFactor * sum / rule.nodes() * geometry.spatialTrace();
        timeRate = Math.sqrt(geometry.metric[n * axes + n]);
        double ratio = Math.sqrt(wanted) / timeRate;
        stretch = Math.min(1, ratio);
        geometry.stretchMetric(givenMetric > 0 ? ratio : stretch);
    }

    private void load(ElementBatch batch, int q) {
        boolean newGradient = geometry.moveTo(q);
        point.load(batch.state, q, geometry, newGradient);
        if (frozen.isGiven) {
            frozenPoint.load(frozen.values, q, geometry, newGradient);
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
                given[j] += rule.value(q, a) * acceleration.values[a * n + j];
                position[j] += rule.value(q, a) * batch.coordinates[a * axes + j];
            }
        }
        for (int a = 0; a < rule.nodes(); a++) {
            double ratio = frozen.isGiven
                    ? frozen.values[a * m + PRESSURE] / frozen.values[a * m + temperature]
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
