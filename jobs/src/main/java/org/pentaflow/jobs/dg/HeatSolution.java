package org.pentaflow.jobs.dg;

import com.carrotsearch.hppc.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Field;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Timings;
import org.pentaflow.core.dg.DgAssembler;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.LagrangeBasis;
import org.pentaflow.core.heat.HeatForm;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.TimeCaps;
import org.pentaflow.jobs.casefile.HeatCase;
import org.pentaflow.jobs.run.Audit;
import org.pentaflow.jobs.run.NoConvergence;
import org.pentaflow.jobs.run.RunContext;
import org.pentaflow.jobs.run.Simulation;
import org.pentaflow.parallel.LinearSolver;
import org.pentaflow.parallel.RefinableMesh;
import org.pentaflow.parallel.SimplexDirectory;

/** The heat equation on one mesh. All is collective. */
final class HeatSolution {
    final DgDomain domain;
    final double[] state;
    /** The free ones, over all ranks. */
    final long unknowns;

    private final RunContext run;
    private final HeatCase setup;
    /** For each node of each owned cell, the place in the case file of the boundary that fixes it, or -1. */
    private final int[] fixedBy;

    HeatSolution(RunContext run, HeatCase setup, RefinableMesh mesh) {
        this.run = run;
        this.setup = setup;
        domain = new DgDomain(run, mesh, MeshMotion.NONE, setup.problem().degree(), 1);
        state = domain.newState();
        fixedBy = findFixedNodes();
        unknowns =
                run.comm().sum(IntStream.of(fixedBy).filter(order -> order < 0).count());
    }

    Simulation.Step solve(String subject) {
        run.timings().enter(Timings.Phase.ASSEMBLY);
        DgSpace space = domain.space;
        imposeValues();
        DgAssembler assembler =
                run.comm().agreeing(() -> new DgAssembler(space, HeatForm.of(setup.problem(), space.mesh())));
        double[] residual = new double[fixedBy.length];
        assembler.assemble(state, residual, true);
        for (int node = 0; node < fixedBy.length; node++) {
            if (fixedBy[node] >= 0) {
                residual[node] = 0;
                assembler.matrix().setIdentityRow(node / space.blockSize(), node % space.blockSize());
            }
        }
        requireFinite(residual);
        run.timings().enter(Timings.Phase.SOLVE);
        try (LinearSolver solver = domain.solver(assembler.matrix(), node -> fixedBy[node] >= 0, (cell, block) -> {})) {
            solver.matrixChanged();
            double[] step = new double[residual.length];
            LinearSolver.Outcome outcome =
                    solver.solve(residual, step, setup.solver().tolerance());
            if (!outcome.converged()) {
                throw new NoConvergence(subject + " did not converge: the linear solver stopped with "
                                + outcome.reason() + " after " + outcome.iterations()
                                + " iterations; flat cells may need a larger heat.sigma")
                        .after(new Simulation.Step(1, outcome.iterations(), 1));
            }
            IntStream.range(0, step.length).forEach(node -> state[node] -= step[node]);
            domain.partition.layout().updateGhosts(state, space.blockSize());
            double first = Math.sqrt(run.comm()
                    .sum(DoubleStream.of(residual).map(entry -> entry * entry).sum()));
            balance(assembler, residual);
            return new Simulation.Step(1, outcome.iterations(), first > 0 ? outcome.residual() / first : 0);
        }
    }

    /** The free rows' residuals add up to the heat that is lost. Those of u = 0 are the heat that the data bring. */
    private void balance(DgAssembler assembler, double[] firstResidual) {
        run.timings().enter(Timings.Phase.IO);
        double[] residual = new double[fixedBy.length];
        assembler.assemble(state, residual, false);
        double[] sums = new double[2];
        for (int node = 0; node < residual.length; node++) {
            sums[0] += fixedBy[node] < 0 ? residual[node] : 0;
            sums[1] += Math.abs(firstResidual[node]);
        }
        sums = run.comm().sum(sums);
        run.audit().balance(Audit.Quantity.ENERGY, sums[0], sums[1], Optional.of("lower solver.tolerance"));
    }

    /** A cell may touch the boundary in no more than a vertex, so nodes are looked up among those of all boundary facets. */
    private int[] findFixedNodes() {
        DgSpace space = domain.space;
        LagrangeBasis basis = space.basis();
        TimeCaps caps = TimeCaps.of(space.mesh().groups());
        int corners = space.mesh().corners();
        double[][] nodes =
                IntStream.range(0, basis.size()).mapToObj(basis::node).toArray(double[][]::new);
        int[] vertices = space.nodeVertices();
        IntArrayList onBoundary = new IntArrayList();
        IntArrayList orders = new IntArrayList();
        for (int facet = 0; setup.problem().strong() && facet < space.cells().ownedCells() * corners; facet++) {
            int label = space.mesh().facetLabels()[facet];
            for (int node = 0;
                    caps.isLateral(label) && !setup.problem().boundary(label).isFlux() && node < nodes.length;
                    node++) {
                if (nodes[node][facet % corners] == 0) {
                    onBoundary.add(vertices, (facet / corners * nodes.length + node) * basis.degree(), basis.degree());
                    orders.add(setup.problem().boundary(label).order());
                }
            }
        }
        return new SimplexDirectory(run.comm(), onBoundary.toArray(), basis.degree(), orders.toArray()).find(vertices);
    }

    private void imposeValues() {
        Map<Integer, Field> values = new HashMap<>();
        setup.problem().boundaries().stream()
                .flatMap(Optional::stream)
                .forEach(boundary -> values.put(boundary.order(), boundary.data()));
        int d = domain.space.dimension();
        double[] nodes = domain.space.nodePositions();
        for (int node = 0; node < fixedBy.length; node++) {
            state[node] = fixedBy[node] < 0
                    ? 0
                    : Objects.requireNonNull(values.get(fixedBy[node]))
                            .at(nodes, node * d, d - 1, nodes[node * d + d - 1]);
        }
        domain.partition.layout().updateGhosts(state, domain.space.blockSize());
    }

    private void requireFinite(double[] residual) {
        run.comm()
                .agreeing(() -> IntStream.range(0, residual.length)
                        .filter(node -> !Double.isFinite(residual[node]))
                        .findFirst()
                        .ifPresent(node -> {
                            throw new InputException(run.folder().caseFile()
                                    + ": the source, the initial value or a boundary value is not finite near "
                                    + domain.space.placeOf(node));
                        }));
    }
}
