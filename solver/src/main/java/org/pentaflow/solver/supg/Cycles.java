package org.pentaflow.solver.supg;

import java.util.Optional;
import org.pentaflow.core.Timings;
import org.pentaflow.core.adapt.Bound;
import org.pentaflow.core.adapt.ErrorEstimate;
import org.pentaflow.core.adapt.Transfer;
import org.pentaflow.core.adapt.Yardstick;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.parallel.AdaptedMesh;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.RunContext;

/** The meshes of a steady run that adapts. Each cycle allows one level more, and the last level is repeated while its mesh still changes. All is collective. */
final class Cycles {
    /** A shock moves once it is resolved, and then wants other cells. */
    private static final int MOST_REPEATS = 2;

    /** The mesh of a cycle, and the state on its slice. */
    record Next(AdaptedMesh mesh, int level, double[] state) {}

    private final Supg supg;
    private final Bound bound;
    private final Remesher remesher;
    private AdaptedMesh mesh;
    private int done;
    private int level;
    private int repeats;

    Cycles(Supg supg) {
        this.supg = supg;
        RunContext run = supg.run();
        bound = run.setup().bisection();
        remesher = new Remesher(run);
        mesh = remesher.first();
        done = (int) run.saved().number("cycle", 0);
        level = (int) run.saved().number("cycle_level", 0);
        repeats = (int) run.saved().number("cycle_repeats", 0);
    }

    MeshSlice slice() {
        return mesh.slice;
    }

    int done() {
        return done;
    }

    int level() {
        return level;
    }

    /** Of the slice's vertices. */
    int[] levels() {
        return remesher.levelsOf(mesh);
    }

    /** @param inSlice the solution of the present cycle */
    Optional<Next> after(double[] inSlice, SupgEquation.Run shared) {
        supg.run().timings().enter(Timings.Phase.SETUP);
        SupgEquation equation = supg.equation();
        int m = equation.components();
        double[] state = mesh.toForest(inSlice, m);
        for (int wanted = Math.min(level + 1, bound.levels());
                wanted <= bound.levels() && (wanted != level || repeats < MOST_REPEATS);
                wanted++) {
            ErrorEstimate estimate =
                    new ErrorEstimate(mesh.forest, state, equation, shared, new Yardstick(new double[m], 0), wanted);
            Optional<AdaptedMesh> next = remesher.next(
                    mesh,
                    bound.upTo(wanted),
                    (demand, slack) -> estimate.addTo(demand, new double[state.length], slack),
                    estimate.tolerance(),
                    new Discretisation.Interval(0, 0, 0));
            if (next.isPresent()) {
                return Optional.of(new Next(
                        next.get(),
                        wanted,
                        next.get()
                                .toSlice(
                                        new Transfer(mesh.forest, next.get().forest, equation.symmetry())
                                                .conserve(state, m, equation),
                                        m)));
            }
        }
        return Optional.empty();
    }

    void begin(Next next) {
        repeats = next.level == level ? repeats + 1 : 0;
        level = next.level;
        mesh = next.mesh.balanced();
        done++;
    }

    void save(Checkpoint checkpoint) {
        remesher.save(mesh, checkpoint);
        checkpoint.set("cycle", done);
        checkpoint.set("cycle_level", level);
        checkpoint.set("cycle_repeats", repeats);
    }
}
