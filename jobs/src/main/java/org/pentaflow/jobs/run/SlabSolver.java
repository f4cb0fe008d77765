package org.pentaflow.jobs.run;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.Timings;
import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.flow.assembly.FlowSystem;
import org.pentaflow.core.flow.assembly.ReferenceState;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.NodeLayout;
import org.pentaflow.parallel.newton.Newton;

/** The equations of one shape of slab, joined to Newton's method. All is collective. */
final class SlabSolver implements AutoCloseable {
    /** Over all ranks, each counted once. */
    record Size(long elements, long unknowns) {}

    private final RunContext context;
    private final LocalMesh local;
    private final Slab slab;
    private final FlowSystem system;
    private final Newton newton;
    private final Size size;

    SlabSolver(RunContext context, Partition partition, Supplier<Slab> shape, ReferenceState reference) {
        Communicator comm = context.comm();
        context.timings().enter(Timings.Phase.SETUP);
        this.context = context;
        local = partition.local();
        slab = comm.agreeing(shape);
        system = comm.agreeing(() -> new FlowSystem(context.problem(), slab, context.kernels(), reference));
        NodeLayout nodes = partition.vertices().expand(slab.nodesPerVertex());
        newton = new Newton(comm, nodes, system, context.flow().solver().tolerance(), context.timings());
        long owned = IntStream.range(0, slab.elementCount())
                .filter(element -> slab.elements()[element * slab.nodesPerElement()] < slab.ownedNodes())
                .count();
        size = new Size(
                comm.sum(owned),
                comm.sum((long) slab.ownedNodes() * context.problem().components()));
    }

    Size size() {
        return size;
    }

    Newton newton() {
        return newton;
    }

    /** Poses the slab that follows a level. */
    void startFrom(FlowLevel level) {
        context.timings().enter(Timings.Phase.ASSEMBLY);
        context.comm().agreeing(() -> system.startAt(level.time(), level.state()));
    }

    /** One Newton step, unless there is no hope or budget left. */
    void iterate(String subject) {
        if (newton.hasBrokenDown()
                || newton.iterations() >= context.flow().solver().maxIterations()) {
            throw new NoConvergence(subject + " did not converge: " + diagnosis());
        }
        newton.iterate();
    }

    FlowLevel top(double time) {
        int components = context.problem().components();
        double[] state = new double[slab.vertexCount() * components];
        slab.takeTop(system.state(), components, state);
        return new FlowLevel(local, time, state);
    }

    @Override
    public void close() {
        newton.close();
    }

    private String diagnosis() {
        double[] residual = newton.residual();
        int worst = -1;
        double largest = -1;
        for (int entry = 0; entry < residual.length; entry++) {
            double size = Double.isNaN(residual[entry]) ? Double.POSITIVE_INFINITY : Math.abs(residual[entry]);
            if (size > largest) {
                largest = size;
                worst = entry;
            }
        }
        boolean mine = context.comm().max(largest) == largest && worst >= 0;
        String place = context.comm()
                .firstMessage(mine ? system.describe(worst) : null)
                .orElseThrow();
        String state = newton.hasBrokenDown()
                ? "the residual is not a number for " + place
                : "the residual is " + Places.number(newton.reduction()) + " of the first, and largest for " + place;
        String linear =
                newton.linearFailure().isEmpty() ? "" : "; the linear solver stopped with " + newton.linearFailure();
        return "after " + newton.iterations() + " Newton iterations " + state + linear;
    }
}
