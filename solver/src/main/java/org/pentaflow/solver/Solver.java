package org.pentaflow.solver;

import java.util.function.Supplier;
import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.solver.dg.AdaptiveSlab;
import org.pentaflow.solver.dg.Dg;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.GatheredSurfaces;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.RunLoop;
import org.pentaflow.solver.run.Simulation;
import org.pentaflow.solver.supg.Supg;
import org.pentaflow.solver.time.AdaptiveCycles;
import org.pentaflow.solver.time.Marching;
import org.pentaflow.solver.time.Steady;
import org.pentaflow.solver.time.WholeMesh;

/** A run is three independent choices: the case's equation, a discretisation and a time strategy. */
public final class Solver {
    private Solver() {}

    /**
     * Collective.
     *
     * @param kernels gives those for continuous elements
     * @param sortCorners whether the mesh's corners are not already in the order of Freudenthal's rule
     */
    public static RunLoop.Outcome run(RunContext run, Supplier<Kernels> kernels, boolean sortCorners) {
        run.equation().survey(new GatheredSurfaces(run));
        Kernels chosen = run.equation() instanceof SupgEquation ? kernels.get() : Kernels.SCALAR;
        Discretisation discretisation = run.equation() instanceof SupgEquation equation
                ? new Supg(run, equation, chosen)
                : new Dg(run, (DgEquation) run.equation());
        Simulation strategy =
                switch (run.setup().time().method()) {
                    case STEADY -> new Steady(run, discretisation);
                    case FST, SST -> new Marching(run, discretisation);
                    case UST ->
                        run.equation() instanceof DgEquation equation
                                        && equation.errorEstimate().isPresent()
                                ? new AdaptiveCycles(run, AdaptiveSlab.first(run, equation, sortCorners))
                                : new WholeMesh(run, discretisation);
                };
        try (strategy) {
            return new RunLoop(run, chosen.name(), strategy).run();
        }
    }
}
