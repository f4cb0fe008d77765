package org.pentaflow.core.incompressible.supg;

import java.util.Arrays;
import org.pentaflow.core.incompressible.IncompressibleProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Sized;

/**
 * The terms of an element. With D = ∂/∂t + u·∇, the residual r = ρ Du + ∇p - f, and v = (u, 1):
 *
 * <pre>
 * ∫ w·(ρ Du - f) + ε(w):2μ ε(u) - p ∇·w + q ∇·u + τ_M (D'w + ∇q / ρ)·r + ρ τ_C (∇·w)(∇·u)
 * τ_M = (v·Gv + C² ν² g:g)^(-1/2),    τ_C = 1 / (C τ_M tr g)
 * </pre>
 *
 * G is the element's metric, and g its spatial block. The Jacobian is exact.
 *
 * <p>In a whole space-time mesh D' = D. In a march D' = (u - u_mesh)·∇, and the jumps between slabs stabilise in time: r
 * lacks the viscous force, which ∂w/∂t would turn into a saw-tooth of the pressure. The batch's other state holds u_mesh.
 */
public final class MomentumKernel extends Sized implements ElementKernel {
    /** C. It makes τ_M = h² / (12 ν) in one dimension, which is nodally exact; and τ_C about ν, where more would lock linear elements. */
    private static final double INVERSE_ESTIMATE = 12;

    private final ElementRule rule;
    private final Geometry geometry;
    private final FlowPoint point;
    private final double density;
    private final double viscosity;
    /** C² ν². */
    private final double viscousFactor;

    /** Of the element: C² ν² g:g, and 1 / tr g. */
    private double diffusion;

    private double perTrace;
    /** Of the point: τ_M, ρ τ_C, ∇·u, r and Gv. */
    private double tau;

    private double bulk;
    private double divergence;
    private final double[] residual = new double[n];
    private final double[] metricVelocity = new double[axes];
    /** DN for each shape function. */
    private final double[] rates = new double[mostNodes];

    /** D'N likewise, and the space-time velocity u_mesh or 0 by which it differs. */
    private final double[] upwindRates = new double[mostNodes];

    private final double[] frame = new double[axes];
    private final boolean marches;
    /** For one test function, what multiplies N_b in its block. */
    private final double[] byValue = new double[axes * axes];

    MomentumKernel(IncompressibleProblem problem, ElementType type) {
        super(problem.spaceDimension());
        rule = ElementRule.inside(type, n);
        geometry = new Geometry(n, rule);
        point = new FlowPoint(n, rule);
        marches = problem.marches();
        density = problem.density();
        viscosity = problem.viscosity();
        viscousFactor = Math.pow(INVERSE_ESTIMATE * viscosity / density, 2);
    }

