package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.solver.setup.TimeRefinement;
import org.pentaflow.solver.setup.TimeSettings;

/** Reads {@code [time]}. */
final class TimeTable {
    private static final int MOST_INTERVALS = 1000;

    private TimeTable() {}

    static TimeSettings read(Setting time, TimeMethod usual) {
        Setting method = time.get("method");
        Setting end = time.get("end");
        Setting slabs = time.get("slabs");
        Optional<TimeMethod> chosen = method.isPresent() ? method.choice(TimeMethod.class) : Optional.of(usual);
        if (chosen.filter(known -> known == TimeMethod.STEADY || known == TimeMethod.UST)
                .isPresent()) {
            return new TimeSettings(chosen.orElseThrow(), 0, 1);
        }
        if (chosen.isPresent()) {
            end.required("the end time in seconds, or method = \"steady\"");
        }
        boolean isAutomatic = !slabs.isPresent() || slabs.is("auto");
        return new TimeSettings(
                chosen.orElse(usual),
                end.real(Range.POSITIVE).orElse(0.0),
                isAutomatic ? TimeSettings.FEWEST_AUTOMATIC : slabs.count().orElse(1),
                isAutomatic);
    }

    static TimeRefinement refinement(Setting time, TimeMethod method) {
        Setting refine = time.get("refine");
        double tolerance = time.get("refine_tolerance").real(Range.FRACTION).orElse(2e-3);
        int largest = time.get("refine_max").whole(1, MOST_INTERVALS).orElse(8);
        Stream.of("refine_tolerance", "refine_max")
                .forEach(key -> time.get(key).warnIfIdle(!refine.is("auto"), "time.refine is not \"auto\""));
        List<TimeRefinement.Region> regions = new ArrayList<>();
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
                where.ifPresent(condition -> regions.add(new TimeRefinement.Region(condition, factor.orElse(1))));
            }
        }
        return new TimeRefinement(
                regions,
                refine.is("auto"),
                tolerance,
                largest,
                time.get("cut")
                        .choice(TimeRefinement.Cutting.class)
                        .filter(cutting -> method == TimeMethod.SST)
                        .orElse(TimeRefinement.Cutting.SCATTERED));
    }
}
