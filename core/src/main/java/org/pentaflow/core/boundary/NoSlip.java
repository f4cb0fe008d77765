package org.pentaflow.core.boundary;

import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.SideGeometry;
import org.pentaflow.core.supg.Sized;
import org.pentaflow.core.turbulence.WallLaw;

/**
 * Nitsche's terms of momentum at one point of a wall, for the kernels of {@link WeakWalls}. With the slip s = u - u_wall, the viscous
 * stress σ, the element's height h, and the speed b with which the wall blows:
 *
 * <pre>∫ w·F - χ s·σ(w) n dP,    F = (C μ / h) (s + (s·n) n) + ρ b s - σ(u) n,    χ = χ₀ (1 + (ρ |s| h / μ)²)^-½</pre>
 *
 * F is the force on the wall. The normal stress is twice as stiff as the shear, so the normal part of s takes twice the penalty.
 * χ = 1 would make the form symmetric. χ fades that term where inertia rules the wall's cell, as it would
 * there drag the next row of nodes. With a turbulence model, the {@link WallLaw} multiplies the tangential part of the viscous force.
 */
public final class NoSlip extends Sized {
    /** χ₀ = (6 - C) / 5. A parabolic profile then gains by its slip the flow that it loses between the nodes. */
    private static final double SYMMETRY = (6 - WeakWalls.STIFFNESS) / 5;

    /** u_wall, and s. */
    public final double[] given = new double[n];

    public final double[] slip = new double[n];
    /** σ(u) n dP / μ, and the whole part of F dP that is proportional to μ, over μ. */
    public final double[] stress = new double[n];

    public final double[] viscous = new double[n];

    public final WallLaw law;

    /** The derivative of the viscous part by the law's ln χ, once {@link #addJacobian} has been called. */
    public final double[] viscousByLaw = new double[n];

    /** M - 1, and the tangential part that it multiplies. */
    private double excessGain;

    private final double[] tangential = new double[n];

    /** C dP / h, and b dP. */
    public double penalty;

    public double inflow;
    /** χ, and its derivative by ln(ρ / μ). */
    public double symmetry;

    public double symmetryByLogRatio;
    /** Its derivative by s_k, over s_k. */
    private double symmetryBySlip;

    public final Input wallValues = new Input(n, WeakWalls.VALUES);
    public final Input measuring = new Input(n, WeakWalls.MEASURING);
    private final Input stiffness = new Input(n, WeakWalls.PENALTY);
    private final Input toldOutflow = new Input(n, Sides.TOLD_OUTFLOW);

    private final ElementRule rule;
    private final SideGeometry side;
    private final int components;
    private final double dilatation;

    public NoSlip(Fluid fluid, ElementRule rule, SideGeometry side) {
        super(fluid.spaceDimension());
        components = fluid.components();
        dilatation = fluid.dilatation();
        law = new WallLaw(
                n, fluid.turbulence().isPresent(), fluid.laws().fields().size(), rule, side);
        this.rule = rule;
        this.side = side;
    }

    /** The side must be at the point already. */
    public void load(ElementBatch batch, int q, double viscosity, double density) {
        penalty = stiffness.value() * side.area * side.perHeight();
        inflow = Math.max(0, -toldOutflow.value()) * side.measure();
        for (int i = 0; i < n; i++) {
            given[i] = 0;
            slip[i] = 0;
            stress[i] = 0;
            for (int b = 0; b < rule.nodes(); b++) {
                int at = b * components + 1;
                given[i] += rule.value(q, b) * wallValues.values[at + i];
                slip[i] += rule.value(q, b) * (batch.state[at + i] - wallValues.values[at + i]);
                for (int k = 0; k < n; k++) {
                    stress[i] += stressBy(b, i, k) * batch.state[at + k];
                }
            }
        }
        for (int i = 0; i < n; i++) {
            viscous[i] = -stress[i];
            for (int k = 0; k < n; k++) {
                viscous[i] += penaltyBy(i, k) * slip[k];
            }
        }
        if (law.isActive) {
            law.load(batch.coordinates, q, given, viscosity / density, stiffness.value());
            excessGain = law.gain(1) - 1;
            for (int i = 0; i < n; i++) {
                tangential[i] = 0;
                for (int k = 0; k < n; k++) {
                    tangential[i] += alongWall(i, k) * viscous[k];
                }
            }
            for (int i = 0; i < n; i++) {
                viscous[i] += excessGain * tangential[i];
            }
        }
        double perSpeed = viscosity > 0 && side.area > 0 ? density / (viscosity * side.perHeight()) : 0.0;
        double reynoldsSquared = 0;
        for (int i = 0; i < n; i++) {
            reynoldsSquared += perSpeed * slip[i] * perSpeed * slip[i];
        }
        double fade = 1 / (1 + reynoldsSquared);
        symmetry = SYMMETRY * Math.sqrt(fade);
        symmetryByLogRatio = -symmetry * fade * reynoldsSquared;
        symmetryBySlip = -symmetry * fade * perSpeed * perSpeed;
    }