    @Override
    public void residual(ElementBatch batch) {
        startElement(batch);
        for (int q = 0; q < rule.points(); q++) {
            evaluate(batch, q);
            for (int a = 0; a < rule.nodes(); a++) {
                double shape = rule.value(q, a);
                double ofMass = shape * divergence;
                for (int i = 0; i < n; i++) {
                    ofMass += tau / density * slope(a, i) * residual[i];
                    batch.residual[a * axes + 1 + i] += geometry.weight
                            * (shape * (residual[i] - point.gradient[i])
                                    + viscosity * point.strainAlong(geometry.gradient, a * axes, i)
                                    + slope(a, i) * (bulk * divergence - point.value[0])
                                    + tau * upwindRates[a] * residual[i]);
                }
                batch.residual[a * axes] += geometry.weight * ofMass;
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        startElement(batch);
        for (int q = 0; q < rule.points(); q++) {
            evaluate(batch, q);
            for (int a = 0; a < rule.nodes(); a++) {
                differentiateByValue(a, rule.value(q, a));
                for (int b = 0; b < rule.nodes(); b++) {
                    addBlock(a, b, rule.value(q, a), rule.value(q, b), batch.jacobian);
                }
            }
        }
    }

    private void startElement(ElementBatch batch) {
        geometry.load(batch.coordinates);
        geometry.computeMetric();
        double trace = 0;
        double squares = 0;
        for (int i = 0; i < n; i++) {
            trace += geometry.metric[i * axes + i];
            for (int j = 0; j < n; j++) {
                squares += geometry.metric[i * axes + j] * geometry.metric[i * axes + j];
            }
        }
        diffusion = viscousFactor * squares;
        perTrace = 1 / trace;
        Arrays.fill(frame, 0);
        frame[n] = marches ? 1 : 0;
        if (batch.hasOtherState) {
            for (int a = 0; a < rule.nodes(); a++) {
                for (int i = 0; i < n; i++) {
                    frame[i] += batch.otherState[a * axes + 1 + i] / rule.nodes();
                }
            }
        }
    }

    private void evaluate(ElementBatch batch, int q) {
        point.load(batch.state, q, geometry);
        divergence = 0;
        for (int i = 0; i < n; i++) {
            residual[i] = density * point.along(point.gradient, (1 + i) * axes)
                    + point.gradient[i]
                    - batch.source[q * axes + 1 + i];
            divergence += point.slope(i, i);
        }
        for (int axis = 0; axis < axes; axis++) {
            metricVelocity[axis] = point.along(geometry.metric, axis * axes);
        }
        double rate = Math.sqrt(point.along(metricVelocity, 0) + diffusion);
        tau = 1 / rate;
        bulk = density * rate * perTrace / INVERSE_ESTIMATE;
        for (int a = 0; a < rule.nodes(); a++) {
            rates[a] = point.along(geometry.gradient, a * axes);
            upwindRates[a] = rates[a];
            for (int axis = 0; axis < axes; axis++) {
                upwindRates[a] -= frame[axis] * geometry.gradient[a * axes + axis];
            }
        }
    }

    /** u_k enters through r, through DN_a, and through ∂τ_M/∂u_k = -τ_M³ (Gv)_k. */
    private void differentiateByValue(int a, double shape) {
        for (int k = 0; k < n; k++) {
            double relative = tau * tau * metricVelocity[k];
            double ofMass = 0;
            for (int i = 0; i < n; i++) {
                double ofStabilised = tau * (density * point.slope(i, k) - relative * residual[i]);
                ofMass += slope(a, i) * ofStabilised;
                byValue[at(1 + i, 1 + k)] = shape * density * point.slope(i, k)
                        + upwindRates[a] * ofStabilised
                        + tau * slope(a, k) * residual[i]
                        + slope(a, i) * relative * bulk * divergence;
            }
            byValue[at(0, 1 + k)] = ofMass / density;
            byValue[at(1 + k, 0)] = -slope(a, k);
        }
    }

    private void addBlock(int a, int b, double test, double trial, double[] jacobian) {
        int block = (a * rule.nodes() + b) * axes * axes;
        double weight = geometry.weight;
        double product = 0;
        for (int j = 0; j < n; j++) {
            product += slope(a, j) * slope(b, j);
        }
        jacobian[block] += weight * tau / density * product;
        for (int k = 0; k < n; k++) {
            jacobian[block + at(0, 1 + k)] +=
                    weight * (trial * byValue[at(0, 1 + k)] + test * slope(b, k) + tau * slope(a, k) * rates[b]);
            jacobian[block + at(1 + k, 0)] +=
                    weight * (trial * byValue[at(1 + k, 0)] + tau * upwindRates[a] * slope(b, k));
            for (int i = 0; i < n; i++) {
                jacobian[block + at(1 + i, 1 + k)] += weight
                        * (trial * byValue[at(1 + i, 1 + k)]
                                + viscosity * slope(a, k) * slope(b, i)
                                + bulk * slope(a, i) * slope(b, k));
            }
            jacobian[block + at(1 + k, 1 + k)] +=
                    weight * (density * (test + tau * upwindRates[a]) * rates[b] + viscosity * product);
        }
    }

    /** N_a,i. */
    private double slope(int a, int i) {
        return geometry.gradient[a * axes + i];
    }

    private int at(int row, int column) {
        return column * axes + row;
    }
}
