package org.pentaflow.core.gas.assembly;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.boundary.BoundaryFluxes;
import org.pentaflow.core.boundary.Exchange;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.Finding;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.gas.kernel.SideIntegralKernel;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.NodalFunction;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.supg.SlabModel;

/** A slab of compressible flow within its run. */
final class GasModel implements SlabModel {
    private final GasRun run;
    private final GasProblem problem;
    private final Ensemble ranks;
    private final GasSystem system;
    private final BoundaryFluxes fluxes;
    private final Halo halo;
    private @Nullable GasParts parts;

    private final Slab slab;
    private final SettledFlow settled;

    GasModel(GasRun run, Slab slab, Halo halo, SlabMatrix matrix) {
        this.slab = slab;
        this.run = run;
        problem = run.problem;
        ranks = run.context.ranks();
        system = new GasSystem(ranks, halo, problem, slab, matrix, run.context.kernels(), run.reference);
        fluxes = new BoundaryFluxes(
                problem,
                slab,
                system.jacobian(),
                run.context,
                problem.hasActiveWalls(),
                passage -> new SideIntegralKernel(
                        problem.passing(passage), slab.type(), passage == FlowBoundary.Passage.PRESSURE));
        this.halo = halo;
        system.choice.onChange = run::change;
        settled = new SettledFlow(ranks, problem, slab, new GasAudit(problem, run.context.bounds()).length);
        run.remedies = system.remedies;
        system.remedies.restore(run.context.saved());
    }

    @Override
    public NonlinearSystem system() {
        return system;
    }

    @Override
    public void meshMoved(double[] nodeVelocities) {
        system.meshMoved(nodeVelocities);
    }

    @Override
    public void startAt(double time, double[] before) {
        ranks.agreeing(() -> system.startAt(time, before));
        if (problem.method() == TimeMethod.STEADY) {
            parts().startFrom(system.previous());
        }
    }

    @Override
    public void recall(double[] memory) {
        int n = problem.spaceDimension();
        double[] marks = new double[slab.vertexCount()];
        double[] velocity = new double[marks.length * n];
        for (int vertex = 0; vertex < marks.length; vertex++) {
            if (memory.length > 0) {
                marks[vertex] = memory[vertex * (n + 1)];
                System.arraycopy(memory, vertex * (n + 1) + 1, velocity, vertex * n, n);
            } else {
                System.arraycopy(system.state(), slab.firstNode()[vertex] * (n + 2) + 1, velocity, vertex * n, n);
            }
        }
        system.recall(marks);
        settled.recall(
                velocity, problem.gas().soundSpeed(run.reference.temperature()), system.nodalFluxes, system.state());
    }

    @Override
    public double[] memory() {
        int n = problem.spaceDimension();
        double[] velocity = settled.next(system.nodalFluxes, run::persistenceAt);
        double[] memory = new double[slab.vertexCount() * (n + 1)];
        for (int vertex = 0; vertex < slab.vertexCount(); vertex++) {
            memory[vertex * (n + 1)] = system.remedies.troubled.speeds[slab.topNode(vertex)];
            System.arraycopy(velocity, vertex * n, memory, vertex * (n + 1) + 1, n);
        }
        return memory;
    }

    @Override
    public boolean retry(boolean isShortest) {
        return system.retry(isShortest);
    }

    @Override
    public boolean wavesOutranCells() {
        return system.remedies.wavesOutranCells();
    }

    @Override
    public long firstOrderVertices() {
        return system.remedies.troubled.vertexCount();
    }

    @Override
    public double[] solution() {
        return system.state();
    }

    @Override
    public void setSolution(double[] atNodes) {
        System.arraycopy(atNodes, 0, system.state(), 0, atNodes.length);
    }

    @Override
    public void beginSolve() {
        if (problem.marches()) {
            heedAudit();
        }
        system.nodalFluxes.chooseBackflow(system.state(), true);
        MachFloor floor = system.machFloor;
        double suitable = floor.suitable();
        if (problem.marches()) {
            floor.set(Math.max(run.machFloor, suitable));
        } else {
            floor.reportTo(value -> run.machFloor = value);
            floor.set(run.machFloor > 0 ? run.machFloor : MachFloor.rounded(suitable));
        }
    }

    @Override
    public boolean conserve() {
        if (!problem.marches()) {
            return parts().restore(system.state());
        }
        boolean changed = parts().restore(system, run.context.tolerance());
        run.machFloor = system.machFloor.suitable();
        return changed;
    }

    @Override
    public boolean heedAudit() {
        return run.losesEnergy() && system.choice.strengthen(false);
    }

    @Override
    public double[] massResiduals() {
        return system.assembler().massResiduals(system.state());
    }

    @Override
    public double[] pseudoTimeRates(double courant) {
        return system.pseudoTimeRates(courant);
    }

    @Override
    public double[] stepTaken() {
        return system.stepTaken();
    }

    @Override
    public Measured measure(double[] before, double[] after, double duration) {
        Exchange own = system.sourceExchange();
        return fluxes.measure(
                system.startTime(),
                system.state(),
                system.reactions(),
                system.nodalFluxes.flows(system.state()),
                own,
                () -> {
                    List<Budget> budgets =
                            audit().budgets(before, after, duration, new Exchange(ranks.sum(own.sums())));
                    run.audit(budgets.get(GasProblem.ENERGY));
                    return budgets;
                });
    }

    @Override
    public void wallsChanged() {
        ranks.agreeing(system::wallsChanged);
    }

    @Override
    public Map<Integer, SurfaceLoad> loads() {
        return fluxes.loads(system.startTime(), system.state(), system.reactions());
    }

    @Override
    public List<Finding> findings(NodalFunction function) {
        return audit().findings(function, system);
    }

    private GasAudit audit() {
        return new GasAudit(system.choice.problem(), run.context.bounds());
    }

    private GasParts parts() {
        if (parts == null) {
            parts = new GasParts(ranks, halo, problem, slab, system.jacobian().graph());
        }
        return parts;
    }
}