    /** F_i dP. */
    public double force(int i, double viscosity, double density) {
        return viscosity * viscous[i] + density * inflow * slip[i];
    }

    /** Its derivative by u_k at node b. */
    public double forceBy(int q, int b, int i, int k, double viscosity, double density) {
        double slope = rule.value(q, b) * penaltyBy(i, k) - stressBy(b, i, k);
        for (int j = 0; law.isActive && j < n; j++) {
            slope += excessGain * alongWall(i, j) * (rule.value(q, b) * penaltyBy(j, k) - stressBy(b, j, k));
        }
        return viscosity * slope + (i == k ? density * inflow * rule.value(q, b) : 0.0);
    }

    /** s·σ(w) n dP / μ, for w = N_a along axis i. */
    public double symmetric(int a, int i) {
        double sum = 0;
        for (int k = 0; k < n; k++) {
            sum += slip[k] * stressBy(a, k, i);
        }
        return sum;
    }

    /** The derivative of χ by u_k at node b. */
    public double symmetryBy(int q, int b, int k) {
        return symmetryBySlip * slip[k] * rule.value(q, b);
    }

    /** Entry i of σ(w) n dP / μ, for w = N_b along axis k. */
    public double stressBy(int b, int i, int k) {
        double sum = side.element.gradient[b * axes + i] * side.normal[k]
                - dilatation * side.element.gradient[b * axes + k] * side.normal[i];
        return i == k ? sum + side.normalSlope(b) : sum;
    }

    /** Adds the terms to the rows of momentum. While the batch is {@link WeakWalls#MEASURING}, only F. */
    public void addResidual(ElementBatch batch, int q, double viscosity, double density) {
        for (int a = 0; a < rule.nodes(); a++) {
            for (int i = 0; i < n; i++) {
                batch.residual[a * components + 1 + i] += rule.value(q, a) * force(i, viscosity, density)
                        - (1 - measuring.value()) * viscosity * symmetry * symmetric(a, i);
            }
        }
    }

    /** Adds their derivatives by the velocity, and those of the law. */
    public void addJacobian(ElementBatch batch, int q, double viscosity, double density) {
        if (law.isActive) {
            double growth = law.growth(1);
            for (int i = 0; i < n; i++) {
                viscousByLaw[i] = growth * tangential[i];
                for (int a = 0; a < rule.nodes(); a++) {
                    law.addJacobian(batch, a, 1 + i, components, rule.value(q, a) * viscosity * viscousByLaw[i]);
                }
            }
        }
        for (int a = 0; a < rule.nodes(); a++) {
            for (int b = 0; b < rule.nodes(); b++) {
                int block = (a * rule.nodes() + b) * components * components;
                for (int i = 0; i < n; i++) {
                    double term = symmetric(a, i);
                    for (int k = 0; k < n; k++) {
                        batch.jacobian[block + (1 + k) * components + 1 + i] += rule.value(q, a)
                                        * forceBy(q, b, i, k, viscosity, density)
                                - viscosity
                                        * (symmetry * rule.value(q, b) * stressBy(a, k, i)
                                                + symmetryBy(q, b, k) * term);
                    }
                }
            }
        }
    }

    /** An entry of the projector onto the wall. */
    private double alongWall(int i, int k) {
        return (i == k ? 1.0 : 0.0) - side.normal[i] * side.normal[k] / (side.area * side.area + Double.MIN_NORMAL);
    }

    private double penaltyBy(int i, int k) {
        return penalty * ((i == k ? 2.0 : 0.0) - alongWall(i, k));
    }
}
