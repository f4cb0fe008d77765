package org.pentaflow.jobs.run;

import org.pentaflow.core.flow.FlowLevel;

/** How a run moves on, step by step. A step is a slab, or in a run with only one a Newton iteration. Collective. */
interface March extends AutoCloseable {
    /** @param reduction the residual as a share of the slab's first */
    record Step(int newtonIterations, int linearIterations, double reduction) {}

    /** @throws NoConvergence if the step fails; the level is then still the one before */
    Step advance();

    boolean isDone();

    int stepsDone();

    int slabsDone();

    /** The flow after the last step. */
    FlowLevel level();

    Partition partition();

    SlabSolver.Size size();

    @Override
    void close();
}
