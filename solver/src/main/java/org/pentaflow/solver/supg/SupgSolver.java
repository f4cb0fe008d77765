package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pentaflow.core.Timings;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.Coupling;
import org.pentaflow.parallel.LinearSolver;
import org.pentaflow.parallel.NodeLayout;
import org.pentaflow.solver.newton.Border;
import org.pentaflow.solver.newton.NewtonDriver;
import org.pentaflow.solver.newton.NoConvergence;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.observe.Errors;
import org.pentaflow.solver.run.Review;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Workload;

/** The equations of one shape of slab, joined to Newton's method. All is collective. */
final class SupgSolver implements AutoCloseable {
    final Slab slab;
    final SlabModel model;
    final NewtonDriver driver;
    final Workload load;
    final NodeLayout nodes;
    private final RunContext run;

    private final int components;
    private final List<NewtonDriver> followers;
    /** Whether a run of one system has solved those. */
    private boolean hasFollowed;
    /** The scaled step that solved the last slab of this shape. */
    private double[] lastStep = new double[0];

    SupgSolver(RunContext run, SupgEquation.Run shared, Slab slab, NodeLayout nodes) {
        this.run = run;
        this.slab = slab;
        this.nodes = nodes;
        Communicator comm = run.comm();
        components = run.equation().components();

        SlabMatrix matrix =
                comm.agreeing(() -> new SlabMatrix(slab.graph(), ((SupgEquation) run.equation()).coupledComponents()));
        model = shared.model(slab, nodes::updateGhosts, matrix);
        boolean isPlanar = run.slice().dimension() < 3;
        driver = run.newton(
                model.system(),
                nodes,
                new LinearSolver(
                        comm, nodes, model.system().jacobian(), new Coupling(isPlanar, shared.isConstrained())));
        followers = model.followers().stream()
                .map(system -> run.newton(
                        system, nodes, new LinearSolver(comm, nodes, system.jacobian(), new Coupling(isPlanar, false))))
                .toList();
        long owned = IntStream.range(0, slab.elementCount())
                .filter(element -> slab.owns(slab.elements()[element * slab.nodesPerElement()]))
                .count();
        load = new Workload(
                comm.sum(owned),
                comm.sum((long) slab.ownedNodes() * components),
                slab.elementCount(),
                nodes.owned(),
                nodes.ghostCount());
    }

    /** For a shape whose vertices are those of the partition. */
    static SupgSolver over(RunContext run, SupgEquation.Run shared, Partition partition, Supplier<Slab> shape) {
        run.timings().enter(Timings.Phase.SETUP);
        Slab slab = run.comm().agreeing(shape);
        return new SupgSolver(run, shared, slab, partition.vertices().expand(slab.nodesPerVertex()));
    }

    Review review(VertexLevel top) {
        return new Review(top.function(), top.measured().budgets(), model.findings(top.function()));
    }

    /** Solves the slab that has been posed; if that fails, again for as long as the equation has more care to offer. */
    Step solve(String subject, boolean isShortest, Border border) {
        Step step = attempt(subject, isShortest, border);
        // Solving again would only undo the correction, which is smaller than what the tolerance leaves.
        if (model.conserve()) {
            driver.newton().reassess();
        }
        lastStep = model.stepTaken();
        try {
            return follow(subject, step);
        } catch (NoConvergence e) {
            throw e.after(step);
        }
    }

    /** See {@link SlabError}. */
    double errorShare(double[] before) {
        return SlabError.share(
                run.comm(),
                run.equation().variables(),
                slab,
                model.system().jacobian().graph(),
                before,
                model.solution());
    }

    /** Whether nothing is left to do in a run of one system. */
    boolean isSolved() {
        return driver.newton().hasConverged() && (followers.isEmpty() || hasFollowed);
    }

