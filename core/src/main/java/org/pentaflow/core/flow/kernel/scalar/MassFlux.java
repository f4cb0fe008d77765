package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.kernel.ElementRule;

/** The flux ρ v_q of mass, with v = (u, 1). Integrated by parts, it conserves mass whatever the quadrature. */
final class MassFlux extends Sized {
    private final GasPoint point;
    private final ElementRule rule;
    /** ∂(t_q v_q ρ)/∂Y, weighted. */
    private final double[] slopes;

    MassFlux(int spaceDimension, GasPoint point, ElementRule rule) {
        super(spaceDimension);
        this.point = point;
        this.rule = rule;
        slopes = new double[m];
    }

    /** Takes it from {@code flux[axis][component]}. */
    void subtractFrom(double[] flux) {
        for (int i = 0; i < n; i++) {
            flux[i * m] -= point.density[0] * point.value[1 + i];
        }
        flux[n * m] -= point.density[0];
    }

    /** The derivative of that, for test vectors t as {@code [node][axis]}. */
    void linearise(int q, double[] test, double[] weight, double[] jacobian) {
        int nodes = rule.nodes();
        for (int a = 0; a < nodes; a++) {
            setSlopes(test, a * axes, weight);
            for (int b = 0; b < nodes; b++) {
                for (int column = 0; column < m; column++) {
                    jacobian[((a * nodes + b) * m + column) * m] -= rule.value(q, b) * slopes[column];
                }
            }
        }
    }

    private void setSlopes(double[] test, int at, double[] weight) {
        double rate = test[at + n];
        for (int i = 0; i < n; i++) {
            rate += test[at + i] * point.value[1 + i];
            slopes[1 + i] = weight[0] * point.density[0] * test[at + i];
        }
        slopes[0] = weight[0] * rate * point.densityByPressure[0];
        slopes[energy] = weight[0] * rate * point.densityByTemperature[0];
    }
}
