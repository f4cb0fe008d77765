package org.pentaflow.core.flow.kernel.scalar;

/** The sizes of the kernels' arrays. In the vector twins they are literals. */
abstract class Sized {
    /** Space dimensions; also the index of the time axis. */
    final int n;
    /** Space-time axes. */
    final int axes;
    /** Components: p, u_1..u_n, T; or mass, momentum, energy. Matrices are m × m and column-major. */
    final int m;
    /** The index of T and of the energy equation. */
    final int energy;

    Sized(int spaceDimension) {
        this.n = spaceDimension;
        this.axes = spaceDimension + 1;
        this.m = spaceDimension + 2;
        this.energy = spaceDimension + 1;
    }
}