    /** Solves the systems that follow the first, if that has converged. The step gains their linear iterations. */
    Step follow(String subject, Step first) {
        int iterations = first.linearIterations();
        if (!followers.isEmpty() && (slab.duration() > 0 || driver.newton().hasConverged())) {
            model.beginFollowers();
            for (NewtonDriver follower : followers) {
                follower.newton().renewJacobian();
                iterations += follower.solve(subject, new double[0]).linearIterations();
            }
            hasFollowed = true;
        }
        return new Step(first.newtonIterations(), iterations, first.reduction(), first.failures());
    }

    private Step attempt(String subject, boolean isShortest, Border border) {
        Step spent = Step.NONE;
        String first = null;
        while (true) {
            try {
                return spent.then(driver.solve(subject, first == null ? lastStep : new double[0], border));
            } catch (NoConvergence e) {
                spent = spent.then(e.spent());
                first = first == null ? String.valueOf(e.getMessage()) : first;
                driver.newton().renewJacobian();
                if (!model.retry(isShortest)) {
                    throw new NoConvergence(first).after(spent);
                }
            }
        }
    }

    /** For the state of Newton's last residual, with corrections at the ghosts too. */
    SlabModel.Measured measure(SlabShaper.Transfer toTop, double[] before, double[] after, double duration) {
        run.timings().enter(Timings.Phase.IO);
        SlabModel.Measured own = model.measure(before, after, duration);
        return run.setup().output().surfaces().isEmpty()
                ? new SlabModel.Measured(own.budgets(), own.loads(), new double[0], 0)
                : new SlabModel.Measured(
                        own.budgets(), own.loads(), toTop.apply(own.corrections(), own.width()), own.width());
    }

    /** Y at each vertex, at the top of the slab. */
    double[] top() {
        return topOf(model.solution());
    }

    /** Y_,t over each vertex's last interval; 0 where a body leaves it none. */
    double[] ratesAtTop() {
        return atTop(
                1,
                0,
                (values, at, top) -> (values[at] - values[at - components])
                        / (slab.time(top) - slab.time(top - 1) + Double.MIN_NORMAL));
    }

    /** Δt² Y_,tt over each vertex's last two intervals; NaN where it has only one. */
    double[] bendsAtTop() {
        return atTop(
                2,
                Double.NaN,
                (values, at, top) -> values[at] - 2 * values[at - components] + values[at - 2 * components]);
    }

    private interface Difference {
        double of(double[] values, int at, int topNode);
    }

    private double[] atTop(int intervals, double otherwise, Difference difference) {
        double[] solution = model.solution();
        double[] values = new double[slab.vertexCount() * components];
        Arrays.setAll(values, at -> {
            int top = slab.topNode(at / components);
            return top - intervals < slab.firstNode()[at / components]
                    ? otherwise
                    : difference.of(solution, top * components + at % components, top);
        });
        return values;
    }

    double[] topOf(double[] atNodes) {
        double[] state = new double[slab.vertexCount() * components];
        slab.takeTop(atNodes, components, state);
        return state;
    }

    /** Poses the slab of a run that is one system, with what the equation remembers from a checkpoint. */
    void pose(Sites sites, SupgEquation.Run shared, double[] start) {
        model.startAt(0, start);
        model.recall(
                CarriedState.first(run, sites, start, Map.of(CarriedState.MEMORY, shared.memoryWidth()), new int[0])
                        .field(CarriedState.MEMORY));
    }

    /** For such a run. */
    void save(Sites sites, SupgEquation.Run shared, Checkpoint checkpoint) {
        new CarriedState(sites, Map.of(), new int[0], Map.of())
                .with(CarriedState.STATE, top(), components)
                .with(CarriedState.MEMORY, model.memory(), shared.memoryWidth())
                .noting(shared::save)
                .save(checkpoint, false);
    }

    NodalFunction levelled(NodalFunction function, Fields exact) {
        return new NodalFunction(
                function.equation(),
                function.local(),
                function.time(),
                Errors.levelled(run.comm(), function, components, model.freeComponent(), exact));
    }

    @Override
    public void close() {
        driver.close();
        followers.forEach(NewtonDriver::close);
    }
}
