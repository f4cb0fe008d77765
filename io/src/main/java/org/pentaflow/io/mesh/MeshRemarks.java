package org.pentaflow.io.mesh;

/** Takes what a reader has to say of a mesh, beside the mesh itself. */
@FunctionalInterface
public interface MeshRemarks {
    void warn(String warning);

    /** @param sides the pairs that the file declares periodic, by its own numbers */
    default void periodic(String sides) {}
}
