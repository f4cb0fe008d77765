package org.pentaflow.core.gas.kernel;

import org.pentaflow.core.supg.Sized;

/** The names of rows and columns. Rows are mass, momentum and energy; columns are p, u and T. */
abstract class GasSized extends Sized {
    static final int MASS = 0;
    static final int PRESSURE = 0;

    /** Components. Matrices are m × m and column-major. */
    final int m;

    final int area;
    final int energy;
    final int temperature;

    GasSized(int spaceDimension) {
        super(spaceDimension);
        m = spaceDimension + 2;
        area = m * m;
        energy = spaceDimension + 1;
        temperature = spaceDimension + 1;
    }

    static int momentum(int axis) {
        return 1 + axis;
    }

    static int velocity(int axis) {
        return 1 + axis;
    }

    final int at(int row, int column) {
        return column * m + row;
    }
}
