package org.pentaflow.core.flow.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Conditions d·u = g on one node's velocity, kept as a projector onto the free directions and a fixed part. */
final class VelocityConstraint {
    /** Directions closer than 40° count as one: facets that meet at less form a smooth surface, not an edge. */
    private static final double FEATURE_ANGLE = Math.toRadians(40);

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

    /**
     * One normal for each smooth piece of surface among a node's facets: the sum of the facets' vectors. With that
     * weighting, no flow along it means that no mass passes the surface as a whole.
     *
     * @param facets outward space-time normals, each as long as its facet's measure
     */
    static List<double[]> smoothNormals(List<double[]> facets, int n) {
        // A fixed order makes the pieces independent of the partition.
        facets.sort(Arrays::compare);
        List<double[]> pieces = new ArrayList<>();
        for (double[] facet : facets) {
            double[] piece = pieces.stream()
                    .filter(sum -> dot(sum, facet, n)
                            > Math.cos(FEATURE_ANGLE) * Math.sqrt(dot(sum, sum, n) * dot(facet, facet, n)))
                    .findFirst()
                    .orElse(null);
            if (piece == null) {
                pieces.add(facet.clone());
            } else {
                Arrays.setAll(piece, i -> piece[i] + facet[i]);
            }
        }
        return pieces;
    }

    void clear() {
        Arrays.fill(free, 0);
        Arrays.fill(fixedPart, 0);
        for (int i = 0; i < n; i++) {
            free[i * n + i] = 1;
        }
    }

    void prescribeComponent(int axis, double value) {
        System.arraycopy(free, axis * n, work, 0, n);
        restrict(1, value - fixedPart[axis]);
    }

    /** No flow through a surface with this space-time normal: n_i u_i + n_t = 0. */
    void followSurface(double[] normal) {
        for (int i = 0; i < n; i++) {
            work[i] = 0;
            for (int j = 0; j < n; j++) {
                work[i] += free[i * n + j] * normal[j];
            }
        }
        restrict(dot(normal, normal, n), -normal[n] - dot(normal, fixedPart, n));
    }

    /** Fixes the directions that are still free, at zero. */
    void fixTheRest() {
        Arrays.fill(free, 0);
    }

    /** Makes the velocity that starts at {@code at} meet the conditions. */
    void impose(double[] values, int at) {
        project(values, at);
        for (int i = 0; i < n; i++) {
            values[at + i] += fixedPart[i];
        }
    }

    /** Keeps the free part of the vector that starts at {@code at}. */
    void project(double[] values, int at) {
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
    double fixed(int i, int j) {
        return (i == j ? 1 : 0) - free[i * n + j];
    }

    /** Fixes the free part of a direction, held in {@link #work}, unless earlier conditions all but cover it. */
    private void restrict(double squaredLength, double missing) {
        double squaredFree = dot(work, work, n);
        if (squaredFree <= 0.99 * Math.pow(Math.sin(FEATURE_ANGLE), 2) * squaredLength) {
            return;
        }
        for (int i = 0; i < n; i++) {
            fixedPart[i] += missing * work[i] / squaredFree;
            for (int j = 0; j < n; j++) {
                free[i * n + j] -= work[i] * work[j] / squaredFree;
            }
        }
    }

    private static double dot(double[] a, double[] b, int n) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
