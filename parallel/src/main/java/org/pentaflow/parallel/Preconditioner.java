package org.pentaflow.parallel;

import java.util.Map;
import java.util.function.Consumer;
import org.pentaflow.parallel.petsc.Petsc;

/**
 * One way to precondition a {@link LinearSolver}.
 *
 * @param options for PETSc, unless the user has set them
 * @param attach is called once PETSc has read those
 * @param patience the iterations for each digit beyond which the next way is likely to be faster
 */
record Preconditioner(Map<String, String> options, Consumer<Petsc.Ksp> attach, double patience) {
    /** One of PETSc's own, which is left only if it fails. */
    static Preconditioner of(Map<String, String> options) {
        return new Preconditioner(options, solver -> {}, Double.POSITIVE_INFINITY);
    }
}
