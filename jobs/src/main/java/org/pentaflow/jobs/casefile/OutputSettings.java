package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.List;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/**
 * {@code [output]}.
 *
 * @param every slabs between results
 * @param probes points, in metres
 */
public record OutputSettings(int every, List<double[]> probes) {
    private static final double USUAL_RESULTS = 20;

    static OutputSettings read(Setting output, int slabs, Axes axes, CaseChecks checks) {
        int every = output.get("every").count().orElse((int) Math.max(1, Math.round(slabs / USUAL_RESULTS)));
        Setting list = output.get("probes");
        List<double[]> probes = new ArrayList<>();
        if (axes.dimension() > 1
                && !list.items().isEmpty()
                && list.items().stream().noneMatch(Setting::isList)) {
            list.report("expected a list of points, each in its own [ ], as in [[3.0, 0.5]]");
            return new OutputSettings(every, List.of());
        }
        for (Setting probe : list.items()) {
            axes.reals(probe, Range.FINITE).ifPresent(point -> {
                probes.add(point);
                checks.probe(probe, point);
            });
        }
        return new OutputSettings(every, List.copyOf(probes));
    }
}
