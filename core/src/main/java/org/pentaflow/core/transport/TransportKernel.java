package org.pentaflow.core.transport;

import java.util.Arrays;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.AdvectionTau;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.Inputs;
import org.pentaflow.core.supg.Laws;
import org.pentaflow.core.supg.LiftedJump;
import org.pentaflow.core.supg.Sized;
import org.pentaflow.core.turbulence.SpalartAllmaras;

/**
 * The terms of an element for a {@link Quantity}. With D = ∂/∂t + u·∇ and the residual r = C Dφ - f, in a march with the {@link LiftedJump}:
 *
 * <pre>∫ w (C Dφ - f) + κ ∇w·∇φ + (1 - θ)⁺ τ D'w r + θ C (|a| h ∇w·∇φ / 2 + Δt ∂w/∂e ∂φ/∂e)</pre>
 *
 * {@link AdvectionTau} gives τ, a and e, and D' is as for a liquid's momentum. θ is 0 but where the {@link Limiter} has raised it.
 *
 * <p>The flow's stabilisation moves a little mass that u does not show: s_b out of node b. The nodes share the term -(C / ρ) Σ s_b φ_b, by
 * which that mass carries φ too. So a constant stays constant, and ∫ ρ φ is conserved as exactly as the mass is. The Jacobian holds s, θ's
 * coefficients and the stretch fixed.
 *
 * <p>For the turbulence model's variable, the quantity's conductivity is ν, of which {@link SpalartAllmaras} makes κ; and the model adds to f.
 */
