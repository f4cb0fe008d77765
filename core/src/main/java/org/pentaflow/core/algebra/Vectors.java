package org.pentaflow.core.algebra;

import java.util.Arrays;

/** Products of short vectors. */
public final class Vectors {
    private Vectors() {}

    /** Over the first n entries. */
    public static double dot(double[] a, double[] b, int n) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Of the n entries from {@code at}. */
    public static double length(double[] values, int at, int n) {
        double sum = 0;
        for (int i = at; i < at + n; i++) {
            sum += values[i] * values[i];
        }
        return Math.sqrt(sum);
    }

    /** Vectors with fewer than three entries are padded with zeros. */
    public static double[] cross(double[] left, double[] right) {
        double[] a = Arrays.copyOf(left, 3);
        double[] b = Arrays.copyOf(right, 3);
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    /** Zero stays zero. */
    public static double[] unit(double[] vector) {
        double length = length(vector, 0, vector.length);
        double[] unit = new double[vector.length];
        Arrays.setAll(unit, i -> length > 0 ? vector[i] / length : 0);
        return unit;
    }

    /** Adds a multiple of the second to the first. */
    public static void add(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }

    /** Gauss-Jordan for a small positive definite matrix, which it destroys. The right-hand side becomes the solution. */
    public static void solvePositive(double[][] matrix, double[] right) {
        for (int k = 0; k < right.length; k++) {
            for (int i = 0; i < right.length; i++) {
                double factor = i == k ? 0 : -matrix[i][k] / matrix[k][k];
                add(matrix[i], factor, matrix[k]);
                right[i] += factor * right[k];
            }
        }
        Arrays.setAll(right, i -> right[i] / matrix[i][i]);
    }
}
