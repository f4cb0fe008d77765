package org.pentaflow.core.heat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.algebra.SystemMatrix;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.quadrature.Quadrature;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.SlabModel;

/**
 * One slab of {@link ContinuousHeat}. Each equation is divided by the size of its row, and u by the run's scale.
 *
 * <pre>∫_Q c u_,t v + κ ∇u·∇v - f v  +  ∫_bottom c (u - u⁻) v  +  ∫_sides |n_x| (transfer u - supply) v  =  0</pre>
 */
final class HeatSlab implements SlabModel, NonlinearSystem {
    private final Ensemble ranks;
    private final HeatProblem problem;
    private final Slab slab;
    private final double scale;
    private final int n;
    private final int nodes;
    private final BlockMatrix matrix;

    /** The matrix and the right side in SI units, before any value is prescribed. */
    private final double[] entries;

    private final double[] right;
    private final double[] previous;
    private final double[] state;

    /** For each owned node, the condition that gives its u, if any. */
    private final @Nullable HeatBoundary[] fixedBy;

    /** What the facets of each side pass at each of their nodes: ∫ N |n_x|, and that times the transfer and the supply. */
    private final double[] areas;

    private final double[] transfers;
    private final double[] supplies;
    private double startTime;

    HeatSlab(Ensemble ranks, HeatProblem problem, Slab slab, double scale) {
        this.ranks = ranks;
        this.problem = problem;
        this.slab = slab;
        this.scale = scale;
        n = slab.spaceDimension();
        nodes = slab.nodesPerElement();
        matrix = new BlockMatrix(slab.graph(), 1);
        entries = new double[matrix.values().length];
        right = new double[slab.ownedNodes()];
        state = new double[slab.nodeCount()];
        previous = state.clone();
        fixedBy = new HeatBoundary[right.length];
        areas = new double[slab.sides().length];
        transfers = areas.clone();
        supplies = areas.clone();
    }

    @Override
    public NonlinearSystem system() {
        return this;
    }

    /** All that depends on the nodes' places is found by {@link #startAt}. */
    @Override
    public void meshMoved(double[] nodeVelocities) {}

    @Override
    public void startAt(double time, double[] before) {
        startTime = time;
        slab.spread(before, 1, previous);
        System.arraycopy(previous, 0, state, 0, state.length);
        Arrays.fill(entries, 0);
        Arrays.fill(right, 0);
        ranks.agreeing(() -> {
            addElements();
            addBottom();
            addSides();
        });
    }

    @Override
    public double[] solution() {
        return state;
    }

    @Override
    public void setSolution(double[] atNodes) {
        System.arraycopy(atNodes, 0, state, 0, state.length);
    }

    @Override
    public double[] stepTaken() {
        return IntStream.range(0, right.length)
                .mapToDouble(node -> (previous[node] - state[node]) / scale)
                .toArray();
    }

    /** Where u is given, what leaves is the reaction, shared among the node's facets by their areas. */
    @Override
    public Measured measure(double[] before, double[] after, double duration) {
        double[] fixedArea = new double[right.length];
        for (int at = 0; at < areas.length; at++) {
            if (areas[at] > 0 && conditionOf(at).value().isPresent()) {
                fixedArea[rowOf(slab.sides()[at])] += areas[at];
            }
        }
        Map<Integer, SurfaceLoad> loads = new HashMap<>();
        for (int at = 0; at < areas.length; at++) {
            if (areas[at] > 0) {
                int row = rowOf(slab.sides()[at]);
                double heat = conditionOf(at).value().isPresent()
                        ? -rawResidual(row) * areas[at] / fixedArea[row]
                        : transfers[at] * state[row] - supplies[at];
                loads.computeIfAbsent(slab.sideLabels()[at / nodes], label -> new SurfaceLoad())
                        .add(new double[n], new double[n], heat, 0);
            }
        }
        return new Measured(List.of(), loads, new double[0], 0);
    }

    @Override
    public double[] state() {
        return state;
    }

    @Override
    public SystemMatrix jacobian() {
        return matrix;
    }

    @Override
    public void assemble(double[] residual) {
        Arrays.setAll(residual, row -> fixedBy[row] != null ? 0 : rawResidual(row) / (scale * weightOf(row)));
    }

