package org.pentaflow.solver.run;

import java.util.Optional;
import org.pentaflow.core.Timings;
import org.pentaflow.core.algebra.LinearMethod;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.algebra.WoodburyMethod;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.parallel.NodeLayout;
import org.pentaflow.solver.newton.Newton;
import org.pentaflow.solver.newton.NewtonDriver;
import org.pentaflow.solver.setup.Case;

/**
 * What every part of a run on one rank shares.
 *
 * @param slice this rank's run of the mesh, before any motion
 * @param meshFingerprint tells later runs whether results are on their mesh
 * @param restored the checkpoint from which the run goes on
 */
public record RunContext(
        Communicator comm,
        Case setup,
        MeshSlice slice,
        String meshFingerprint,
        RunFolder folder,
        Host host,
        Timings timings,
        RunLog log,
        History history,
        Audit audit,
        Optional<Checkpoint> restored) {
    /** The checkpoint's values; none for a new run. */
    public Notes saved() {
        return restored.orElseGet(Checkpoint::new);
    }

    public int stepsRestored() {
        return (int) saved().number("steps", 0);
    }

    public Equation equation() {
        return setup.equation();
    }

    /** Collective. Call it before a write to the folder. */
    public void checkFolder() {
        comm.onRoot(host::checkFolder);
    }

    public ResultSeries series() {
        return new ResultSeries(comm, folder.path(), equation().spaceDimension(), meshFingerprint);
    }

    /** Newton's method for a system, with the case's settings. */
    public NewtonDriver newton(NonlinearSystem system, NodeLayout layout, LinearMethod linear) {
        Newton newton = new Newton(
                comm,
                system,
                () -> layout.updateGhosts(system.state(), system.jacobian().blockSize()),
                new WoodburyMethod(comm, linear, system::outerProducts),
                setup.solver().tolerance(),
                timings);
        return new NewtonDriver(
                comm, system, newton, equation().variables(), setup.solver().maxIterations());
    }
}
