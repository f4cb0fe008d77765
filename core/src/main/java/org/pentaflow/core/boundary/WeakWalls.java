package org.pentaflow.core.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementGroup;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.Input;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.SlabMatrix;

/**
 * The terms by which solid facets impose their velocity and temperature weakly.
 */
public final class WeakWalls {
    /** C. It is twice what pentatopes need to be stable, and gives a flat plate its friction once a cell is as thin as its layer. */
    static final double STIFFNESS = 4;

    /** The wall's values at each node of the element, laid out like the state. */
    static final Input.Name VALUES = new Input.Name("wall's values", Input.Place.BY_ELEMENT);
    /** C, in the penalty C μ / h. */
    static final Input.Name PENALTY = new Input.Name("penalty", Input.Place.BY_ELEMENT);
    /** 1 while a kernel is to give what {@link #fluxes} returns, and not its term. */
    static final Input.Name MEASURING = new Input.Name("measuring", Input.Place.SHARED);

    private record Kind(Sides sides, ElementGroup group, double[] values) {}

    private final Fluid problem;
    private final Slab slab;
    private final BoundaryNodes<?> nodes;
    private final int m;
    private final List<Kind> kinds = new ArrayList<>();

    /** @param kernel for whether the facets hold the velocity, and whether they hold T */
    public WeakWalls(
            Fluid problem,
            Slab slab,
            BoundaryNodes<?> nodes,
            SlabMatrix matrix,
            Kernels kernels,
            BiFunction<Boolean, Boolean, ElementKernel> kernel) {
        this.problem = problem;
        this.slab = slab;
        this.nodes = nodes;
        m = problem.components();
        for (int kind = 1; kind < 4 && problem.walls() == WallCondition.WEAK; kind++) {
            boolean sticks = kind % 2 == 1;
            boolean holdsTemperature = kind > 1;
            Sides sides = new Sides(problem, slab, side -> {
                FlowBoundary boundary = problem.boundary(slab.sideLabels()[side]);
                return boundary.isSolid()
                        && boundary.sticks() == sticks
                        && holdsTemperature(boundary) == holdsTemperature;
            });
            if (sides.count() > 0) {
                ElementGroup group = new ElementGroup(
                        slab,
                        matrix,
                        sides.nodes,
                        slab.nodesPerElement(),
                        kernel.apply(sticks, holdsTemperature),
                        kernels);
                double[] values = new double[sides.nodes.length * m];
                group.set(VALUES, values).set(PENALTY, penalties(sides)).set(Sides.TOLD_OUTFLOW, sides.toldOutflows);
                kinds.add(new Kind(sides, group, values));
            }
        }
    }

    /** Evaluates the walls' values for the slab that starts at this time. */
    public void startAt(double time) {
        int width = slab.nodesPerElement();
        for (Kind kind : kinds) {
            kind.sides.startAt(time);
            Map<Long, double[]> known = new HashMap<>();
            for (int k = 0; k < kind.sides.count(); k++) {
                FlowBoundary wall = kind.sides.boundary(k);
                for (int a = 0; a < width; a++) {
                    int node = kind.sides.nodes[k * width + a];
                    if (slab.isOnSide(a)) {
                        double[] given = known.computeIfAbsent(
                                (long) kind.sides.label(k) << 32 | node, key -> nodes.valuesOf(wall, node, time));
                        System.arraycopy(given, 0, kind.values, (k * width + a) * m, m);
                    }
                }
                if (!wall.isDrivenWall() && !nodes.knowsMeshVelocity()) {
                    moveAlongNormal(kind, k);
                }
            }
        }
    }

    public void addResidual(double[] state, double[] residual) {
        for (int k = 0; k < kinds.size(); k++) {
            kinds.get(k).group.addResidual(state, residual);
        }
    }

    public void addJacobian(double[] state) {
        for (int k = 0; k < kinds.size(); k++) {
            kinds.get(k).group.addJacobian(state, false);
        }
    }

    /** What leaves the fluid by these terms, {@code [owned node][component]}: the work done on the wall, the force, and the heat. */
    public double[] fluxes(double[] state) {
        double[] fluxes = new double[slab.ownedNodes() * m];
        for (Kind kind : kinds) {
            kind.group.set(MEASURING, 1);
            kind.group.addResidual(state, fluxes);
            kind.group.set(MEASURING, 0);
        }
        return fluxes;
    }

    /** C for each facet. An element with several facets on walls needs that many times as much to be stable. */
    private double[] penalties(Sides sides) {
        int width = slab.nodesPerElement();
        List<List<Integer>> elements = IntStream.range(0, sides.count())
                .mapToObj(k -> Arrays.stream(sides.nodes, k * width, (k + 1) * width)
                        .sorted()
                        .boxed()
                        .toList())
                .toList();
        Map<List<Integer>, Integer> facets = new HashMap<>();
        elements.forEach(element -> facets.merge(element, 1, Integer::sum));
        return elements.stream()
                .mapToDouble(element -> STIFFNESS * facets.getOrDefault(element, 1))
                .toArray();
    }

    private boolean holdsTemperature(FlowBoundary boundary) {
        return boundary.holds(problem.spaceDimension() + 1);
    }

    /** On a space-time mesh with no given motion, the slope of a facet is all that is known of its velocity. */
    private void moveAlongNormal(Kind kind, int side) {
        int n = problem.spaceDimension();
        double[] normal = kind.sides.normal(side);
        double squared = Vectors.dot(normal, normal, n) + Double.MIN_NORMAL;
        for (int a = 0; a < slab.nodesPerElement(); a++) {
            for (int i = 0; i < n; i++) {
                kind.values[(side * slab.nodesPerElement() + a) * m + 1 + i] = -normal[n] * normal[i] / squared;
            }
        }
    }
}
