package org.pentaflow.core.mesh;

/** Viewers take a cell's volume with its sign. */
public final class Orientation {
    private Orientation() {}

    /**
     * The cells, with two corners swapped where the signed measure is negative.
     *
     * @param corners for each entry of the cells, the point of the coordinates that it stands for
     * @param stride coordinates a point, of which the leading ones count
     */
    public static int[] positive(int[] cells, int dimension, int[] corners, double[] coordinates, int stride) {
        int[] oriented = cells.clone();
        Simplex simplex = new Simplex(dimension);
        for (int first = 0; first < cells.length; first += dimension + 1) {
            if (simplex.load(coordinates, stride, corners, first).signedMeasure() < 0) {
                oriented[first + dimension - 1] = cells[first + dimension];
                oriented[first + dimension] = cells[first + dimension - 1];
            }
        }
        return oriented;
    }
}
