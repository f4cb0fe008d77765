package org.pentaflow.solver.setup;

import java.util.Arrays;
import java.util.List;
import org.pentaflow.core.Field;

/**
 * {@code time.refine}: into how many intervals each vertex divides a slab.
 *
 * @param tolerance for "auto": the error of linear interpolation in time, as a share of the solution's range
 * @param cutting the order in which SST cuts its prisms
 */
public record TimeRefinement(
        List<Region> regions, boolean isAutomatic, double tolerance, int largestFactor, Cutting cutting) {

    /** {@code time.cut}. */
    public enum Cutting {
        SCATTERED,
        FLOW,
        NUMBERS
    }

    public record Region(Field where, int factor) {}

    public boolean isOn() {
        return isAutomatic || !regions.isEmpty();
    }

    /** At each point, the largest factor among the regions that hold it. */
    public int[] factorsAt(double[] points, int dimension, double time) {
        int[] factors = new int[points.length / dimension];
        Arrays.fill(factors, 1);
        for (Region region : regions) {
            for (int k = 0; k < factors.length; k++) {
                if (region.where().at(points, k * dimension, dimension, time) != 0) {
                    factors[k] = Math.max(factors[k], region.factor());
                }
            }
        }
        return factors;
    }
}
