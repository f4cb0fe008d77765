package org.pentaflow.jobs.run;

import java.util.List;
import org.pentaflow.core.Timings;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.flow.kernel.Kernels;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.jobs.casefile.CaseFile;
import org.pentaflow.jobs.casefile.FlowCase;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.MeshSlice;

/** The program of each rank of a run. */
public final class RunRank {
    private RunRank() {}

    public static void main(String[] arguments) {
        RunRequest request = RunRequest.fromArguments(arguments);
        Timings timings = new Timings(1e-3 * (System.currentTimeMillis() - request.startMillis()));
        Ranks.serve(request.petscOptions(), comm -> run(comm, request, timings));
    }

    private static int run(Communicator comm, RunRequest request, Timings timings) {
        RunFolder folder = request.folder();
        MeshSlice slice = MeshFile.readSlice(comm, folder.mesh());
        FlowCase flow = comm.agreeing(
                () -> CaseFile.read(folder.caseFile(), List.of()).bind(slice.dimension(), slice.groups()));
        Kernels kernels = request.vector() ? Kernels.vector(flow.problem().spaceDimension()) : Kernels.scalar();
        RunContext context = new RunContext(comm, flow, slice, kernels, timings);
        try (March march =
                flow.time().method() == TimeMethod.STEADY ? new SteadyMarch(context) : new SlabMarch(context)) {
            return new FlowRun(context, march, folder, new RunLog(comm, folder.log(), request.terminal())).run();
        }
    }
}
