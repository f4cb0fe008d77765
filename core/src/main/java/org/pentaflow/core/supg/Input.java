package org.pentaflow.core.supg;

import java.util.Objects;

/**
 * Values that a kernel needs beside its unknowns. The kernel declares each by name, and its {@link ElementGroup} is given the data
 * under that name. Before the kernel runs, the group gathers the element's own values here.
 */
public final class Input extends Sized {
    /** The most values that an input or a block of the matrix has at a node. */
    public static final int MOST_ENTRIES = 9;

    /** In the order of job.h. */
    public enum Place {
        /** The data are {@code [node of the slab][entry]}, and the values {@code [node of the element][entry]}. */
        BY_NODE,
        /** The data are {@code [element of the group][entry]}. */
        BY_ELEMENT,
        /** One number serves all elements. */
        SHARED
    }

    /** What an input means, and where its data live. */
    public record Name(String meaning, Place place) {}

    /** Zeros while no data are given. */
    @Scratch
    public final double[] values = new double[mostNodes * MOST_ENTRIES];

    public boolean isGiven;

    final transient Name name;
    /** The entries at each node, for an input by node. */
    final transient int width;

    transient double[] data = ElementGroup.NONE;

    public Input(int spaceDimension, Name name) {
        this(spaceDimension, name, 1);
    }

    public Input(int spaceDimension, Name name, int width) {
        super(spaceDimension);
        this.name = name;
        this.width = Objects.checkIndex(width, MOST_ENTRIES + 1);
    }

    /** The only value of an input that is shared, or has one entry for each element. */
    public double value() {
        return values[0];
    }
}
