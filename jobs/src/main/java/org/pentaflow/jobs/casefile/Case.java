package org.pentaflow.jobs.casefile;

import org.pentaflow.core.mesh.MeshMotion;

/** A case of any equations, bound to its mesh. */
public interface Case {
    TimeSettings time();

    MeshMotion motion();

    SolverSettings solver();

    OutputSettings output();
}
