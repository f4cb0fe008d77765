package org.pentaflow.jobs.flow;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pentaflow.core.Timings;
import org.pentaflow.core.flow.assembly.FlowSystem;
import org.pentaflow.core.flow.assembly.ReferenceState;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.jobs.casefile.SolverSettings;
import org.pentaflow.jobs.run.Load;
import org.pentaflow.jobs.run.NewtonDriver;
import org.pentaflow.jobs.run.Partition;
import org.pentaflow.jobs.run.Simulation;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.LinearSolver;
import org.pentaflow.parallel.NodeLayout;
import org.pentaflow.parallel.newton.Newton;

/** The equations of one shape of slab, joined to Newton's method. All is collective. */
final class SlabSolver implements AutoCloseable {
    /** Repeating the last slab's step costs a residual. If it leaves more than this share, it pauses for some slabs. */
    private static final double USEFUL_GUESS = 0.4;

    private static final int PAUSE = 5;

    final Slab slab;
    final FlowSystem system;
    final NewtonDriver driver;
    final Load load;
    private final FlowContext context;
    private double[] lastStep = new double[0];
    private int slabsUntilGuess = 2;

    SlabSolver(FlowContext context, Partition partition, Supplier<Slab> shape, ReferenceState reference) {
        Communicator comm = context.comm();
        context.run().timings().enter(Timings.Phase.SETUP);
        this.context = context;
        slab = comm.agreeing(shape);
        system = comm.agreeing(() -> new FlowSystem(context.problem(), slab, context.kernels(), reference));
        NodeLayout nodes = partition.vertices().expand(slab.nodesPerVertex());
        SolverSettings settings = context.flow().solver();
        driver = new NewtonDriver(
                comm,
                new Newton(
                        comm,
                        nodes,
                        system,
                        new LinearSolver(comm, nodes, system.jacobian()),
                        settings.tolerance(),
                        context.run().timings()),
                settings.maxIterations(),
                system::describe);
        long owned = IntStream.range(0, slab.elementCount())
                .filter(element -> slab.elements()[element * slab.nodesPerElement()] < slab.ownedNodes())
                .count();
        load = new Load(
                comm.sum(owned),
                comm.sum((long) slab.ownedNodes() * context.problem().components()),
                slab.elementCount(),
                nodes.owned(),
                nodes.ghostCount());
    }

    /** Poses the slab that starts at this time, from Y⁻ at each vertex. */
    void startAt(double time, double[] before) {
        context.run().timings().enter(Timings.Phase.ASSEMBLY);
        context.comm().agreeing(() -> system.startAt(time, before));
    }

    /** Solves the slab that has been posed. */
    Simulation.Step solve(String subject) {
        driver.newton().start();
        if (--slabsUntilGuess <= 0 && !driver.newton().hasConverged()) {
            slabsUntilGuess = driver.newton().tryGuess(lastStep) < USEFUL_GUESS ? 1 : PAUSE;
        }
        Simulation.Step step = driver.solve(subject);
        lastStep = system.stepTaken();
        return step;
    }

    /** Y at each vertex, at the top of the slab. */
    double[] top() {
        int components = context.problem().components();
        double[] state = new double[slab.vertexCount() * components];
        slab.takeTop(system.state(), components, state);
        return state;
    }

    @Override
    public void close() {
        driver.newton().close();
    }
}
