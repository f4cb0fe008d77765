package org.pentaflow.core.flow.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.core.slab.Slab;

/**
 * What is prescribed at one owned node. Where boundaries meet, each value comes from the first that gives it: walls
 * before open boundaries before slip, and otherwise in the order of the case file.
 */
final class BoundaryNode {
    private static final List<FlowBoundary.Type> PRECEDENCE =
            List.of(FlowBoundary.Type.WALL, FlowBoundary.Type.OPEN, FlowBoundary.Type.SLIP);

    private final int node;
    private final int n;
    private final List<FlowBoundary> boundaries = new ArrayList<>(1);
    private final VelocityConstraint velocity;
    private List<double[]> slipNormals = List.of();
    /** The unit normal of the facets on which p is prescribed. */
    private final double[] openNormal;
    /** The space-time normals of each wall, where those are all that is known of its motion. */
    private final Map<FlowBoundary, List<double[]>> wallNormals = new HashMap<>(0);
    /** NaN where free. */
    private double pressure;

    private double temperature;

    BoundaryNode(int node, int spaceDimension) {
        this.node = node;
        n = spaceDimension;
        velocity = new VelocityConstraint(n);
        openNormal = new double[n];
    }

    void add(FlowBoundary boundary) {
        if (!boundaries.contains(boundary)) {
            boundaries.add(boundary);
            boundaries.sort(Comparator.<FlowBoundary>comparingInt(each -> PRECEDENCE.indexOf(each.type()))
                    .thenComparingInt(FlowBoundary::order));
        }
    }

    void setSlipFacets(List<double[]> facets) {
        slipNormals = VelocityConstraint.smoothNormals(facets, n);
    }

    void setPressureFacets(List<double[]> facets) {
        Arrays.fill(openNormal, 0);
        facets.forEach(facet -> Arrays.setAll(openNormal, i -> openNormal[i] + facet[i]));
        double length =
                Math.sqrt(Arrays.stream(openNormal).map(entry -> entry * entry).sum());
        Arrays.setAll(openNormal, i -> length > 0 ? openNormal[i] / length : 0);
    }

    void setWallFacets(FlowBoundary wall, List<double[]> facets) {
        wallNormals.put(wall, VelocityConstraint.smoothNormals(facets, n));
    }

    /**
     * Evaluates the prescribed values for the slab that starts at this time.
     *
     * @param meshVelocity by node; empty if unknown or zero
     */
    void startAt(Slab slab, double start, double[] meshVelocity) {
        pressure = Double.NaN;
        temperature = Double.NaN;
        velocity.clear();
        for (FlowBoundary boundary : boundaries) {
            if (Double.isNaN(pressure) && boundary.values().has(0)) {
                pressure = value(boundary, 0, slab, start);
            }
            if (Double.isNaN(temperature) && boundary.values().has(n + 1)) {
                temperature = value(boundary, n + 1, slab, start);
            }
            for (int i = 0; i < n; i++) {
                if (boundary.values().has(1 + i)) {
                    velocity.prescribeComponent(i, value(boundary, 1 + i, slab, start));
                }
            }
            if (boundary.type() == FlowBoundary.Type.WALL) {
                for (int i = 0; i < n && meshVelocity.length > 0; i++) {
                    velocity.prescribeComponent(i, meshVelocity[node * n + i]);
                }
                wallNormals.getOrDefault(boundary, List.of()).forEach(velocity::followSurface);
                velocity.fixTheRest();
            }
        }
        slipNormals.forEach(velocity::followSurface);
    }

    void impose(double[] state) {
        int at = node * (n + 2);
        if (!Double.isNaN(pressure)) {
            state[at] = pressure;
        }
        velocity.impose(state, at + 1);
        if (!Double.isNaN(temperature)) {
            state[at + n + 1] = temperature;
        }
    }

    /** Where p is prescribed, makes the scaled equations those that are to remain. */
    void combineEquations(PressureBoundary open, double[] state, double[] residual, @Nullable BlockMatrix matrix) {
        if (Double.isNaN(pressure)) {
            return;
        }
        open.load(state, node, !Double.isNaN(temperature), openNormal);
        if (matrix != null) {
            for (int column = 0; column < columnCount(matrix); column++) {
                open.combine(matrix.values(), columnStart(matrix, column));
            }
            open.lineariseShares(residual, node * (n + 2), matrix.values(), matrix.offset(node, node));
        }
        open.combine(residual, node * (n + 2));
    }

    void constrainResidual(double[] residual) {
        dropPrescribed(residual, node * (n + 2));
    }

    /** Replaces the equations of the prescribed directions by rows of the identity. */
    void constrainMatrix(BlockMatrix matrix) {
        int m = n + 2;
        double[] values = matrix.values();
        for (int column = 0; column < columnCount(matrix); column++) {
            dropPrescribed(values, columnStart(matrix, column));
        }
        int diagonal = matrix.offset(node, node);
        values[diagonal] += Double.isNaN(pressure) ? 0 : 1;
        values[diagonal + m * m - 1] += Double.isNaN(temperature) ? 0 : 1;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                values[diagonal + (1 + j) * m + 1 + i] += velocity.fixed(i, j);
            }
        }
    }

    void constrainColumn(PressureBoundary open, double[] state, double[] column) {
        if (!Double.isNaN(pressure)) {
            open.load(state, node, !Double.isNaN(temperature), openNormal);
            open.combine(column, 0);
        }
        dropPrescribed(column, 0);
    }

    /** Zeroes the prescribed part of the n + 2 values that start at {@code at}. */
    private void dropPrescribed(double[] values, int at) {
        if (!Double.isNaN(pressure)) {
            values[at] = 0;
        }
        velocity.project(values, at + 1);
        if (!Double.isNaN(temperature)) {
            values[at + n + 1] = 0;
        }
    }

    /** The columns of all blocks in this node's row. */
    private int columnCount(BlockMatrix matrix) {
        int[] rowStart = matrix.graph().rowStart();
        return (rowStart[node + 1] - rowStart[node]) * (n + 2);
    }

    private int columnStart(BlockMatrix matrix, int column) {
        return matrix.offset(matrix.graph().rowStart()[node] + column / (n + 2)) + column % (n + 2) * (n + 2);
    }

    private double value(FlowBoundary boundary, int component, Slab slab, double start) {
        double time = start + slab.time(node);
        double value = boundary.values().get(component).at(slab.coordinates(), node * (n + 1), n, time);
        boolean isVelocity = component > 0 && component <= n;
        if (!Double.isFinite(value) || (value <= 0 && !isVelocity)) {
            throw new InputException("boundary." + boundary.name() + ": " + FlowSystem.variable(component, n) + " is "
                    + Places.number(value) + " at " + Places.describe(slab.coordinates(), node * (n + 1), n, time)
                    + ", but must be " + (isVelocity ? "finite" : "positive"));
        }
        return value;
    }
}
