package org.pentaflow.jobs.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** Reads lists that have one item per axis. With one axis the brackets may be left out. */
record Axes(int dimension) {
    /** For when there is no mesh, but other mistakes can still be found: any length passes. */
    static final Axes UNKNOWN = new Axes(0);

    boolean isKnown() {
        return dimension > 0;
    }

    /** Whether a present list has the right length; reports it if not. */
    boolean fits(Setting list) {
        int length = list.items().size();
        if (list.isPresent() && isKnown() && length != dimension) {
            String found = list.isList() ? "has " + length : "is a single value";
            String wanted = dimension == 1 ? "1 component" : dimension + " components in [ ]";
            list.report("needs " + wanted + " in " + dimension + "D, but " + found);
            return false;
        }
        return list.isPresent();
    }

    /** All the items, or nothing if the list is absent or has a mistake. */
    <T> Optional<List<T>> each(Setting list, Function<Setting, Optional<T>> reader) {
        List<T> values = new ArrayList<>();
        list.items().forEach(item -> reader.apply(item).ifPresent(values::add));
        return fits(list) && values.size() == list.items().size() ? Optional.of(values) : Optional.empty();
    }

    Optional<double[]> reals(Setting list, Range range) {
        return each(list, item -> item.real(range))
                .map(values -> values.stream().mapToDouble(Double::doubleValue).toArray());
    }
}
