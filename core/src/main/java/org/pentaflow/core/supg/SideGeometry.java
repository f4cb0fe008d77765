package org.pentaflow.core.supg;

import org.pentaflow.core.mesh.Symmetry;

/** The lateral facet opposite an element's first node. */
public final class SideGeometry extends Sized {
    public final Geometry element;
    /** n_q dP = -d |Q| λ_0,q for one point: the outward space-time normal, which also holds for a moving boundary. */
    public final double[] normal = new double[axes];
    /** The length of its spatial part. */
    public double area;

    private final int dimension;

    public SideGeometry(int spaceDimension, Symmetry symmetry, ElementRule rule) {
        super(spaceDimension);
        element = new Geometry(n, symmetry, rule);
        dimension = rule.corners() - 1;
    }

    /** The normal is then that of the mean weight. */
    public void load(double[] coordinates) {
        element.load(coordinates);
        takeNormal();
    }

    /** As {@link Geometry#moveTo}, with the normal too. */
    public boolean moveTo(int point) {
        boolean hasNewGradients = element.moveTo(point);
        if (element.isRound()) {
            takeNormal();
        }
        return hasNewGradients;
    }

    private void takeNormal() {
        for (int q = 0; q < axes; q++) {
            normal[q] = -dimension * element.weight * element.cornerGradient[q];
        }
        double squared = 0;
        for (int i = 0; i < n; i++) {
            squared += normal[i] * normal[i];
        }
        area = Math.sqrt(squared);
    }

    /** One over the element's height above the facet, in space. */
    public double perHeight() {
        double squared = 0;
        for (int i = 0; i < n; i++) {
            squared += element.cornerGradient[i] * element.cornerGradient[i];
        }
        return Math.sqrt(squared);
    }

    /** How far the element's corners lie apart along the normal, in space. That is its height if the facet is at rest. */
    public double breadth(double[] coordinates) {
        double most = 0;
        double least = 0;
        for (int a = 1; a <= dimension; a++) {
            double along = 0;
            for (int i = 0; i < n; i++) {
                along += normal[i] * (coordinates[a * axes + i] - coordinates[i]);
            }
            most = Math.max(most, along);
            least = Math.min(least, along);
        }
        return (most - least) / (area + Double.MIN_NORMAL);
    }

    /** ∂N_a/∂n dP at the element's present point. */
    public double normalSlope(int a) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += element.gradient[a * axes + i] * normal[i];
        }
        return sum;
    }

    /** The length of the whole normal. A facet that lies across time has that, but no area. */
    public double measure() {
        return Math.sqrt(area * area + normal[n] * normal[n]);
    }

    /** (u_i n_i + n_t) dP: the volume that leaves, for values (p, u, …). */
    public double outflow(double[] values) {
        double sum = normal[n];
        for (int i = 0; i < n; i++) {
            sum += normal[i] * values[1 + i];
        }
        return sum;
    }
}
