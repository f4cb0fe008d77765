package org.pentaflow.core.incompressible.supg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pentaflow.core.Field;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.fluid.Sides;
import org.pentaflow.core.incompressible.Backflow;
import org.pentaflow.core.incompressible.Enclosure;
import org.pentaflow.core.incompressible.IncompressibleProblem;
import org.pentaflow.core.incompressible.Opening;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementGroup;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.SlabMatrix;

/** The weak form of a slab in SI units, before any value is prescribed. Its p counts from {@link #referencePressure}. */
final class SlabTerms {
    /** @param pressures the given p, {@code [side][point]} */
    private record Open(int label, Sides sides, ElementGroup group, double[] pressures) {}

    final SlabMatrix matrix;
    /** The mean of the given p, over the facets whose normal velocity is free. */
    double referencePressure;
    /** That at the start of the slab. */
    double startPressure;
    /** Whether there are no such facets. */
    boolean isEnclosed;

    private final Ensemble ranks;
    private final IncompressibleProblem problem;
    private final Slab slab;
    private final int n;
    private final ElementRule onSide;
    private final WallFlow walls;
    /** Only the simplices of a march need it. */
    private final Optional<ViscousForce> viscousForce;

    private final double[] previous;
    private final List<Open> openings = new ArrayList<>();
    private final List<ElementGroup> groups = new ArrayList<>();
    private final Backflow backflow;
    private final ElementGroup volume;
    /** {@code [element][point][component]}. */
    private final double[] source;

    /** @param previous Y⁻ by node, which the caller keeps up to date */
    SlabTerms(Ensemble ranks, Halo halo, IncompressibleProblem problem, Slab slab, Kernels kernels, double[] previous) {
        this.ranks = ranks;
        this.problem = problem;
        this.slab = slab;
        n = slab.spaceDimension();
        onSide = ElementRule.onSide(slab.type(), n);
        backflow = new Backflow(problem);
        int nodes = slab.nodesPerElement();
        matrix = new SlabMatrix(slab.graph(), n + 1);
        source = new double[problem.source().isEmpty() ? 0 : slab.elements().length * (n + 1)];
        volume = add(slab.elements(), nodes, new MomentumKernel(problem, slab.type()), kernels);
        volume.setSource(source);
        volume.setPrevious(previous);
        add(slab.bottom(), n + 1, new BottomKernel(problem), kernels).setPrevious(previous);
        this.previous = previous;
        viscousForce = problem.marches() && slab.type() == ElementType.SIMPLEX
                ? Optional.of(new ViscousForce(problem, slab, halo, matrix, kernels))
                : Optional.empty();
        viscousForce.ifPresent(force -> volume.setNodeValues(force.values));
        Sides solidSides = new Sides(
                problem, slab, side -> problem.boundary(slab.sideLabels()[side]).isSolid());
        walls = new WallFlow(problem, slab, solidSides);
        add(solidSides.nodes, nodes, new WallKernel(n, slab.type()), kernels).setSource(walls.outflows);
        for (int label : IntStream.of(slab.sideLabels())
                .distinct()
                .filter(each -> !problem.boundary(each).isSolid())
                .toArray()) {
            Sides sides = new Sides(problem, slab, side -> slab.sideLabels()[side] == label);
            Open open = new Open(
                    label,
                    sides,
                    add(sides.nodes, nodes, new OpeningKernel(problem, slab.type(), problem.opening(label)), kernels),
                    new double[sides.count() * onSide.points()]);
            open.group.setSource(open.pressures);
            openings.add(open);
        }
    }

    /** Collective. Evaluates the data of the slab that starts at this time. */
    void startAt(double time) {
        walls.startAt(time);
        ElementRule.inside(slab.type(), n).evaluate(problem.source(), n + 1, slab, slab.elements(), time, source);
        double[] sums = ranks.sum(ranks.agreeing(() -> evaluatePressures(time)));
        isEnclosed = sums[0] == 0;
        referencePressure = isEnclosed ? 0 : sums[1] / sums[0];
        startPressure = !isEnclosed && Double.isFinite(sums[2]) ? sums[2] / sums[0] : referencePressure;
        for (Open open : openings) {
            Arrays.setAll(open.pressures, at -> open.pressures[at] - referencePressure);
        }
    }

