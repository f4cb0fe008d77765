package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.liquid.LiquidProblem;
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

/**
 * The terms of an element. With D = ∂/∂t + u·∇ and the residual r = ρ Du + ∇p - f:
 *
 * <pre>
 * ∫ w·(ρ Du - f) + ε(w):2μ ε(u) - p ∇·w + q ∇·u + τ_M (D'w + ∇q / ρ)·r + ρ τ_C (∇·w)(∇·u)
 * </pre>
 *
 * {@link AdvectionTau} gives τ_M, a, e and σ. τ_C = 1 / (C τ_M tr g) is about ν, where more would lock linear elements.
 * The Jacobian is exact, but for the part that formulas of the solution have in σ and in the rate of reaction. In a march, r also holds ρ times the {@link LiftedJump},
 * unless the stabilisation is the paper's.
 *
 * <p>A prism has D' = a·∇. A simplex is unstable without the derivative along e, and has D' = a·∇ + σ ∂/∂e. Linear elements leave
 * the viscous force out of r, and on simplices that gap would drive a saw-tooth of the pressure. So there r is taken less the
 * {@link ViscousForce}.
 *
 * <p>A liquid at rest beside a moving boundary is a poor point to linearise at: τ_M is that of creeping flow, and ∇u is that of a jump. So
 * the first Jacobian from rest takes τ_M at the boundaries' speed, and holds the velocity that carries momentum fixed.
 */
