package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.kernel.ElementRule;

/** The lateral facet opposite an element's first node, and what crosses it at one point. */
final class SideGeometry extends Sized {
    final Geometry element;
    /** n_q dP = -d |Q| λ_0,q for one point: the outward space-time normal, which also holds for a moving boundary. */
    final double[] normal;
    /** The length of its spatial part. */
    final double[] area = new double[1];
    /** (u_i n_i + n_t) dP: the volume that leaves. */
    final double[] outflow = new double[1];

    private final int dimension;

    SideGeometry(int spaceDimension, ElementRule rule) {
        super(spaceDimension);
        element = new Geometry(n, rule);
        normal = new double[axes];
        dimension = rule.corners() - 1;
    }

    void load(double[] coordinates) {
        element.load(coordinates);
        double squared = 0;
        for (int q = 0; q < axes; q++) {
            normal[q] = -dimension * element.weight[0] * element.cornerGradient[q];
        }
        for (int i = 0; i < n; i++) {
            squared += normal[i] * normal[i];
        }
        area[0] = Math.sqrt(squared);
    }

    void measureOutflow(GasPoint point) {
        double sum = normal[n];
        for (int i = 0; i < n; i++) {
            sum += normal[i] * point.value[1 + i];
        }
        outflow[0] = sum;
    }
}
