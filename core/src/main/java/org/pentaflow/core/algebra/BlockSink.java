package org.pentaflow.core.algebra;

/** Takes the parts of a matrix as they are assembled. */
public interface BlockSink {
    /** @param block column-major; the sink may change it */
    void add(int row, int column, double[] block);
}