    /** Collective. Tells whether the equations have changed. */
    boolean chooseBackflow(double[] state, boolean afresh) {
        double[] value = new double[n + 1];
        for (Open open : openings) {
            for (int k = 0; k < open.sides.count(); k++) {
                if (open.sides.isCounted(k)) {
                    double[] normal = open.sides.normal(k);
                    for (int q = 0; q < onSide.points(); q++) {
                        onSide.interpolate(q, state, open.sides.nodes, k * onSide.nodes(), value);
                        double outflow = normal[n];
                        for (int i = 0; i < n; i++) {
                            outflow += normal[i] * value[1 + i];
                        }
                        backflow.add(open.label, outflow);
                    }
                }
            }
        }
        boolean changed = backflow.choose(ranks, afresh);
        openings.forEach(open -> open.group.setStabilisation(backflow.isResisted(open.label) ? 1 : 0));
        return changed;
    }

    /**
     * Collective. Takes what the stabilisation needs of the slab below.
     *
     * @param pace the run's {@link Pace}
     */
    void lookBack(double pace, IntPredicate isOnBoundary) {
        volume.setStabilisation(1 / pace);
        viscousForce.ifPresent(force -> force.update(previous, isOnBoundary));
    }

    /** Returns the velocities that the walls are to take. */
    double[] meshMoved(double[] nodeVelocities) {
        if (problem.marches()) {
            double[] asState = new double[slab.nodeCount() * (n + 1)];
            for (int node = 0; node < nodeVelocities.length / n; node++) {
                System.arraycopy(nodeVelocities, node * n, asState, node * (n + 1) + 1, n);
            }
            volume.setOtherState(asState);
        }
        return walls.meshMoved(nodeVelocities);
    }

    void residual(double[] state, double[] residual) {
        Arrays.fill(residual, 0);
        groups.forEach(group -> group.addResidual(state, residual));
    }

    void jacobian(double[] state) {
        matrix.clear();
        groups.forEach(group -> group.addJacobian(state, false));
    }

    /** This rank's part of the work that the source does, for the elements whose first node is owned. */
    double sourceWork(double[] state) {
        ElementRule rule = ElementRule.inside(slab.type(), n);
        Simplex simplex = new Simplex(rule.corners() - 1);
        double[] value = new double[n + 1];
        double work = 0;
        for (int first = 0; first < source.length / (n + 1); first += rule.nodes()) {
            double weight = slab.owns(slab.elements()[first])
                    ? rule.weight() * slab.measureOf(first / rule.nodes(), simplex)
                    : 0;
            for (int q = 0; q < rule.points(); q++) {
                rule.interpolate(q, state, slab.elements(), first, value);
                for (int c = 1; c <= n; c++) {
                    work += weight * value[c] * source[(first + q) * (n + 1) + c];
                }
            }
        }
        return work;
    }

    /** Returns, for the facets whose normal velocity is free: their measure, ∫ p, and that with the p of the slab's start. */
    private double[] evaluatePressures(double time) {
        double[] sums = new double[3];
        double[] point = new double[n + 1];
        for (Open open : openings) {
            Opening opening = problem.opening(open.label);
            Field given = opening.pressure();
            for (int k = 0; k < open.sides.count(); k++) {
                double[] normal = Arrays.copyOf(open.sides.normal(k), n);
                double area = open.sides.isCounted(k) && Enclosure.isOpenAlong(opening, Vectors.unit(normal), n)
                        ? Vectors.length(normal, 0, n)
                        : 0;
                for (int q = 0; q < onSide.points(); q++) {
                    onSide.interpolate(q, slab.coordinates(), open.sides.nodes, k * onSide.nodes(), point);
                    double pressure = given.at(point, 0, n, time + point[n]);
                    if (!Double.isFinite(pressure)) {
                        throw new InputException("boundary." + opening.name() + ": p is " + Places.number(pressure)
                                + " at " + Places.describe(point, 0, n, time + point[n]) + ", but must be finite");
                    }
                    open.pressures[k * onSide.points() + q] = pressure;
                    sums[0] += area;
                    sums[1] += area * pressure;
                    sums[2] += area * given.at(point, 0, n, time);
                }
            }
        }
        return sums;
    }

    private ElementGroup add(int[] elements, int nodes, ElementKernel kernel, Kernels kernels) {
        ElementGroup group = new ElementGroup(slab, matrix, elements, nodes, kernel, kernels);
        groups.add(group);
        return group;
    }
}
