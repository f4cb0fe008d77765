package org.pentaflow.core.algebra;

import org.bytedeco.javacpp.DoublePointer;

/**
 * One rank's rows of a sparse matrix of square blocks, as a solver library takes them. Columns are local node numbers: the
 * owned nodes, then the ghosts, which must ascend in the solver's global numbering.
 */
public interface SystemMatrix {
    BlockGraph graph();

    int blockSize();

    /** Names the solver's two arrays: the blocks of owned columns and those of ghost columns, row by row and column-major. */
    void storeIn(DoublePointer owned, DoublePointer ghost);

    /** Brings those arrays up to date. */
    default void flush() {}

    /** What each row has been divided by, so that a coarse level can add up the equations as they were; none if that is the same for all. */
    default double[] rowWeights() {
        return new double[0];
    }
}
