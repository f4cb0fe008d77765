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
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.LinearSolver;
import org.pentaflow.parallel.NodeLayout;
import org.pentaflow.parallel.newton.Newton;

/** The equations of one shape of slab, joined to Newton's method. All is collective. */
final class SlabSolver implements AutoCloseable {
    final Slab slab;
    final FlowSystem system;
    final NewtonDriver driver;
    final Load load;
    private final FlowContext context;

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
