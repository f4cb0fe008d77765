package org.pentaflow.core.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementGroup;
import org.pentaflow.core.supg.ElementKernel;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.SlabMatrix;
import org.pentaflow.core.turbulence.Turbulence;

/** The boundaries of a {@link Quantity} in one shape of slab: their terms, their values, and the heat that they pass. */
final class TransportSides {
    /** @param given the value at each of the sides' nodes */
    private record Patch(
            int label, Quantity.Condition condition, int[] numbers, int[] nodes, ElementGroup group, double[] given) {
        boolean hasTerm() {
            return condition.hold() != Quantity.Hold.FIXED
                    && (condition.hold() != Quantity.Hold.FREE
                            || condition.flux().isPresent());
        }
    }

    private final Slab slab;
    private final int width;
    private final Optional<Turbulence> turbulence;

    /** {@code [node][axis]}; empty for a mesh at rest. */
    private double[] meshVelocities = new double[0];

    private final List<Patch> patches = new ArrayList<>();
    /** For each owned node, its fixed value; NaN if it has none. */
    private final double[] fixed;

    TransportSides(Quantity quantity, Carrier carrier, Slab slab, SlabMatrix matrix, Kernels kernels) {
        this.slab = slab;
        width = slab.nodesPerElement();
        turbulence = carrier.turbulence();
        fixed = new double[slab.ownedNodes()];
        for (int label : IntStream.of(slab.sideLabels()).distinct().toArray()) {
            Quantity.Condition condition = quantity.boundary(label);
            int[] numbers = IntStream.range(0, slab.sideLabels().length)
                    .filter(side -> slab.sideLabels()[side] == label)
                    .toArray();
            int[] nodes = IntStream.of(numbers)
                    .flatMap(side -> Arrays.stream(slab.sides(), side * width, (side + 1) * width))
                    .toArray();
            double[] given = new double[condition.hold() == Quantity.Hold.FREE ? 0 : nodes.length];
            ElementKernel kernel =
                    new TransportSideKernel(quantity, label, carrier, slab.type(), slab.spaceDimension());
            patches.add(new Patch(
                    label,
                    condition,
                    numbers,
                    nodes,
                    new ElementGroup(slab, matrix, nodes, width, kernel, kernels).set(TransportInputs.GIVEN, given),
                    given));
        }
        patches.sort(Comparator.comparingInt(patch -> patch.condition.order()));
    }

    /** Evaluates the values for the slab that starts at this time, and returns their range on this rank. */
    DoubleSummaryStatistics startAt(double time) {
        int n = slab.spaceDimension();
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        Arrays.fill(fixed, Double.NaN);
        for (Patch patch : patches) {
            turbulence
                    .filter(model -> patch.condition.isWeak() && model.walls().containsKey(patch.label))
                    .ifPresent(model ->
                            patch.group.set(TransportInputs.WALL_VELOCITY, wallVelocities(model, patch, time)));
            for (int at = 0; at < patch.given.length; at++) {
                int node = patch.nodes[at];
                if (slab.isOnSide(at % width)) {
                    patch.given[at] =
                            patch.condition.value().at(slab.coordinates(), node * (n + 1), n, time + slab.time(node));
                    if (!Double.isFinite(patch.given[at])) {
                        throw new InputException("a boundary's value is not a number at " + slab.placeOf(node, time));
                    }
                    range.accept(patch.given[at]);
                    if (patch.condition.hold() == Quantity.Hold.FIXED
                            && slab.owns(node)
                            && !isFixed(slab.unknownOf()[node])) {
                        fixed[slab.unknownOf()[node]] = patch.given[at];
                    }
                }
            }
        }
        return range;
    }

    void meshMoved(double[] nodeVelocities) {
        meshVelocities = nodeVelocities;
    }

    private double[] wallVelocities(Turbulence model, Patch patch, double time) {
        int n = slab.spaceDimension();
        double[] velocities = new double[patch.nodes.length * n];
        for (int at = 0; at < patch.nodes.length; at++) {
            int node = patch.nodes[at];
            double[] point = Arrays.copyOfRange(slab.coordinates(), node * (n + 1), (node + 1) * (n + 1));
            point[n] += time;
            for (int i = 0; i < n && slab.isOnSide(at % width); i++) {
                velocities[at * n + i] = model.wallVelocity(
                        patch.label, i, point, meshVelocities.length == 0 ? 0 : meshVelocities[node * n + i]);
            }
        }
        return velocities;
    }

    boolean isFixed(int ownedNode) {
        return !Double.isNaN(fixed[ownedNode]);
    }

    void impose(double[] state) {
        for (int node = 0; node < fixed.length; node++) {
            state[node] = isFixed(node) ? fixed[node] : state[node];
        }
    }

    Stream<ElementGroup> terms() {
        return patches.stream().filter(Patch::hasTerm).map(Patch::group);
    }

    /** The nodes of the boundaries that give a flux, with the condition of each. */
    void forEachFluxNode(ObjIntConsumer<Quantity.Condition> action) {
        patches.stream()
                .filter(patch -> patch.condition.flux().isPresent())
                .forEach(patch -> IntStream.range(0, patch.nodes.length)
                        .filter(at -> slab.isOnSide(at % width))
                        .map(at -> patch.nodes[at])
                        .distinct()
                        .forEach(node -> action.accept(patch.condition, node)));
    }

    /**
     * This rank's part of what leaves by diffusion, by label. Where the value is fixed, that is the reaction, shared among the node's facets by their areas.
     *
     * @param raw the residual of this state, before any value is fixed
     */
    Map<Integer, Double> outflows(double[] state, double[] raw) {
        Map<Integer, Double> flows = new HashMap<>();
        Map<Integer, double[]> areas = new HashMap<>();
        double[] wholeAreas = new double[fixed.length];
        for (Patch patch : patches) {
            if (patch.condition.hold() == Quantity.Hold.FIXED) {
                double[] own = areasOf(patch);
                areas.put(patch.label, own);
                Vectors.add(wholeAreas, 1, own);
            } else if (patch.hasTerm() && patch.condition.hold() != Quantity.Hold.INFLOW) {
                double[] own = new double[fixed.length];
                patch.group.addResidual(state, own);
                flows.put(patch.label, DoubleStream.of(own).sum());
            }
        }
        areas.forEach((label, own) -> flows.put(
                label,
                IntStream.range(0, own.length)
                        .filter(node -> own[node] > 0)
                        .mapToDouble(node -> -raw[node] * own[node] / wholeAreas[node])
                        .sum()));
        return flows;
    }

    /** By owned node, up to a common factor. */
    private double[] areasOf(Patch patch) {
        int n = slab.spaceDimension();
        Simplex simplex = new Simplex(slab.type().simplexDimension(n));
        double[] areas = new double[fixed.length];
        for (int k = 0; k < patch.numbers.length; k++) {
            double area = Vectors.length(slab.sideNormal(patch.numbers[k], simplex), 0, n);
            for (int a = 0; a < width; a++) {
                int node = patch.nodes[k * width + a];
                if (slab.isOnSide(a) && slab.owns(node)) {
                    areas[slab.unknownOf()[node]] += area;
                }
            }
        }
        return areas;
    }
}
