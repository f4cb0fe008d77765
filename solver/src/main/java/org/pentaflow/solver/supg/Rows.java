package org.pentaflow.solver.supg;

import java.util.Arrays;

/** Tables that lie row after row in one array. */
final class Rows {
    private Rows() {}

    /** The chosen rows; NaN for a choice of -1. */
    static double[] picked(double[] table, int width, int[] chosen) {
        double[] picked = new double[chosen.length * width];
        for (int row = 0; row < chosen.length; row++) {
            if (chosen[row] < 0) {
                Arrays.fill(picked, row * width, (row + 1) * width, Double.NaN);
            } else {
                System.arraycopy(table, chosen[row] * width, picked, row * width, width);
            }
        }
        return picked;
    }
}
