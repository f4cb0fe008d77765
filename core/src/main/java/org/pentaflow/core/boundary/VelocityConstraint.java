package org.pentaflow.core.boundary;

import java.util.Arrays;
import org.pentaflow.core.algebra.Vectors;

/** Conditions d·u = g on one node's velocity, kept as a projector onto the free directions and a fixed part. */
public final class VelocityConstraint {
    /** A condition is weak if earlier ones leave less than this share of its direction's square free. */
    private static final double WEAK = 0.99 * Math.pow(Math.sin(SurfacePiece.FEATURE_ANGLE), 2);
    /** Below this share it repeats them. */
    private static final double REPEATED = 1e-6;

    private final int n;
    /** The orthogonal projector onto the directions still free. */
    private final double[] free;

    private final double[] fixedPart;
    private final double[] work;

    VelocityConstraint(int spaceDimension) {
        n = spaceDimension;
        free = new double[n * n];
        fixedPart = new double[n];
        work = new double[n];
        clear();
    }

    void clear() {
        Arrays.fill(free, 0);
        Arrays.fill(fixedPart, 0);
        for (int i = 0; i < n; i++) {
            free[i * n + i] = 1;
        }
    }

    /** The share of an axis that is still free, as a square. */
    double freedomAlong(int axis) {
        return free[axis * n + axis];
    }

    /** Does nothing if earlier conditions all but cover the axis. */
    void prescribeComponent(int axis, double value) {
        if (freedomAlong(axis) > WEAK) {
            System.arraycopy(free, axis * n, work, 0, n);
            restrict(value - fixedPart[axis]);
        }
    }

    /**
     * Demands normal·u = target. Between surfaces that meet at a sharp angle, that may take any speed.
     *
     * @param fastest the most that a weak condition may add to the velocity; otherwise it is left out
     */
    void prescribeNormal(double[] normal, double target, double fastest) {
        for (int i = 0; i < n; i++) {
            work[i] = 0;
            for (int j = 0; j < n; j++) {
                work[i] += free[i * n + j] * normal[j];
            }
        }
        double squaredFree = Vectors.dot(work, work, n);
        double share = squaredFree / Vectors.dot(normal, normal, n);
        double missing = target - Vectors.dot(normal, fixedPart, n);
        if (share > WEAK || (share > REPEATED && Math.abs(missing) <= fastest * Math.sqrt(squaredFree))) {
            restrict(missing);
        }
    }

    /** Fixes the directions that are still free, at those of this velocity. */
    void fixTheRest(double[] velocity) {
        for (int k = 0; k < n * n; k++) {
            fixedPart[k / n] += free[k] * velocity[k % n];
        }
        Arrays.fill(free, 0);
    }

    /** The product of the fixed part with the vector that starts at {@code at}. */
    public double along(double[] values, int at) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += fixedPart[i] * values[at + i];
        }
        return sum;
    }

    /** Makes the velocity that starts at {@code at} meet the conditions. */
    public void impose(double[] values, int at) {
        project(values, at);
        for (int i = 0; i < n; i++) {
            values[at + i] += fixedPart[i];
        }
    }

    /** Keeps the free part of the vector that starts at {@code at}. */
    public void project(double[] values, int at) {
        System.arraycopy(values, at, work, 0, n);
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int j = 0; j < n; j++) {
                sum += free[i * n + j] * work[j];
            }
            values[at + i] = sum;
        }
    }

    /** An entry of the projector onto the fixed directions. */
    public double fixed(int i, int j) {
        return (i == j ? 1 : 0) - free[i * n + j];
    }

    /** Fixes the free part of a direction, held in {@link #work}. */
    private void restrict(double missing) {
        double squaredFree = Vectors.dot(work, work, n);
        for (int i = 0; i < n; i++) {
            fixedPart[i] += missing * work[i] / squaredFree;
            for (int j = 0; j < n; j++) {
                free[i * n + j] -= work[i] * work[j] / squaredFree;
            }
        }
    }
}
