package org.pentaflow.core.flow.assembly;

import java.util.ArrayList;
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
    /** The space-time normals of each wall, where those are all that is known of its motion. */
    private final Map<FlowBoundary, List<double[]>> wallNormals = new HashMap<>(0);
    /** NaN where free. */
    private double pressure;

    private double temperature;

    BoundaryNode(int node, int spaceDimension) {
        this.node = node;
        n = spaceDimension;
        velocity = new VelocityConstraint(n);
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

    /**
     * Where p is prescribed and T is not, the mass equation is about to be dropped. But ρe = p / (γ - 1), so the energy
     * equation alone holds no T_,t. Taking away c_p T times the mass equation turns it into ρ c_p DT/Dt - Dp/Dt.
     * In scaled equations that factor is T over its reference.
     */
    void keepTemperatureEquation(double[] state, double reference, double[] residual, @Nullable BlockMatrix matrix) {
        if (Double.isNaN(pressure) || !Double.isNaN(temperature)) {
            return;
        }
        int m = n + 2;
        double factor = state[node * m + n + 1] / reference;
        residual[node * m + n + 1] -= factor * residual[node * m];
        if (matrix != null) {
            double[] values = matrix.values();
            for (int column = 0; column < columnCount(matrix); column++) {
                int at = columnStart(matrix, column);
                values[at + n + 1] -= factor * values[at];
            }
            values[matrix.offset(node, node) + m * m - 1] -= residual[node * m];
        }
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

    void constrainColumn(double relativeTemperature, double[] column) {
        if (!Double.isNaN(pressure)) {
            column[n + 1] -= relativeTemperature * column[0];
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
