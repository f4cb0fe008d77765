package org.pentaflow.core.carve;

/** Vectors in 3D. */
final class Triples {
    private Triples() {}

    static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    static double[] minus(double[] a, int fromA, double[] b, int fromB) {
        return new double[] {a[fromA] - b[fromB], a[fromA + 1] - b[fromB + 1], a[fromA + 2] - b[fromB + 2]};
    }

    static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }
}
