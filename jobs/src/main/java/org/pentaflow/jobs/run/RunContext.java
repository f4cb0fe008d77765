package org.pentaflow.jobs.run;

import org.pentaflow.core.Timings;
import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.assembly.ReferenceState;
import org.pentaflow.core.flow.kernel.Kernels;
import org.pentaflow.jobs.casefile.FlowCase;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.MeshSlice;

/** What every part of a run on one rank shares. */
record RunContext(Communicator comm, FlowCase flow, MeshSlice slice, Kernels kernels, Timings timings) {
    FlowProblem problem() {
        return flow.problem();
    }

    /** Collective. The mean of a state over its vertices, and its highest speed. */
    ReferenceState referenceOf(FlowLevel level) {
        double[] sums = {0, 0, level.local().ownedVertices()};
        double speed = 0;
        for (int vertex = 0; vertex < level.local().ownedVertices(); vertex++) {
            sums[0] += level.pressure(vertex);
            sums[1] += level.temperature(vertex);
            speed = Math.max(speed, level.speed(vertex));
        }
        sums = comm.sum(sums);
        return new ReferenceState(problem().gas(), sums[0] / sums[2], sums[1] / sums[2], comm.max(speed));
    }
}
