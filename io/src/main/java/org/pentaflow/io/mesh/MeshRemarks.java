package org.pentaflow.io.mesh;

import org.pentaflow.io.elements.Diagonals;

/** Takes what a reader has to say of a mesh, beside the mesh itself. */
@FunctionalInterface
public interface MeshRemarks {
    void warn(String warning);

    /** @param sides the pairs that the file declares periodic, by its own numbers */
    default void periodic(String sides) {}

    /** The one thing that a reader asks of its caller, and only if the mesh has cells that are no simplices. */
    default Diagonals diagonals() {
        return Diagonals.ALTERNATING;
    }
}
