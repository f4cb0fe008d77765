package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Geometry;
import org.pentaflow.core.supg.Sized;

/** p and u at one point of an element, with their gradients. Blocks are (n + 1)², and column-major. */
final class LiquidPoint extends Sized {
    final double[] value = new double[axes];
    /** {@code [component][axis]}, with time last. */
    final double[] gradient = new double[axes * axes];

    /** Round an axis: u_y / y, the rate of strain along the ring. */
    double hoopRate;

    private final ElementRule rule;

    LiquidPoint(int spaceDimension, ElementRule rule) {
        super(spaceDimension);
        this.rule = rule;
    }

    void loadValue(double[] state, int q) {
        Arrays.fill(value, 0);
        for (int a = 0; a < rule.nodes(); a++) {
            for (int c = 0; c < axes; c++) {
                value[c] += rule.value(q, a) * state[a * axes + c];
            }
        }
    }

    /** For a geometry that is there. The gradient is kept unless the shape functions' has changed. */
    void load(double[] state, int q, Geometry geometry, boolean newGradient) {
        loadValue(state, q);
        if (geometry.isRound()) {
            hoopRate = value[1 + RADIAL] * geometry.perRadius;
        }
        if (newGradient) {
            Arrays.fill(gradient, 0);
            for (int a = 0; a < rule.nodes(); a++) {
                for (int c = 0; c < axes; c++) {
                    for (int axis = 0; axis < axes; axis++) {
                        gradient[c * axes + axis] += geometry.gradient[a * axes + axis] * state[a * axes + c];
                    }
                }
            }
        }
    }

    /** u_i,j. */
    double slope(int i, int j) {
        return gradient[(1 + i) * axes + j];
    }

    /** (u, 1) times the vector that starts at {@code from}: for a gradient, the material derivative. */
    double along(double[] vector, int from) {
        double sum = vector[from + n];
        for (int j = 0; j < n; j++) {
            sum += value[1 + j] * vector[from + j];
        }
        return sum;
    }

    /** 2 ε(u):ε(w), for w along axis i with the shape function a, whose value is given. */
    double strainAgainst(Geometry geometry, int a, double shape, int i) {
        double sum = strainAlong(geometry.gradient, a * axes, i);
        return geometry.isRound() && i == RADIAL ? sum + 2 * hoopRate * shape * geometry.perRadius : sum;
    }

    /** 2 ε_ij times a vector. */
    double strainAlong(double[] vector, int from, int i) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += (slope(i, j) + slope(j, i)) * vector[from + j];
        }
        return sum;
    }
}
