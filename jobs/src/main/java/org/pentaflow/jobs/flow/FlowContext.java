package org.pentaflow.jobs.flow;

import java.util.Arrays;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.assembly.ReferenceState;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.jobs.casefile.FlowCase;
import org.pentaflow.jobs.run.RunContext;
import org.pentaflow.jobs.run.Simulation;
import org.pentaflow.parallel.Communicator;

/** What every part of a flow run on one rank shares. */
public record FlowContext(RunContext run, FlowCase flow, Kernels kernels) {
    public Simulation simulation() {
        return switch (flow.time().method()) {
            case FST, SST -> new SlabFlow(this);
            case STEADY -> new SteadyFlow(this);
            case UST -> new SpaceTimeFlow(this);
        };
    }

    Communicator comm() {
        return run.comm();
    }

    FlowProblem problem() {
        return flow.problem();
    }

    /** Collective. The state from which this process starts, at the vertices of a spatial mesh's slice. */
    double[] startingState() {
        return run.restored()
                .map(checkpoint -> checkpoint.table("state"))
                .orElseGet(() -> flow.startFrom().isPresent()
                        ? earlierResult()
                        : problem()
                                .initial()
                                .at(
                                        flow.motion().at(run.slice().coordinates(), 0),
                                        problem().spaceDimension(),
                                        0));
    }

    /** Collective. The mean of a state over a slice's vertices, and its highest speed; after a restart, the first run's. */
    ReferenceState referenceOf(double[] state) {
        if (run.restored().isPresent()) {
            Checkpoint saved = run.restored().get();
            return new ReferenceState(
                    problem().gas(),
                    saved.number("reference_p"),
                    saved.number("reference_T"),
                    saved.number("reference_speed"));
        }
        int m = problem().components();
        double[] sums = new double[3];
        double fastest = 0;
        for (int at = 0; at < state.length; at += m) {
            if (isPhysical(state, at)) {
                sums[0] += state[at];
                sums[1] += state[at + m - 1];
                sums[2]++;
                fastest = Math.max(
                        fastest,
                        Arrays.stream(state, at + 1, at + m - 1).map(u -> u * u).sum());
            }
        }
        sums = comm().sum(sums);
        return new ReferenceState(
                problem().gas(), sums[0] / sums[2], sums[1] / sums[2], Math.sqrt(comm().max(fastest)));
    }

    boolean isPhysical(double[] state, int at) {
        int m = problem().components();
        return state[at] > 0
                && state[at + m - 1] > 0
                && Double.isFinite(Arrays.stream(state, at, at + m).sum());
    }

    static void save(ReferenceState reference, Checkpoint checkpoint) {
        checkpoint.set("reference_p", reference.pressure());
        checkpoint.set("reference_T", reference.temperature());
        checkpoint.set("reference_speed", reference.speed());
    }

    private double[] earlierResult() {
        int first = run.slice().vertices().first(comm().rank());
        int count = run.slice().vertices().count(comm().rank());
        int m = problem().components();
        try (Hdf5File file = Hdf5File.open(run.folder().initialState(), comm(), ResultSeries.FORMAT)) {
            double[] pressure = file.doubles("p", first, count);
            double[] velocity = file.doubles("u", first, count);
            double[] temperature = file.doubles("T", first, count);
            double[] state = new double[count * m];
            Arrays.setAll(
                    state,
                    at -> at % m == 0
                            ? pressure[at / m]
                            : at % m == m - 1 ? temperature[at / m] : velocity[at / m * 3 + at % m - 1]);
            return state;
        }
    }
}
