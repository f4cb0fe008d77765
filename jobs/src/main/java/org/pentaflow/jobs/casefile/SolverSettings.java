package org.pentaflow.jobs.casefile;

import java.util.List;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.jobs.settings.ShellWords;

/**
 * {@code [solver]}.
 *
 * @param tolerance relative, of the nonlinear residual
 * @param maxIterations Newton iterations in one slab
 * @param petsc options for PETSc, word by word
 */
public record SolverSettings(double tolerance, int maxIterations, List<String> petsc) {
    static SolverSettings read(Setting solver, TimeMethod method, double usualTolerance) {
        return new SolverSettings(
                solver.get("tolerance").real(Range.FRACTION).orElse(usualTolerance),
                solver.get("max_iterations")
                        .count()
                        .orElse(method == TimeMethod.STEADY || method == TimeMethod.UST ? 200 : 30),
                ShellWords.read(solver.get("petsc")));
    }
}
