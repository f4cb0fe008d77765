package org.pentaflow.parallel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pentaflow.parallel.petsc.Petsc;

/**
 * Our options for one solver. They stand in PETSc's database only during that solver's calls, so several solvers can live together; and never in place of the user's.
 */
final class SolverDefaults implements AutoCloseable {
    private static final Map<String, String> KRYLOV =
            Map.of("-ksp_type", "gmres", "-ksp_gmres_restart", "60", "-ksp_pc_side", "right");

    private final List<String> names = new ArrayList<>();

    /** @param preconditioner its options, which may ask for another Krylov method */
    SolverDefaults(Map<String, String> preconditioner) {
        // Other Krylov methods may not support right preconditioning.
        Map<String, String> options = new HashMap<>(isSet("-ksp_type") ? Map.of() : KRYLOV);
        options.put("-ksp_max_it", "1000");
        options.putAll(preconditioner);
        options.forEach((name, value) -> {
            if (!isSet(name)) {
                Petsc.check(Petsc.PetscOptionsSetValue(null, name, value));
                names.add(name);
            }
        });
    }

    static boolean isSet(String name) {
        int[] found = new int[1];
        Petsc.check(Petsc.PetscOptionsHasName(null, null, name, found));
        return found[0] != 0;
    }

    @Override
    public void close() {
        names.forEach(name -> Petsc.check(Petsc.PetscOptionsClearValue(null, name)));
    }
}
