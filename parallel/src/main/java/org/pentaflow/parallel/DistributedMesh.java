package org.pentaflow.parallel;

import org.pentaflow.core.mesh.LocalMesh;

/** A rank's part of a mesh, and who owns its vertices. */
public record DistributedMesh(LocalMesh local, NodeLayout vertices) {}
