package org.pentaflow.core.transport;

import java.util.Arrays;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.Laws;
import org.pentaflow.core.supg.SideGeometry;
import org.pentaflow.core.supg.Sized;
import org.pentaflow.core.turbulence.Turbulence;
import org.pentaflow.core.turbulence.WallLaw;

/**
 * What leaves through a boundary of a {@link Quantity}, beside that which the flow carries out. With the given value g, the given flux q,
 * the element's height h and the speed b with which fluid enters:
 *
 * <pre>∫ w ((C b + 4 κ / h) (φ - g) - κ ∂φ/∂n - q) dP</pre>
 *
 * The terms with κ are Nitsche's, and only for a weak wall. All but the gradient are lumped at the nodes. With a turbulence model, the
 * {@link WallLaw} multiplies them; the Jacobian follows that by u alone.
 */
public final class TransportSideKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final SideGeometry side;
    private final Laws laws;
    private final Input given = new Input(n, TransportInputs.GIVEN);
    private final boolean isWeak;
    private final boolean feedsInflow;
    private final boolean isRatio;
    private final WallLaw law;
    private final double eddyPrandtl;
    private final Input wallVelocities = new Input(n, TransportInputs.WALL_VELOCITY);
    private final double[] wallVelocity = new double[n];

    /** The law's M, and its s. */
    private double gain = 1;

    private double prandtlRatio;

    /** The means over the facet's nodes of the next two. */
    private double meanArea;

    private double meanInflow;

    /** For the present node of the facet: its share of ∫ dP, of ∫ b dP, and of ∫ 4 / h dP. */
    private double area;

    private double inflow;
    private double penalty;

    TransportSideKernel(Quantity quantity, int label, Carrier carrier, ElementType type, int spaceDimension) {
        super(spaceDimension);
        Quantity.Condition condition = quantity.boundary(label);
        rule = ElementRule.onSide(type, n);
        side = new SideGeometry(n, carrier.symmetry(), rule);
        laws = new Laws(n, quantity.lawsOn(condition, carrier.fields(), carrier.turbulence()), rule, side.element);
        law = new WallLaw(
                n,
                condition.isWeak()
                        && carrier.turbulence()
                                .filter(model -> model.walls().containsKey(label))
                                .isPresent(),
                carrier.fields().size(),
                rule,
                side);
        eddyPrandtl = carrier.turbulence().map(Turbulence::prandtl).orElse(1.0);
        isRatio = condition.hold() == Quantity.Hold.INFLOW_RATIO;
        isWeak = condition.isWeak();
        feedsInflow = condition.feedsInflow();
    }

    @Override
    public void residual(ElementBatch batch) {
        startSide(batch);
        for (int a = 0; a < rule.nodes(); a++) {
            if (a % rule.corners() > 0) {
                moveToNode(batch, a);
                batch.residual[a] += conductance(false) * excess(batch, a) - area * laws.value(Quantity.FLUX, 0, false);
            }
        }
        for (int q = 0; isWeak && q < rule.points(); q++) {
            double slope = normalSlope(batch, q);
            double conductivity = laws.value(Quantity.CONDUCTIVITY, 0, false);
            for (int a = 0; a < rule.nodes(); a++) {
                batch.residual[a] -= rule.value(q, a) * gain * conductivity * slope;
            }
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        startSide(batch);
        double growth = 0;
        if (law.isActive) {
            growth = law.growth(prandtlRatio);
        }
        for (int a = 0; a < rule.nodes(); a++) {
            if (a % rule.corners() > 0) {
                moveToNode(batch, a);
                batch.jacobian[a * rule.nodes() + a] += conductance(true);
                laws.value(Quantity.FLUX, 0, true);
                laws.addJacobian(batch, Quantity.FLUX, a, 0, 1, -area);
                double excess = excess(batch, a);
                laws.addJacobian(batch, Quantity.CAPACITY, a, 0, 1, inflow * excess);
                laws.addJacobian(
                        batch,
                        Quantity.CONDUCTIVITY,
                        a,
                        0,
                        1,
                        isRatio ? -conductance(false) * given.values[a] : gain * penalty * excess);
                if (law.isActive) {
                    law.addJacobian(
                            batch, a, 0, 1, growth * penalty * laws.value(Quantity.CONDUCTIVITY, 0, false) * excess);
                }
            }
        }
        for (int q = 0; isWeak && q < rule.points(); q++) {
            double slope = normalSlope(batch, q);
            double conductivity = laws.value(Quantity.CONDUCTIVITY, 0, true);
            for (int a = 0; a < rule.nodes(); a++) {
                laws.addJacobian(batch, Quantity.CONDUCTIVITY, a, 0, 1, -rule.value(q, a) * gain * slope);
                if (law.isActive) {
                    law.addJacobian(batch, a, 0, 1, -rule.value(q, a) * growth * conductivity * slope);
                }
                for (int b = 0; b < rule.nodes(); b++) {
                    batch.jacobian[a * rule.nodes() + b] -=
                            rule.value(q, a) * gain * conductivity * side.normalSlope(b);
                }
            }
        }
    }

    /** A facet has as many points as nodes. b is its mean, which is 0 on the chords of a turning cylinder. */
    private void startSide(ElementBatch batch) {
        side.load(batch.coordinates);
        side.element.moveTo(0);
        meanArea = side.area;
        double outflow = feedsInflow ? side.normal[n] : 0.0;
        for (int a = 0; feedsInflow && a < rule.nodes(); a++) {
            for (int i = 0; i < n; i++) {
                outflow += a % rule.corners() > 0
                        ? side.normal[i] * laws.fields.values[a * laws.width + Laws.VELOCITY_FIELD + i] / rule.points()
                        : 0.0;
            }
        }
        meanInflow = Math.max(0, -outflow);
        if (law.isActive) {
            laws.moveTo(batch, 0);
            double viscosity = laws.value(Quantity.VISCOSITY, 0, false);
            prandtlRatio = WallLaw.shareOf(
                    laws.value(Quantity.CAPACITY, 1, false) * viscosity / eddyPrandtl,
                    laws.value(Quantity.CONDUCTIVITY, 0, false));
            Arrays.fill(wallVelocity, 0);
            for (int k = 0; k < rule.nodes() * n; k++) {
                wallVelocity[k % n] += rule.value(rule.centroid(), k / n) * wallVelocities.values[k];
            }
            side.element.moveTo(rule.centroid());
            law.load(batch.coordinates, rule.centroid(), wallVelocity, viscosity, Quantity.Condition.STIFFNESS);
            gain = law.gain(prandtlRatio);
        }
    }

    private void moveToNode(ElementBatch batch, int a) {
        laws.moveToNode(batch, a);
        double share = side.element.lumpedShare(a);
        area = share * meanArea;
        inflow = share * meanInflow;
        penalty = isWeak ? Quantity.Condition.STIFFNESS * area * side.perHeight() : 0.0;
    }

    /** φ - g at the node where the laws are. */
    private double excess(ElementBatch batch, int a) {
        return batch.state[a] - given.values[a] * (isRatio ? laws.value(Quantity.CONDUCTIVITY, 0, false) : 1.0);
    }

    private double conductance(boolean withSlopes) {
        return inflow * laws.value(Quantity.CAPACITY, 1, withSlopes)
                + gain * penalty * laws.value(Quantity.CONDUCTIVITY, 0, withSlopes);
    }

    /** Goes to a point, and gives ∂φ/∂n dP there. */
    private double normalSlope(ElementBatch batch, int q) {
        side.moveTo(q);
        laws.moveTo(batch, q);
        double sum = 0;
        for (int b = 0; b < rule.nodes(); b++) {
            sum += side.normalSlope(b) * (batch.state[b] - batch.state[0]);
        }
        return sum;
    }
}