public final class MomentumKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final Geometry geometry;
    private final LiquidPoint point;
    private final AdvectionTau tau;
    private final Input source = new Input(n, Inputs.SOURCE);
    private final Input recoveredForce = new Input(n, LiquidInputs.VISCOUS_FORCE, axes);
    private final Input perPace = new Input(n, LiquidInputs.PER_PACE);
    private final Input startingSpeed = new Input(n, LiquidInputs.STARTING_SPEED);
    private final LiftedJump jump;
    private final double density;
    private final Laws laws;
    private final double usualViscosity;
    /** μ at the present point. */
    private double viscosity;

    private final boolean weighsJump;

    /** The element's mean of the viscous force. */
    private final double[] viscousForce = new double[n];

    /** Of the element: 1 / (C tr g). */
    private double perTrace;

    /** Of the point: ρ τ_C, ∇·u, ρ Du - f, and r. */
    private double bulk;

    private double divergence;
    private final double[] inertia = new double[n];
    private final double[] residual = new double[n];
    /** For each shape function: DN and D'N. */
    private final double[] rates = new double[mostNodes];

    private final double[] upwindRates = new double[mostNodes];

    /** For one test function, what multiplies N_b in its block. */
    private final double[] byValue = new double[axes * axes];

    MomentumKernel(LiquidProblem problem, ElementType type) {
        super(problem.spaceDimension());
        rule = ElementRule.inside(type, n);
        geometry = new Geometry(n, problem.symmetry(), rule);
        point = new LiquidPoint(n, rule);
        tau = new AdvectionTau(
                n,
                geometry,
                rule.nodes(),
                problem.stretches(),
                problem.conditions().anyMatch(FlowBoundary::isCarved));
        jump = new LiftedJump(n, rule, geometry);
        weighsJump = problem.stretches();
        density = problem.density();
        usualViscosity = problem.viscosity();
        laws = new Laws(n, problem.laws(), rule, geometry);
    }

    @Override
    public void residual(ElementBatch batch) {
        startElement(batch);
        for (int q = 0; q < rule.points(); q++) {
            evaluate(batch, q, 0);
            for (int a = 0; a < rule.nodes(); a++) {
                double shape = rule.value(q, a);
                double ofMass = shape * divergence;
                for (int i = 0; i < n; i++) {
                    ofMass += tau.value / density * slope(a, i) * residual[i];
                    batch.residual[a * axes + 1 + i] += geometry.weight
                            * (shape * inertia[i]
                                    + viscosity * point.strainAgainst(geometry, a, shape, i)
                                    + spread(a, shape, i) * (bulk * divergence - point.value[0])
                                    + upwinded(a, i));
                }
                batch.residual[a * axes] += geometry.weight * ofMass;
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        startElement(batch);
        for (int q = 0; q < rule.points(); q++) {
            evaluate(batch, q, startingSpeed.value());
            for (int a = 0; a < rule.nodes(); a++) {
                differentiateByValue(a, rule.value(q, a));
                for (int b = 0; b < rule.nodes(); b++) {
                    addBlock(a, b, rule.value(q, a), rule.value(q, b), batch.jacobian);
                }
                if (laws.isActive) {
                    addLaws(batch, a, rule.value(q, a));
                }
            }
        }
    }

    private void startElement(ElementBatch batch) {
        geometry.load(batch.coordinates);
        tau.startElement(batch.coordinates);
        if (laws.isActive) {
            geometry.moveTo(rule.centroid());
        }
        laws.moveTo(batch, rule.centroid());
        tau.stretchBy(
                batch.previous,
                axes,
                laws.value(LiquidProblem.VISCOSITY, usualViscosity, false) / density,
                perPace.value());
        perTrace = 1 / (AdvectionTau.INVERSE_ESTIMATE * geometry.spatialTrace());
        if (weighsJump) {
            jump.startElement(batch.coordinates);
        }
        Arrays.fill(viscousForce, 0);
        if (recoveredForce.isGiven) {
            for (int a = 0; a < rule.nodes(); a++) {
                for (int i = 0; i < n; i++) {
                    viscousForce[i] += recoveredForce.values[a * axes + 1 + i] / rule.nodes();
                }
            }
        }
    }

    private void evaluate(ElementBatch batch, int q, double addedSpeed) {
        point.load(batch.state, q, geometry, geometry.moveTo(q));
        if (weighsJump) {
            jump.moveTo(q, batch, axes);
        }
        laws.moveTo(batch, q);
        viscosity = laws.value(LiquidProblem.VISCOSITY, usualViscosity, true);
        divergence = point.hoopRate;
        double reaction = addedSpeed * addedSpeed / (AdvectionTau.INVERSE_ESTIMATE * perTrace);
        for (int i = 0; i < n; i++) {
            inertia[i] = density * point.along(point.gradient, (1 + i) * axes) - source.values[q * axes + 1 + i];
            if (laws.has(1 + i)) {
                inertia[i] -= laws.value(1 + i, 0, true);
                for (int k = 1; k <= n; k++) {
                    reaction += laws.slope(1 + i, k) * laws.slope(1 + i, k) / (n * density * density);
                }
            }
            residual[i] = inertia[i] + point.gradient[i] + density * jump.rate[1 + i] - viscousForce[i];
            divergence += point.slope(i, i);
        }
        tau.moveTo(point.value, 1, viscosity / density, reaction);
        bulk = density * perTrace / tau.value;
        for (int a = 0; a < rule.nodes(); a++) {
            rates[a] = point.along(geometry.gradient, a * axes);
            upwindRates[a] = rates[a] - (rule.isPrism() ? 1.0 : 1 - tau.stretch) * tau.alongMesh(a);
        }
    }

    /** The SUPG term of one test function, in one row of momentum. */
    private double upwinded(int a, int i) {
        return tau.value * upwindRates[a] * residual[i];
    }

    /** u_k enters through r, through DN_a, and through ∂τ_M/∂u_k = -τ_M³ (Gv)_k. */
    private void differentiateByValue(int a, double shape) {
        double share = startingSpeed.value() > 0 ? 0.0 : 1.0;
        for (int k = 0; k < n; k++) {
            double relative = tau.value * tau.value * tau.metricVelocity[k];
            double ofMass = 0;
            for (int i = 0; i < n; i++) {
                ofMass += slope(a, i) * tau.value * (density * point.slope(i, k) - relative * residual[i]);
                byValue[at(1 + i, 1 + k)] = share
                        * ((shape + tau.value * upwindRates[a]) * density * point.slope(i, k)
                                + tau.value * slope(a, k) * residual[i]
                                + relative * (spread(a, shape, i) * bulk * divergence - upwinded(a, i)));
            }
            byValue[at(0, 1 + k)] = share * ofMass / density;
            byValue[at(1 + k, 0)] = -spread(a, shape, k);
        }
    }

    /** μ enters through the stress and through τ_M, and the source through ρ Du - f and r. */
    private void addLaws(ElementBatch batch, int a, double shape) {
        double relative = tau.byDiffusivity / density;
        double ofMass = 0;
        for (int i = 0; i < n; i++) {
            ofMass += tau.value / density * slope(a, i) * residual[i];
            laws.addJacobian(
                    batch,
                    LiquidProblem.VISCOSITY,
                    a,
                    1 + i,
                    axes,
                    geometry.weight
                            * (point.strainAgainst(geometry, a, shape, i)
                                    + relative * (upwinded(a, i) - spread(a, shape, i) * bulk * divergence)));
            laws.addJacobian(batch, 1 + i, a, 1 + i, axes, -geometry.weight * (shape + tau.value * upwindRates[a]));
            laws.addJacobian(batch, 1 + i, a, 0, axes, -geometry.weight * tau.value / density * slope(a, i));
        }
        laws.addJacobian(batch, LiquidProblem.VISCOSITY, a, 0, axes, geometry.weight * relative * ofMass);
    }

    private void addBlock(int a, int b, double test, double trial, double[] jacobian) {
        int block = (a * rule.nodes() + b) * axes * axes;
        double weight = geometry.weight;
        double product = 0;
        for (int j = 0; j < n; j++) {
            product += slope(a, j) * slope(b, j);
        }
        double stabilised = tau.value * (rates[b] + jump.lifts[b]);
        jacobian[block] += weight * tau.value / density * product;
        for (int k = 0; k < n; k++) {
            jacobian[block + at(0, 1 + k)] +=
                    weight * (trial * byValue[at(0, 1 + k)] + test * spread(b, trial, k) + slope(a, k) * stabilised);
            jacobian[block + at(1 + k, 0)] +=
                    weight * (trial * byValue[at(1 + k, 0)] + tau.value * upwindRates[a] * slope(b, k));
            for (int i = 0; i < n; i++) {
                jacobian[block + at(1 + i, 1 + k)] += weight
                        * (trial * byValue[at(1 + i, 1 + k)]
                                + viscosity * slope(a, k) * slope(b, i)
                                + bulk * spread(a, test, i) * spread(b, trial, k));
            }
            jacobian[block + at(1 + k, 1 + k)] +=
                    weight * (density * (test * rates[b] + upwindRates[a] * stabilised) + viscosity * product);
        }
        if (geometry.isRound()) {
            jacobian[block + at(1 + RADIAL, 1 + RADIAL)] +=
                    weight * 2 * viscosity * test * trial * geometry.perRadius * geometry.perRadius;
        }
    }

    /** ∇·w, for w along axis i with the shape function a, whose value is given. */
    private double spread(int a, double shape, int i) {
        return geometry.isRound() && i == RADIAL ? slope(a, i) + shape * geometry.perRadius : slope(a, i);
    }

    /** N_a,i. */
    private double slope(int a, int i) {
        return geometry.gradient[a * axes + i];
    }

    private int at(int row, int column) {
        return column * axes + row;
    }
}
