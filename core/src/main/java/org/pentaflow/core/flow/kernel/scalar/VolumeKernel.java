package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.FlowScheme;
import org.pentaflow.core.flow.kernel.ElementBatch;
import org.pentaflow.core.flow.kernel.ElementKernel;
import org.pentaflow.core.flow.kernel.ElementRule;
import org.pentaflow.core.slab.ElementType;

/**
 * The Galerkin and SUPG terms of one element, for each of its nodes a:
 *
 * <pre>R_a = ∫ N_a (Res - (0, p_,j, 0)) + N_a,i f_i + N_a,q A_q A0⁻¹ τ Res</pre>
 *
 * with Res from {@link Equations} and f from {@link StressFlux}. The Jacobian differentiates everything except the
 * weight A_q A0⁻¹ τ. The advection of mass moves to {@link MassFlux}, and with total energy all to {@link ConservativeForm}.
 */
final class VolumeKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final FlowScheme scheme;

    /** How many points enter the Jacobian together. */
    private final int layerPoints;

    private final Geometry geometry;
    private final GasPoint point;
    private final Equations equations;
    private final GasPoint frozenPoint;
    private final Equations frozenEquations;
    private final StressFlux stress;
    private final MassFlux mass;
    private final Tau tau;
    private final Matrices matrices;
    private final ConservativeForm conservative;
    private final ShockCapturing shocks;
    /** τ Res, and the change of Y that it stands for. */
    private final double[] conservedChange;

    private final double[] change;
    /** What multiplies N_a,q, as {@code [axis][component]}. */
    private final double[] flux;
    /** A0⁻¹ τ, times the point's weight. */
    private final double[] primitiveTau;

    private final double[] directional;
    /** The matrices N_a I + N_a,q A_q A0⁻¹ τ (weighted) and ∂Res/∂Y_b, as {@code [node][point of the layer]}. */
    private final double[] tests;

    private final double[] trials;

    VolumeKernel(FlowProblem problem, ElementRule rule) {
        super(problem.spaceDimension());
        this.rule = rule;
        scheme = problem.scheme();
        layerPoints = scheme.totalEnergy() ? 1 : rule.pointsPerLayer();
        geometry = new Geometry(n, rule);
        point = new GasPoint(n, problem.gas(), rule);
        equations = new Equations(n, point);
        frozenPoint = new GasPoint(n, problem.gas(), rule);
        frozenEquations = new Equations(n, frozenPoint);
        stress = new StressFlux(n, point, rule);
        mass = new MassFlux(n, point, rule);
        conservative = new ConservativeForm(n, point, rule);
        shocks = new ShockCapturing(problem, rule);
        boolean singular = rule.type() == ElementType.SPATIAL && problem.gas().isInviscid();
        tau = new Tau(n, problem.gas(), scheme.inverseEstimate(), geometry.metric, singular);
        matrices = new Matrices(n);
        conservedChange = new double[m];
        change = new double[m];
        flux = new double[axes * m];
        primitiveTau = new double[m * m];
        directional = new double[m * m];
        tests = new double[rule.nodes() * layerPoints * m * m];
        trials = new double[rule.nodes() * layerPoints * m * m];
    }

    @Override
    public void evaluate(ElementBatch batch, boolean withJacobian) {
        boolean frozen = batch.hasFrozenWeight();
        GasPoint weightPoint = frozen ? frozenPoint : point;
        Equations weightEquations = frozen ? frozenEquations : equations;
        geometry.load(batch.coordinates);
        geometry.computeMetric();
        tau.metricChanged();
        tau.machFloor = batch.machFloor;
        if (scheme.tauPerCell()) {
            geometry.moveTo(rule.centroid());
            weightPoint.load(frozen ? batch.otherState : batch.state, rule.centroid(), geometry, true);
            tau.evaluate(weightPoint);
        }
        batch.clear(withJacobian);
        for (int q = 0; q < rule.points(); q++) {
            boolean newGradient = geometry.moveTo(q);
            point.load(batch.state, q, geometry, newGradient);
            if (frozen) {
                frozenPoint.load(batch.otherState, q, geometry, newGradient);
            }
            equations.computeResidual(batch.source, q * m);
            applyTau(weightPoint, withJacobian);
            weightEquations.primitiveChange(conservedChange, change, 0);
            weightEquations.fluxChange(change, flux);
            stress.addTo(flux);
            if (scheme.shockCapturing()) {
                shocks.addPoint(weightPoint, weightEquations, equations.residual);
            }
            if (withJacobian) {
                linearise(q, weightEquations);
            }
            if (scheme.totalEnergy()) {
                addConservative(q, batch, withJacobian);
            } else {
                addAdvective(q, batch, withJacobian);
            }
        }
        if (scheme.shockCapturing()) {
            shocks.addTo(batch, geometry.weight, withJacobian);
        }
    }

    /** Sets τ Res. Only the Jacobian needs τ itself. */
    private void applyTau(GasPoint weightPoint, boolean withJacobian) {
        if (!scheme.tauPerCell() && withJacobian) {
            tau.evaluate(weightPoint);
        }
        if (scheme.tauPerCell() || withJacobian) {
            matrices.multiply(tau.matrix, equations.residual, 1, conservedChange, 0);
        } else {
            System.arraycopy(equations.residual, 0, conservedChange, 0, conservedChange.length);
            tau.apply(weightPoint, conservedChange, 1);
        }
    }

    private void addAdvective(int q, ElementBatch batch, boolean withJacobian) {
        for (int j = 1; j <= n; j++) {
            equations.residual[j] -= point.gradient[j - 1];
        }
        equations.residual[0] = -batch.source[q * m];
        mass.subtractFrom(flux);
        addResidual(q, equations.residual, 0, 1, batch.residual);
        if (withJacobian) {
            mass.linearise(q, geometry.gradient, geometry.weight, batch.jacobian);
        }
        if (withJacobian && (q + 1) % layerPoints == 0) {
            stress.removePressureGradient(geometry.gradient, batch.jacobian);
            addLayer(batch.jacobian);
        }
    }

    private void addConservative(int q, ElementBatch batch, boolean withJacobian) {
        conservative.subtractAdvection(flux);
        addResidual(q, batch.source, q * m, -1, conservative.residual);
        if (withJacobian) {
            addLayer(conservative.jacobian);
            conservative.lineariseAdvection(q, geometry.gradient, geometry.weight);
        }
        conservative.passOn(q, batch, withJacobian);
    }

    /** @param undifferentiated from {@code at}, what multiplies N_a */
    private void addResidual(int q, double[] undifferentiated, int at, double sign, double[] residual) {
        for (int c = 0; c < m; c++) {
            double galerkin = sign * undifferentiated[at + c];
            for (int a = 0; a < rule.nodes(); a++) {
                double sum = rule.value(q, a) * galerkin;
                for (int axis = 0; axis < axes; axis++) {
                    sum += geometry.gradient[a * axes + axis] * flux[axis * m + c];
                }
                residual[a * m + c] += geometry.weight[0] * sum;
            }
        }
    }

    private void linearise(int q, Equations weightEquations) {
        equations.linearise();
        stress.accumulate(q, geometry.weight);
        for (int column = 0; column < m; column++) {
            weightEquations.primitiveChange(tau.matrix, primitiveTau, column * m);
        }
        weighTau();
        for (int a = 0; a < rule.nodes(); a++) {
            int at = (a * layerPoints + q % layerPoints) * m * m;
            equations.directional(geometry.gradient, a * axes, directional);
            equations.residualDerivative(directional, rule.value(q, a), geometry.gradient, a * axes, trials, at);
            if (weightEquations != equations) {
                weightEquations.directional(geometry.gradient, a * axes, directional);
            }
            matrices.multiply(directional, primitiveTau, m, tests, at);
            if (!scheme.totalEnergy()) {
                addGalerkinTest(rule.value(q, a), at);
            }
            if (scheme.shockCapturing()) {
                shocks.addTrial(weightEquations, a, trials, at);
            }
        }
    }

    private void weighTau() {
        double weight = geometry.weight[0];
        for (int k = 0; k < m * m; k++) {
            primitiveTau[k] *= weight;
        }
    }

    private void addGalerkinTest(double shape, int at) {
        double weighted = shape * geometry.weight[0];
        for (int c = 1; c < m; c++) {
            tests[at + c * m + c] += weighted;
        }
    }

    private void addLayer(double[] jacobian) {
        int nodes = rule.nodes();
        int points = layerPoints;
        for (int a = 0; a < nodes; a++) {
            for (int b = 0; b < nodes; b++) {
                int block = (a * nodes + b) * m * m;
                matrices.addProducts(tests, a * points * m * m, trials, b * points * m * m, points, jacobian, block);
            }
        }

        stress.addDerivative(geometry.gradient, geometry.gradient, jacobian);
    }
}
