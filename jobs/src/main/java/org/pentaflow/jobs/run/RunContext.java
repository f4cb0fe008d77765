package org.pentaflow.jobs.run;

import java.util.Optional;
import org.pentaflow.core.Timings;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.MeshSlice;

/**
 * What every part of a run on one rank shares.
 *
 * @param slice this rank's run of the mesh, before any motion
 * @param restored the checkpoint from which the run goes on
 */
public record RunContext(
        Communicator comm,
        RunRequest request,
        MeshSlice slice,
        Timings timings,
        RunLog log,
        History history,
        Audit audit,
        Optional<Checkpoint> restored) {
    /** A value of the checkpoint, if there is one and it has that. */
    public double saved(String name, double otherwise) {
        return restored.map(checkpoint -> checkpoint.number(name, otherwise)).orElse(otherwise);
    }

    public RunFolder folder() {
        return request.folder();
    }

    public ResultSeries series(int spaceDimension) {
        return new ResultSeries(
                comm, folder().path(), spaceDimension, request.fingerprints().mesh());
    }
}
