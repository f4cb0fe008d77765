package org.pentaflow.solver.setup;

import java.util.List;
import java.util.Optional;
import org.pentaflow.core.adapt.Bound;
import org.pentaflow.core.carve.MovingBodies;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.PeriodicPair;

/**
 * All that a run is to do on its mesh.
 *
 * @param equation its type names the discretisation
 * @param adaptivity that of a space-time mesh, and {@code bisection} that of a mesh of space
 * @param startFrom an earlier run, as typed, whose last result replaces the initial state
 * @param exact the known parts of the solution; may be empty
 */
public record Case(
        Equation equation,
        TimeSettings time,
        MeshMotion motion,
        MovingBodies bodies,
        List<PeriodicPair> periodic,
        TimeRefinement refinement,
        Optional<Adaptivity> adaptivity,
        Bound bisection,
        Optional<String> startFrom,
        Fields exact,
        SolverSettings solver,
        OutputSettings output) {}
