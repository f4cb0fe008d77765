package org.pentaflow.core.algebra;

/** Copies values by node from their owners to the ghosts. Collective. */
public interface Halo {
    /** For a process that has no ghosts. */
    Halo NONE = (values, width) -> {};

    void update(double[] values, int width);
}
