package org.pentaflow.solver.setup;

import java.util.List;

/**
 * {@code [solver]}.
 *
 * @param tolerance relative, of the nonlinear residual
 * @param followsError whether a slab of a march may stop sooner, once its own error outweighs the residual
 * @param maxIterations Newton iterations in one slab
 * @param petsc options for PETSc, word by word
 */
public record SolverSettings(double tolerance, boolean followsError, int maxIterations, List<String> petsc) {}
