package org.pentaflow.solver.dg;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.DgSurface;
import org.pentaflow.core.dg.DgSystem;
import org.pentaflow.core.dg.Gluing;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.parallel.CoarseLevel;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.Coupling;
import org.pentaflow.parallel.LinearSolver;
import org.pentaflow.parallel.NodeLayout;
import org.pentaflow.parallel.SimplexDirectory;
import org.pentaflow.solver.newton.NewtonDriver;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Workload;

/** The equations on one mesh, joined to Newton's method with a preconditioner of two levels. All is collective. */
final class DgSolver implements AutoCloseable {
    final DgSpace space;
    final DgSystem system;
    final DgSurface surface;
    final Workload load;
    private final RunContext run;
    private final NodeLayout layout;
    private @Nullable NewtonDriver driver;

    DgSolver(RunContext run, DgEquation equation, DgSpace space, NodeLayout layout, Bounds bounds) {
        this.run = run;
        this.space = space;
        this.layout = layout;
        Communicator comm = run.comm();
        system = equation.system(
                comm,
                space,
                bounds,
                layout::updateGhosts,
                (sets, width, values, wanted) -> new SimplexDirectory(comm, sets, width, values).find(wanted));
        surface = new DgSurface(space, system);
        long free = IntStream.range(
                        0, space.cells().ownedCells() * space.basis().size())
                .filter(node -> !system.isFixed(node))
                .count();
        load = new Workload(
                comm.sum((long) space.cells().ownedCells()),
                comm.sum(free) * space.components(),
                space.cells().ownedCells(),
                layout.owned(),
                layout.ghostCount());
    }

    /** PETSc's part is made when it is first needed. */
    NewtonDriver driver() {
        if (driver == null) {
            Communicator comm = run.comm();
            driver = run.newton(
                    system,
                    layout,
                    new LinearSolver(
                            comm,
                            layout,
                            system.jacobian(),
                            () -> {
                                int[] groups = Gluing.groups(space, system::isFixed);
                                return comm.any(IntStream.of(groups).anyMatch(group -> group >= 0))
                                        ? Optional.of(new CoarseLevel(
                                                comm,
                                                layout,
                                                system.jacobian(),
                                                space.components(),
                                                groups,
                                                system::addCoarseStabilisation))
                                        : Optional.empty();
                            },
                            Coupling.UNKNOWN));
        }
        return driver;
    }

    /** Frees PETSc's part. The solution stays. */
    @Override
    public void close() {
        if (driver != null) {
            driver.close();
            driver = null;
        }
    }
}
