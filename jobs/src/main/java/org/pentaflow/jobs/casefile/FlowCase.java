package org.pentaflow.jobs.casefile;

import org.pentaflow.core.flow.FlowFields;
import org.pentaflow.core.flow.FlowProblem;

/**
 * A compressible-flow case, bound to its mesh.
 *
 * @param exact the known parts of the solution; may be empty
 */
public record FlowCase(
        FlowProblem problem, TimeSettings time, FlowFields exact, SolverSettings solver, OutputSettings output) {}
