package org.pentaflow.jobs.flow;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pentaflow.core.Timings;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.flow.assembly.BoundaryFluxes;
import org.pentaflow.core.flow.assembly.FlowSystem;
import org.pentaflow.core.flow.assembly.ReferenceState;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.jobs.casefile.OutputSettings;
import org.pentaflow.jobs.casefile.SolverSettings;
import org.pentaflow.jobs.run.Load;
import org.pentaflow.jobs.run.NewtonDriver;
import org.pentaflow.jobs.run.NoConvergence;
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
    final MachFloor machFloor;
    private final FlowContext context;
    private final Partition partition;
    private final BoundaryFluxes fluxes;
    private double[] lastStep = new double[0];
    private int slabsUntilGuess = 2;

    SlabSolver(FlowContext context, Partition partition, Supplier<Slab> shape, ReferenceState reference) {
        Communicator comm = context.comm();
        context.run().timings().enter(Timings.Phase.SETUP);
        this.context = context;
        this.partition = partition;
        slab = comm.agreeing(shape);
        system = comm.agreeing(() -> new FlowSystem(context.problem(), slab, context.kernels(), reference));
        OutputSettings output = context.flow().output();
        fluxes = new BoundaryFluxes(system, context.kernels(), output.surfaceLabels(), output.reference());
        machFloor = new MachFloor(comm, system);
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

    /** What passes the boundary, for the state of Newton's last residual. */
    BoundaryFluxes.Measured measure() {
        context.run().timings().enter(Timings.Phase.IO);
        BoundaryFluxes.Measured measured = fluxes.measure();
        if (!context.flow().output().surfaces().isEmpty()) {
            partition
                    .vertices()
                    .updateGhosts(
                            measured.corrections().values(),
                            measured.corrections().width());
        }
        return measured;
    }

    /** One step of Newton's method. */
    Simulation.Step iterate(String subject) {
        int linearIterations = driver.iterate(subject).linearIterations();
        if (machFloor.follow(!marches())) {
            driver.newton().reassess();
        }
        return new Simulation.Step(1, linearIterations, driver.newton().reduction());
    }

    /**
     * The equations hardly notice the mass of a closed domain if slabs are long, and not at all if the flow is steady.
     *
     * @param excess the share of it that is too much
     * @return whether the state has changed
     */
    boolean removeMass(double excess) {
        boolean matters = Math.abs(excess) > context.flow().solver().tolerance();
        if (matters) {
            system.scalePressure(1 / (1 + excess));
        }
        return matters;
    }

    /**
     * Solves the slab that has been posed.
     *
     * @param mass that at its start
     * @param lastFloor the M₀ that suited the slab before
     */
    Simulation.Step solve(String subject, double mass, double lastFloor) {
        machFloor.set(Math.max(lastFloor, machFloor.suitable()));
        driver.newton().start();
        if (--slabsUntilGuess <= 0 && !driver.newton().hasConverged()) {
            slabsUntilGuess = driver.newton().tryGuess(lastStep) < USEFUL_GUESS ? 1 : PAUSE;
        }
        try {
            while (!driver.newton().hasConverged()) {
                iterate(subject);
            }
        } catch (NoConvergence e) {
            throw e.after(driver.total());
        }
        // Solving again would only undo the correction, which is smaller than what the tolerance leaves.
        if (context.problem().isClosed() && removeMass(context.comm().sum(system.excessMass()) / mass)) {
            system.assemble(new double[driver.newton().residual().length]);
        }
        lastStep = system.stepTaken();
        return driver.total();
    }

    private boolean marches() {
        return context.problem().method() == TimeMethod.FST || context.problem().method() == TimeMethod.SST;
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
