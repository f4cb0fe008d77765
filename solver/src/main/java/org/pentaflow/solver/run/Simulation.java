package org.pentaflow.solver.run;

import java.util.Map;
import java.util.OptionalInt;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.solver.newton.Step;

/** One rank's share of a run of any equations, step by step. It writes its own results. All is collective. */
public interface Simulation extends AutoCloseable {
    /** @throws NoConvergence if the step fails */
    Step advance();

    boolean isDone();

    /** A step is a slab, or in a run with only one, a Newton iteration or a cycle of refinement. */
    int stepsDone();

    default OptionalInt stepsLeft() {
        return OptionalInt.empty();
    }

    /** Whether each step is worth a checkpoint, unless the case says otherwise. */
    default boolean savesEveryStep() {
        return false;
    }

    /** How the progress line starts. */
    String position();

    /** How the progress line goes on. */
    default String describe(Step step) {
        return step.describe();
    }

    Workload load();

    /** Writes the last results. */
    void finish();

    /** The keys of summary.json that depend on the equations. */
    Map<String, Object> summary();

    /** Adds all that the next step needs. */
    void save(Checkpoint checkpoint);

    @Override
    void close();
}
