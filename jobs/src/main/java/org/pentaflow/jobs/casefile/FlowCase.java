package org.pentaflow.jobs.casefile;

import java.util.Optional;
import org.pentaflow.core.flow.FlowFields;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.mesh.MeshMotion;

/**
 * A compressible-flow case.
 *
 * @param exact the known parts of the solution; may be empty
 * @param startFrom an earlier run, as typed, whose last result replaces the initial state
 */
public record FlowCase(
        FlowProblem problem,
        TimeSettings time,
        MeshMotion motion,
        TimeRefinement refinement,
        Optional<String> startFrom,
        FlowFields exact,
        SolverSettings solver,
        OutputSettings output)
        implements Case {}
