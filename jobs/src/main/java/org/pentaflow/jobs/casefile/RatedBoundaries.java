package org.pentaflow.jobs.casefile;

import java.util.List;
import org.pentaflow.core.boundary.Feed;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** Reads the keys that gas and liquid share for boundaries as a data sheet gives them. */
final class RatedBoundaries {
    private RatedBoundaries() {}

    /** Of an inflow. */
    static Feed feed(Setting table, FieldTable values, Range range) {
        Setting massFlow = table.get("mass_flow").required("the mass flow in kg/s");
        Formula formula = values.other(massFlow, range);
        if (formula.usesSpace()) {
            massFlow.report("is the flow through the whole boundary, so it may depend on t, but not on x, y or z");
        }
        table.keys().stream()
                .filter(List.of("p", "u")::contains)
                .forEach(key ->
                        table.get(key).report("this follows from the mass flow; remove it, or use type = \"open\""));
        return new Feed(
                formula,
                table.get("profile")
                        .choice(List.of("uniform", "developed"))
                        .filter("developed"::equals)
                        .isPresent());
    }

    /** Of an outlet. */
    static double resistance(Setting table) {
        return table.get("resistance").real(Range.NOT_NEGATIVE).orElse(0.0);
    }
}
