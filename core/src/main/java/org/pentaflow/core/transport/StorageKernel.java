package org.pentaflow.core.transport;

import java.util.Arrays;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.Inputs;
import org.pentaflow.core.supg.Laws;
import org.pentaflow.core.supg.Sized;

/** The jump from the slab below, ∫ C⁻ w (φ - φ⁻). Where a field is smoothed, a share θ of it is lumped at the nodes, which keeps it in bounds. */
public final class StorageKernel extends Sized implements ElementKernel {
    private final ElementRule rule;
    private final Geometry geometry;
    private final Laws laws;
    private final Input below;
    private final Input smoothing = new Input(n, TransportInputs.SMOOTHING);
    /** ∫ C⁻ N_a N_b. */
    private final double[] masses = new double[axes * axes];

    StorageKernel(Quantity quantity, Carrier carrier, int spaceDimension) {
        super(spaceDimension);
        rule = ElementRule.inside(ElementType.SPATIAL, n);
        geometry = new Geometry(n, carrier.symmetry(), rule);
        laws = new Laws(n, quantity.laws(carrier.fields()).only(Quantity.CAPACITY), rule, geometry);
        below = new Input(n, Inputs.PREVIOUS_FIELDS, laws.width);
    }

    @Override
    public void residual(ElementBatch batch) {
        takeMasses(batch);
        for (int k = 0; k < axes * axes; k++) {
            batch.residual[k / axes] += masses[k] * (batch.state[k % axes] - batch.previous[k % axes]);
        }
    }

    @Override
    public void jacobian(ElementBatch batch) {
        takeMasses(batch);
        for (int k = 0; k < axes * axes; k++) {
            batch.jacobian[k] += masses[k];
        }
    }

    private void takeMasses(ElementBatch batch) {
        geometry.load(batch.coordinates);
        double lumped = 0;
        for (int a = 0; a < axes; a++) {
            lumped = Math.max(lumped, Math.min(1, smoothing.values[a]));
        }
        Arrays.fill(masses, 0);
        for (int q = 0; q < rule.points(); q++) {
            geometry.moveTo(q);
            laws.moveTo(batch, q);
            laws.load(batch.coordinates, below.values);
            double mass = geometry.weight * laws.value(Quantity.CAPACITY, 1, false);
            for (int k = 0; k < axes * axes; k++) {
                masses[k] += mass
                        * rule.value(q, k / axes)
                        * ((1 - lumped) * rule.value(q, k % axes) + (k / axes == k % axes ? lumped : 0.0));
            }
        }
    }
}
