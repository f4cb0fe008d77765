package org.pentaflow.core.gas.kernel;

import org.pentaflow.core.supg.ElementBatch;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;

/** Round an axis, the stress along a ring of gas pulls it inward: ∫ N_a (s_θθ - p) / y, in the row of radial momentum. It does no work of its own. */
final class HoopStress extends GasSized {
    private final ElementRule rule;
    private final GasPoint point;
    private final Geometry geometry;
    private final double[] byEddies = new double[m];

    HoopStress(int spaceDimension, ElementRule rule, GasPoint point, Geometry geometry) {
        super(spaceDimension);
        this.rule = rule;
        this.point = point;
        this.geometry = geometry;
    }

    /** The gas and the geometry must be at the point. */
    void addResidual(int q, double[] residual) {
        for (int a = 0; a < rule.nodes(); a++) {
            residual[a * m + momentum(RADIAL)] +=
                    test(q, a) * (point.viscosity.value * point.hoopStrain - point.value[PRESSURE]);
        }
    }

    void addJacobian(int q, ElementBatch batch) {
        int row = momentum(RADIAL);
        for (int a = 0; a < rule.nodes(); a++) {
            double test = test(q, a);
            double viscous = test * point.viscosity.value;
            for (int b = 0; b < rule.nodes(); b++) {
                int block = (a * rule.nodes() + b) * area;
                double trial = rule.value(q, b);
                batch.jacobian[block + at(row, PRESSURE)] -= test * trial;
                batch.jacobian[block + at(row, temperature)] += test * trial * point.viscosity.slope * point.hoopStrain;
                batch.jacobian[block + at(row, velocity(RADIAL))] += 4.0 / 3 * viscous * trial * point.perRadius;
                for (int k = 0; k < n; k++) {
                    batch.jacobian[block + at(row, velocity(k))] -= 2.0 / 3 * viscous * geometry.gradient[b * axes + k];
                }
            }
            if (point.eddies.isActive) {
                byEddies[row] = test * point.hoopStrain;
                point.addEddyJacobian(batch, a, byEddies);
            }
        }
    }

    private double test(int q, int a) {
        return geometry.weight * rule.value(q, a) * point.perRadius;
    }
}
