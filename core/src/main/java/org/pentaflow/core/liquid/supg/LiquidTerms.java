package org.pentaflow.core.liquid.supg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.Parts;
import org.pentaflow.core.boundary.BoundaryNodes;
import org.pentaflow.core.boundary.Inlets;
import org.pentaflow.core.boundary.Sides;
import org.pentaflow.core.boundary.WeakWalls;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementGroup;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Inputs;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.LawValuesKernel;
import org.pentaflow.core.supg.SlabMatrix;

/** The weak form of a slab in SI units, before any value is prescribed. Its p counts from {@link Openings#referencePressure}. */
final class LiquidTerms {
    final SlabMatrix matrix;
    final Openings openings;
    final WeakWalls weakWalls;
    final Inlets inlets;
    final Resistances resistances;
    /** {@code [element][point][component]}. */
    final double[] source;

    private final Ensemble ranks;
    private final LiquidProblem problem;
    private final Slab slab;
    private final int n;
    private final Halo halo;
    private final WallFlow walls;
    private final InflowProjection inflows;
    /** Only the simplices of a march need it. */
    private final Optional<ViscousForce> viscousForce;

    private final double[] previous;
    private final List<ElementGroup> groups = new ArrayList<>();
    private final ElementGroup volume;
    private final UnaryOperator<double[]> wholeSource;
    private @Nullable Parts parts;

    /** @param previous Y⁻ by node, which the caller keeps up to date */
    LiquidTerms(
            Ensemble ranks,
            Halo halo,
            LiquidProblem problem,
            Slab slab,
            BoundaryNodes<LiquidNode> boundary,
            SlabMatrix matrix,
            Kernels kernels,
            double[] previous) {
        this.ranks = ranks;
        this.problem = problem;
        this.slab = slab;
        n = slab.spaceDimension();
        this.halo = halo;
        int nodes = slab.nodesPerElement();
        this.matrix = matrix;
        source = new double[problem.source().isEmpty() ? 0 : slab.elements().length * (n + 1)];
        volume = add(slab.elements(), nodes, new MomentumKernel(problem, slab.type()), kernels);
        volume.set(Inputs.SOURCE, source);
        wholeSource = LawValuesKernel.sourceOf(slab, problem.symmetry(), matrix, kernels, problem.laws(), source);
        volume.setPrevious(previous);
        add(slab.bottom(), n + 1, new BottomKernel(problem), kernels).setPrevious(previous);
        this.previous = previous;
        viscousForce = problem.marches() && slab.type() == ElementType.SIMPLEX
                ? Optional.of(new ViscousForce(problem, slab, halo, matrix, kernels))
                : Optional.empty();
        viscousForce.ifPresent(force -> volume.set(LiquidInputs.VISCOUS_FORCE, force.values));
        Sides solidSides = new Sides(
                problem, slab, side -> problem.boundary(slab.sideLabels()[side]).isSolid());
        walls = new WallFlow(problem, slab, solidSides);
        add(solidSides.nodes, nodes, new WallKernel(problem, slab.type()), kernels)
                .set(LiquidInputs.WALL_OUTFLOW, walls.outflows);
        openings = new Openings(ranks, problem, slab, matrix, kernels);
        groups.addAll(openings.groups());
        weakWalls = new WeakWalls(
                problem,
                slab,
                boundary,
                matrix,
                kernels,
                (sticks, holdsTemperature) -> new NoSlipKernel(problem, slab.type()));
        inlets = new Inlets(ranks, problem, slab, boundary);
        inflows = new InflowProjection(problem, slab, boundary);
        resistances = new Resistances(ranks, problem, slab);
    }

    /** Collective at first. */
    Parts parts() {
        if (parts == null) {
            parts = Parts.of(ranks, halo, matrix.graph(), slab.nodeCount());
        }
        return parts;
    }

    /** Collective. Evaluates the data of the slab that starts at this time. */
    void startAt(double time) {
        ElementRule.inside(slab.type(), n).evaluate(problem.source(), n + 1, slab, slab.elements(), time, source);
        openings.startAt(time, parts());
        resistances.start();
        takeWalls(time);
    }

    /** Collective. Evaluates the velocities that the boundaries give. */
    void takeWalls(double time) {
        walls.startAt(time);
        ranks.agreeing(() -> {
            weakWalls.startAt(time);
            inlets.startAt(time);
            inflows.startAt(time);
        });
    }

    /**
     * Collective. Takes what the stabilisation needs of the slab below.
     *
     * @param pace the run's {@link Pace}
     */
    void lookBack(double pace, IntPredicate isOnBoundary) {
        volume.set(LiquidInputs.PER_PACE, 1 / pace);
        viscousForce.ifPresent(force -> force.update(previous, isOnBoundary));
    }

    /** Returns the velocities that the walls are to take. */
    double[] meshMoved(double[] nodeVelocities) {
        if (problem.marches()) {
            volume.set(Inputs.MESH_VELOCITY, Arrays.copyOf(nodeVelocities, slab.nodeCount() * n));
        }
        return walls.meshMoved(nodeVelocities);
    }

    void residual(double[] state, double[] residual) {
        Arrays.fill(residual, 0);
        groups.forEach(group -> group.addResidual(state, residual));
        weakWalls.addResidual(state, residual);
        resistances.addResidual(state, residual);
        inlets.shares(state).forEach(share -> residual[share.node() * (n + 1)] += share.volume());
    }

    /** @param startingSpeed as {@link LiquidInputs#STARTING_SPEED} */
    void jacobian(double[] state, double startingSpeed) {
        volume.set(LiquidInputs.STARTING_SPEED, startingSpeed);
        matrix.clear();
        groups.forEach(group -> group.addJacobian(state, false));
        weakWalls.addJacobian(state);
    }

    /** As {@link org.pentaflow.core.supg.SlabModel#massResiduals}. */
    double[] massResiduals(double[] state) {
        return DoubleStream.of(volume.firstRows(state))
                .map(flow -> problem.density() * flow)
                .toArray();
    }

    /** This rank's part of the work that the source does, for the elements whose first node is owned. */
    double sourceWork(double[] state) {
        ElementRule rule = ElementRule.inside(slab.type(), n);
        Simplex simplex = new Simplex(rule.corners() - 1);
        double[] value = new double[n + 1];
        double work = 0;
        double[] forces = wholeSource.apply(state);
        for (int first = 0; first < source.length / (n + 1); first += rule.nodes()) {
            double weight = slab.owns(slab.elements()[first])
                    ? rule.weight() * slab.measureOf(first / rule.nodes(), simplex)
                    : 0;
            for (int q = 0; q < rule.points(); q++) {
                rule.interpolate(q, state, slab.elements(), first, value);
                for (int c = 1; c <= n; c++) {
                    work += weight
                            * rule.girth(q, problem.symmetry(), slab, slab.elements(), first)
                            * value[c]
                            * forces[(first + q) * (n + 1) + c];
                }
            }
        }
        return work;
    }

    private ElementGroup add(int[] elements, int nodes, ElementKernel kernel, Kernels kernels) {
        ElementGroup group = new ElementGroup(slab, matrix, elements, nodes, kernel, kernels);
        groups.add(group);
        return group;
    }
}
