package org.pentaflow.jobs.casefile;

import java.util.Optional;
import org.pentaflow.jobs.settings.Setting;

/** One {@code [boundary.NAME]}. Its condition is empty if its type has a mistake. */
record BoundaryTable<C>(String name, Setting table, Optional<C> condition, FieldTable values) {
    interface Reader<C> {
        BoundaryTable<C> read(String name, int order, Setting table, Axes axes);
    }

    boolean conflictsWith(BoundaryTable<C> other) {
        return condition.isPresent()
                && other.condition.isPresent()
                && !(condition.get().getClass().equals(other.condition.get().getClass())
                        && values.sameAs(other.values));
    }
}
