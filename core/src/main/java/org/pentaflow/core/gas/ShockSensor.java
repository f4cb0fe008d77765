package org.pentaflow.core.gas;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalInt;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Simplex;

/** Finds cells that hold a shock which viscosity does not resolve. */
public final class ShockSensor {
    /** The factor by which p rises across one cell of a shock that spoils a solution, and of one that is worth capturing. */
    public static final double STRONG = 1.15;

    public static final double WEAK = 1.08;

    /** In a wave Δp is ρ c Δu or more; toward a stagnation point it is only ρ u Δu. */
    private static final double LEAST_IMPEDANCE = 0.7;
    /** Of the jump, |Δu| h / ν. Below it viscosity spreads a shock over cells, and converts its kinetic energy. */
    private static final double LEAST_REYNOLDS = 50;

    /** The least share of the Δu with which a shock of that Δp goes. */
    private static final double LEAST_SLOWING = 0.4;

    private final int n;
    private final Gas gas;
    private final double leastRatio;

    public ShockSensor(int spaceDimension, Gas gas, double leastRatio) {
        n = spaceDimension;
        this.gas = gas;
        this.leastRatio = leastRatio;
    }

    /**
     * The vertex of the highest pressure in the strongest such cell, if any.
     *
     * @param points {@code stride} coordinates for each vertex
     * @param dimension that of the cells, which lie in space or in space and time
     * @param state {@code [vertex][component]}
     */
    public OptionalInt find(double[] points, int stride, int[] cells, int dimension, double[] state) {
        int m = n + 2;
        Simplex simplex = new Simplex(dimension);
        double strongest = leastRatio;
        OptionalInt found = OptionalInt.empty();
        for (int first = 0; first < cells.length; first += dimension + 1) {
            int low = cells[first];
            int high = low;
            for (int a = 1; a <= dimension; a++) {
                int vertex = cells[first + a];
                low = state[vertex * m] < state[low * m] ? vertex : low;
                high = state[vertex * m] > state[high * m] ? vertex : high;
            }
            if (state[high * m] > strongest * state[low * m]
                    && isShock(
                            simplex.load(points, stride, cells, first),
                            Arrays.copyOfRange(cells, first, first + dimension + 1),
                            state,
                            low,
                            high)) {
                strongest = state[high * m] / state[low * m];
                found = OptionalInt.of(high);
            }
        }
        return found;
    }

    private boolean isShock(Simplex simplex, int[] corners, double[] state, int low, int high) {
        int m = n + 2;
        double[] slope = new double[n];
        double compression = 0;
        for (int a = 0; a < corners.length; a++) {
            for (int i = 0; i < n; i++) {
                slope[i] += simplex.gradient(a, i) * state[corners[a] * m];
                compression -= simplex.gradient(a, i) * state[corners[a] * m + 1 + i];
            }
        }
        // In a cell of space and time, only the rise in space counts.
        DoubleSummaryStatistics depths = new DoubleSummaryStatistics();
        for (int a = 0; a < corners.length; a++) {
            double depth = 0;
            for (int i = 0; i < n; i++) {
                depth += slope[i] * simplex.coordinate(a, i);
            }
            depths.accept(depth);
        }
        double rise = depths.getMax() - depths.getMin();
        double width = rise / Vectors.length(slope, 0, n);
        double slowing = compression * width;
        double temperature = state[high * m + n + 1];
        double density = gas.density(state[high * m], temperature);
        double acoustic =
                rise / (gas.density(state[low * m], state[low * m + n + 1]) * gas.soundSpeed(state[low * m + n + 1]));
        // Round a corner the gas turns with little compression, and at a contact p does not rise.
        return rise > (leastRatio - 1) * state[low * m]
                && slowing
                        > LEAST_SLOWING
                                * acoustic
                                / Math.sqrt(1 + (gas.gamma() + 1) / (2 * gas.gamma()) * rise / state[low * m])
                && LEAST_IMPEDANCE * slowing < acoustic
                && density * slowing * width > LEAST_REYNOLDS * gas.viscosity().at(temperature);
    }
}
