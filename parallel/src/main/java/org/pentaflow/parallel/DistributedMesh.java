package org.pentaflow.parallel;

import org.pentaflow.core.mesh.LocalMesh;

/** A rank's part of a mesh, and who owns its vertices.
 *
 * @param masters for each vertex of the rank's slice, the one whose values it has
 */
public record DistributedMesh(LocalMesh local, NodeLayout vertices, int[] masters) {}
