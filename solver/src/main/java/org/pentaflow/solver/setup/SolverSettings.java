package org.pentaflow.solver.setup;

import java.util.List;

/**
 * {@code [solver]}.
 *
 * @param tolerance relative, of the nonlinear residual
 * @param maxIterations Newton iterations in one slab
 * @param petsc options for PETSc, word by word
 */
public record SolverSettings(double tolerance, int maxIterations, List<String> petsc) {}