    @Override
    public void linearise(boolean quick) {
        BlockGraph graph = matrix.graph();
        for (int row = 0; row < right.length; row++) {
            double weight = weightOf(row);
            for (int entry = graph.rowStart()[row]; entry < graph.rowStart()[row + 1]; entry++) {
                matrix.values()[matrix.offset(entry)] = entries[matrix.offset(entry)] / weight;
            }
            if (fixedBy[row] != null) {
                matrix.setIdentityRow(row, 0);
            }
        }
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public String describe(int entry) {
        return "u at " + slab.placeOf(entry, startTime);
    }

    @Override
    public void advance(double[] from, double[] step, double fraction) {
        for (int row = 0; row < right.length; row++) {
            state[row] = from[row] - (fixedBy[row] != null ? 0 : fraction * scale * step[row]);
        }
    }

    private void addElements() {
        Quadrature rule = Quadrature.degreeTwo(n + 1);
        Simplex simplex = new Simplex(n + 1);
        int[] elements = slab.elements();
        for (int first = 0; first < elements.length; first += nodes) {
            simplex.load(slab.coordinates(), elements, first);
            double[] stored = new double[nodes]; // ∫ c N
            double conducting = 0;
            for (double[] shapes : rule.barycentric()) {
                double[] point = pointOf(elements, first, shapes);
                double weight = simplex.measure() / rule.size();
                conducting += weight * HeatForm.positive(point, "diffusivity", valueOf(problem.diffusivity(), point));
                Vectors.add(
                        stored,
                        weight * HeatForm.positive(point, "capacity", valueOf(problem.capacity(), point)),
                        shapes);
                for (int a = 0; a < nodes && problem.source().has(0); a++) {
                    addRight(
                            elements[first + a],
                            weight * shapes[a] * valueOf(problem.source().get(0), point));
                }
            }
            for (int k = 0; k < nodes * nodes; k++) {
                double product = 0;
                for (int i = 0; i < n; i++) {
                    product += simplex.gradient(k / nodes, i) * simplex.gradient(k % nodes, i);
                }
                add(
                        elements[first + k / nodes],
                        elements[first + k % nodes],
                        conducting * product + stored[k / nodes] * simplex.gradient(k % nodes, n));
            }
        }
    }

    private void addBottom() {
        Quadrature rule = Quadrature.degreeTwo(n);
        Simplex simplex = new Simplex(n);
        int[] cells = slab.bottom();
        for (int first = 0; first < cells.length; first += n + 1) {
            double measure =
                    simplex.load(slab.coordinates(), n + 1, cells, first).measure();
            for (double[] shapes : rule.barycentric()) {
                double weight = measure / rule.size() * valueOf(problem.capacity(), pointOf(cells, first, shapes));
                for (int a = 0; a <= n; a++) {
                    for (int b = 0; b <= n; b++) {
                        add(cells[first + a], cells[first + b], weight * shapes[a] * shapes[b]);
                        addRight(cells[first + a], weight * shapes[a] * shapes[b] * previous[cells[first + b]]);
                    }
                }
            }
        }
    }

    /** Fluxes are lumped at the nodes. */
    private void addSides() {
        Simplex simplex = new Simplex(n + 1);
        for (int side = 0; side < slab.sideLabels().length; side++) {
            double area = Vectors.length(slab.sideNormal(side, simplex), 0, n) / (n + 1);
            for (int at = side * nodes + 1; at < (side + 1) * nodes; at++) {
                int node = slab.sides()[at];
                if (slab.owns(node)) {
                    double[] point = pointOf(slab.sides(), at, new double[] {1});
                    HeatBoundary condition = conditionOf(at);
                    areas[at] = area;
                    transfers[at] = area * condition.transfer(field -> valueOf(field, point));
                    supplies[at] = area * condition.supply(field -> valueOf(field, point));
                    add(node, node, transfers[at]);
                    addRight(node, supplies[at]);
                    HeatBoundary earlier = fixedBy[rowOf(node)];
                    if (condition.value().isPresent() && (earlier == null || condition.order() < earlier.order())) {
                        fixedBy[rowOf(node)] = condition;
                        state[rowOf(node)] = valueOf(condition.value().get(), point);
                    }
                }
            }
        }
    }

    private double rawResidual(int row) {
        BlockGraph graph = matrix.graph();
        double sum = -right[row];
        for (int entry = graph.rowStart()[row]; entry < graph.rowStart()[row + 1]; entry++) {
            sum += entries[matrix.offset(entry)] * state[graph.columns()[entry]];
        }
        return sum;
    }

    /** The sum of a row's magnitudes: its diagonal alone may be small, as the time derivative adds little to that. */
    private double weightOf(int row) {
        BlockGraph graph = matrix.graph();
        double sum = 0;
        for (int entry = graph.rowStart()[row]; entry < graph.rowStart()[row + 1]; entry++) {
            sum += Math.abs(entries[matrix.offset(entry)]);
        }
        return sum;
    }

    private void add(int node, int other, double value) {
        if (slab.owns(node)) {
            entries[matrix.offset(rowOf(node), rowOf(other))] += value;
        }
    }

    private void addRight(int node, double value) {
        if (slab.owns(node)) {
            right[rowOf(node)] += value;
        }
    }

    private int rowOf(int node) {
        return slab.unknownOf()[node];
    }

    private HeatBoundary conditionOf(int atSide) {
        return problem.boundary(slab.sideLabels()[atSide / nodes]);
    }

    private double[] pointOf(int[] simplices, int first, double[] shapes) {
        double[] point = new double[n + 1];
        point[n] = startTime;
        for (int k = 0; k < shapes.length * (n + 1); k++) {
            point[k % (n + 1)] +=
                    shapes[k / (n + 1)] * slab.coordinates()[simplices[first + k / (n + 1)] * (n + 1) + k % (n + 1)];
        }
        return point;
    }

    private double valueOf(Field field, double[] point) {
        return field.at(point, 0, n, point[n]);
    }
}