public final class TransportKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final Geometry geometry;
    private final Laws laws;
    private final AdvectionTau tau;
    private final LiftedJump jump;
    private final SpalartAllmaras model;
    private final Input below;
    private final Input smoothing = new Input(n, TransportInputs.SMOOTHING);
    private final Input massResiduals = new Input(n, TransportInputs.MASS_RESIDUALS);
    private final boolean isCarried;
    private final boolean isByParts;
    private final boolean weighsJump;
    /** The place of φ among the fields. */
    private final int own;

    /** Of the element: the factor on the SUPG term, θ |a| h / 2, θ Δt, C / ρ and s. */
    private double upwinding;

    private double inSpace;
    private double inTime;
    private double perMass;
    private final double[] hiddenMass = new double[mostNodes];

    /** Of the point: C, κ, f, Dφ, r, ∇φ and ∂φ/∂e. */
    private double capacity;

    private double conductivity;
    private double source;
    private double rate;
    private double residual;
    private final double[] gradient = new double[axes];
    private double alongMesh;

    /** For each shape function: DN, ∂N/∂e, and its SUPG weight. */
    private final double[] rates = new double[mostNodes];

    private final double[] meshRates = new double[mostNodes];
    private final double[] weights = new double[mostNodes];
    private final double[] relative = new double[axes];

    TransportKernel(Quantity quantity, Carrier carrier, ElementType type, int spaceDimension) {
        super(spaceDimension);
        rule = ElementRule.inside(type, n);
        geometry = new Geometry(n, carrier.symmetry(), rule);
        laws = new Laws(n, quantity.laws(carrier.fields()), rule, geometry);
        isCarried = quantity.density().isPresent();
        isByParts = carrier.isByParts();
        weighsJump = isCarried && carrier.stretches();
        tau = new AdvectionTau(n, geometry, rule.nodes(), weighsJump, false);
        jump = new LiftedJump(n, rule, geometry);
        below = new Input(n, Inputs.PREVIOUS_FIELDS, laws.width);
        model = new SpalartAllmaras(n, carrier.isWorkingVariable(quantity), rule, geometry);
        own = carrier.fields().indexOf(quantity.name());
    }

    @Override
    public void residual(ElementBatch batch) {
        startElement(batch);
        for (int q = 0; q < rule.points(); q++) {
            evaluate(batch, q);
            for (int a = 0; a < rule.nodes(); a++) {
                batch.residual[a] += geometry.weight
                        * (rule.value(q, a) * (capacity * rate - source)
                                + conductivity * alongGradient(a)
                                + weights[a] * residual
                                + capacity * smoothed(a));
            }
        }
        centreHiddenMass();
        double carried = 0;
        for (int b = 0; b < rule.nodes(); b++) {
            carried += hiddenMass[b] * (batch.state[b] - batch.state[0]);
        }
        for (int a = 0; a < rule.nodes(); a++) {
            batch.residual[a] -= perMass * carried / rule.nodes();
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        startElement(batch);
        for (int q = 0; q < rule.points(); q++) {
            evaluate(batch, q);
            for (int a = 0; a < rule.nodes(); a++) {
                addOwnColumns(batch, a, rule.value(q, a));
                addOtherColumns(batch, a, rule.value(q, a));
            }
        }
        centreHiddenMass();
        for (int a = 0; a < rule.nodes(); a++) {
            for (int b = 0; b < rule.nodes(); b++) {
                batch.jacobian[a * rule.nodes() + b] -= perMass * hiddenMass[b] / rule.nodes();
            }
        }
    }

    private void startElement(ElementBatch batch) {
        geometry.load(batch.coordinates);
        for (int a = 0; a < rule.nodes(); a++) {
            hiddenMass[a] = massResiduals.values[a];
        }
        if (isCarried) {
            geometry.moveTo(rule.centroid());
            laws.moveTo(batch, rule.centroid());
            double meanCapacity = laws.value(Quantity.CAPACITY, 1, false);
            perMass = model.isActive ? 0.0 : meanCapacity / laws.value(Quantity.DENSITY, 1, false);
            tau.startElement(batch.coordinates);
            // A fluid that was at rest below gives no rate, so the run's age bounds the stretch.
            double perAge = weighsJump ? 1 / laws.variables[Laws.TIME] : 0.0;
            tau.stretchBy(below.values, laws.width, laws.value(Quantity.CONDUCTIVITY, 0, false) / meanCapacity, perAge);
            takeSmoothing();
        }
        if (weighsJump) {
            jump.startElement(batch.coordinates);
        }
    }

    /** k·Gk is (2 |k| / h)² for a vector in space, and (2 / Δt)² for e. */
    private void takeSmoothing() {
        double share = 0;
        for (int a = 0; a < rule.nodes(); a++) {
            share = Math.max(share, smoothing.values[a]);
        }
        double squared = 0;
        for (int i = 0; i < n; i++) {
            relative[i] = laws.variables[Laws.VELOCITY + i] - tau.frame[i];
            squared += relative[i] * relative[i];
        }
        double perStep = Math.sqrt(tau.squaredLength(tau.frame));
        upwinding = Math.max(0, 1 - share);
        inSpace = share * squared / Math.sqrt(tau.squaredLength(relative) + Double.MIN_NORMAL);
        inTime = perStep > 0 ? 2 * share / perStep : 0.0;
    }

    private void evaluate(ElementBatch batch, int q) {
        geometry.moveTo(q);
        laws.moveTo(batch, q);
        capacity = laws.value(Quantity.CAPACITY, 1, true);
        conductivity = laws.value(Quantity.CONDUCTIVITY, 0, true);
        source = laws.value(Quantity.SOURCE, 0, true);
        Arrays.fill(gradient, 0);
        rate = 0;
        for (int b = 0; b < rule.nodes(); b++) {
            rates[b] = geometry.gradient[b * axes + n];
            for (int i = 0; i < n; i++) {
                rates[b] += isCarried ? laws.variables[Laws.VELOCITY + i] * geometry.gradient[b * axes + i] : 0.0;
                gradient[i] += geometry.gradient[b * axes + i] * (batch.state[b] - batch.state[0]);
            }
            rate += rates[b] * (batch.state[b] - batch.state[0]);
        }
        if (model.isActive) {
            model.evaluate(batch, laws, conductivity, gradient);
            conductivity = model.diffusivity;
            source += model.source;
        }
        if (weighsJump) {
            jump.moveTo(q, batch, 1);
        }
        residual = capacity * (rate + jump.rate[0]) - source;
        if (isCarried) {
            takeWeights(batch);
        }
        if (isCarried && !model.isActive) {
            takeShownMass(q);
        }
    }

    private void takeWeights(ElementBatch batch) {
        double reaction = laws.slope(Quantity.SOURCE, own) / capacity;
        tau.moveTo(laws.variables, Laws.VELOCITY, conductivity / capacity, reaction * reaction);
        alongMesh = 0;
        for (int b = 0; b < rule.nodes(); b++) {
            meshRates[b] = tau.alongMesh(b);
            weights[b] = upwinding * tau.value * (rates[b] - (rule.isPrism() ? 1.0 : 1 - tau.stretch) * meshRates[b]);
            alongMesh += meshRates[b] * (batch.state[b] - batch.state[0]);
        }
    }

    /** Takes the Galerkin term of continuity at a point off the element's mass residuals. */
    private void takeShownMass(int q) {
        double mass = geometry.weight * laws.value(Quantity.DENSITY, 1, false);
        double divergence = laws.hoopRate;
        for (int i = 0; i < n; i++) {
            divergence += laws.velocitySlopes[i * n + i];
        }
        for (int b = 0; b < rule.nodes(); b++) {
            hiddenMass[b] -= mass * (isByParts ? -rates[b] : rule.value(q, b) * divergence);
        }
    }

    /** The sum is that of a source of mass, which brings the local φ and so changes nothing. */
    private void centreHiddenMass() {
        double sum = 0;
        for (int b = 0; b < rule.nodes(); b++) {
            sum += hiddenMass[b];
        }
        for (int b = 0; b < rule.nodes(); b++) {
            hiddenMass[b] -= sum / rule.nodes();
        }
    }

    private void addOwnColumns(ElementBatch batch, int a, double shape) {
        for (int b = 0; b < rule.nodes(); b++) {
            double product = 0;
            for (int i = 0; i < n; i++) {
                product += geometry.gradient[a * axes + i] * geometry.gradient[b * axes + i];
            }
            batch.jacobian[a * rule.nodes() + b] += geometry.weight
                    * (conductivity * product
                            + capacity
                                    * (shape * rates[b]
                                            + weights[a] * (rates[b] + jump.lifts[b])
                                            + inSpace * product
                                            + inTime * meshRates[a] * meshRates[b]));
        }
    }

    /** C and κ also enter through τ. u_k enters through Dφ, through DN_a, and through ∂τ/∂u_k = -τ³ (Gv)_k. */
    private void addOtherColumns(ElementBatch batch, int a, double shape) {
        double byConductivity = weights[a] * residual * tau.byDiffusivity / capacity;
        laws.addJacobian(
                batch,
                Quantity.CAPACITY,
                a,
                0,
                1,
                geometry.weight
                        * (shape * rate
                                + weights[a] * (rate + jump.rate[0])
                                + smoothed(a)
                                - byConductivity * conductivity / capacity));
        double timesConductivity = geometry.weight * (alongGradient(a) + byConductivity);
        double timesSource = -geometry.weight * (shape + weights[a]);
        if (model.isActive) {
            model.addJacobian(batch, laws, a, timesConductivity, timesSource);
            timesConductivity =
                    timesConductivity * model.diffusivityByViscosity + timesSource * model.sourceByViscosity;
        }
        laws.addJacobian(batch, Quantity.CONDUCTIVITY, a, 0, 1, timesConductivity);
        laws.addJacobian(batch, Quantity.SOURCE, a, 0, 1, timesSource);
        for (int k = 0; isCarried && k < n; k++) {
            double slope = (shape + weights[a]) * capacity * gradient[k]
                    + tau.value
                            * residual
                            * (upwinding * geometry.gradient[a * axes + k]
                                    - tau.value * tau.metricVelocity[k] * weights[a]);
            for (int b = 0; b < rule.nodes(); b++) {
                batch.byFields[(a * rule.nodes() + b) * laws.width + Laws.VELOCITY_FIELD + k] +=
                        geometry.weight * laws.shapes[b] * slope;
            }
        }
    }

    /** ∇N_a·∇φ. */
    private double alongGradient(int a) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += geometry.gradient[a * axes + i] * gradient[i];
        }
        return sum;
    }

    /** The term with θ, over C. */
    private double smoothed(int a) {
        return inSpace * alongGradient(a) + inTime * meshRates[a] * alongMesh;
    }
}
