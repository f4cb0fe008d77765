package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/**
 * {@code time.refine}: into how many intervals each vertex divides a slab.
 *
 * @param tolerance for "auto": the error of linear interpolation in time, as a share of the solution's range
 */
public record TimeRefinement(List<Region> regions, boolean isAutomatic, double tolerance, int largestFactor) {
    private static final int MOST_INTERVALS = 1000;

    public record Region(Formula where, int factor) {}

    static TimeRefinement read(Setting time, TimeMethod method) {
        Setting refine = time.get("refine");
        double tolerance = time.get("refine_tolerance").real(Range.FRACTION).orElse(2e-3);
        int largest = time.get("refine_max").whole(1, MOST_INTERVALS).orElse(8);
        List<Region> regions = new ArrayList<>();
        if (!refine.items().isEmpty() && method != TimeMethod.SST) {
            refine.report("only method = \"sst\" can refine in time; remove it, or set it to []");
        } else if (refine.toToml().startsWith("\"")) {
            refine.choice(List.of("auto"));
        } else {
            for (Setting item : refine.items()) {
                Optional<Formula> where = item.get("where")
                        .required("a condition, as in \"x > 1\"")
                        .formula(Range.FINITE);
                Optional<Integer> factor =
                        item.get("factor").required("the number of intervals").whole(1, MOST_INTERVALS);
                where.ifPresent(condition -> regions.add(new Region(condition, factor.orElse(1))));
            }
        }
        return new TimeRefinement(regions, refine.is("auto"), tolerance, largest);
    }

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
