package org.pentaflow.core.algebra;

/** A matrix whose blocks are held in Java, column-major. */
public interface AssembledMatrix extends SystemMatrix {
    double[] values();

    /** Where the block of an entry of {@link BlockGraph#columns} starts in {@link #values}. */
    int offset(int entry);
}
