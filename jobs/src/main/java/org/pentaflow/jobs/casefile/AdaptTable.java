package org.pentaflow.jobs.casefile;

import java.util.stream.Stream;
import org.pentaflow.core.Field;
import org.pentaflow.core.adapt.Bound;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.solver.setup.TimeSettings;

/** Reads the keys of {@code [adapt]} that serve a mesh of space. */
final class AdaptTable {
    /** Cells a thousand times smaller than the given ones; beyond that, the given mesh should be graded. */
    private static final int MOST_LEVELS = 10;

    private static final int USUAL_UNKNOWNS = 2_000_000;

    private AdaptTable() {}

    static Bound read(Setting adapt, TimeSettings time) {
        Setting levels = adapt.get("levels");
        Setting where = adapt.get("where");
        if (time.isWholeMesh()) {
            Stream.of(levels, where)
                    .filter(Setting::isPresent)
                    .forEach(
                            key -> key.report(
                                    "this refines a mesh of space; remove it, or set time.method to \"sst\", \"fst\" or \"steady\""));
            return Bound.NONE;
        }
        if (adapt.isPresent()) {
            levels.required("how often a cell's size may be halved");
        }
        return new Bound(
                levels.whole(0, MOST_LEVELS).orElse(0),
                where.formula(Range.FINITE).<Field>map(formula -> formula).orElse(Field.constant(1)),
                mostUnknowns(adapt, USUAL_UNKNOWNS));
    }

    /** It may be written as 2e6. */
    static long mostUnknowns(Setting adapt, int usual) {
        return adapt.get("max_unknowns")
                .real(Range.POSITIVE)
                .map(most -> (long) Math.min(most, Integer.MAX_VALUE))
                .orElse((long) usual);
    }
}
