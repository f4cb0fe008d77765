package org.pentaflow.jobs.casefile;

import java.util.Optional;
import java.util.Set;
import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.jobs.settings.Setting;

/** One {@code [boundary.NAME]}. Its type is empty if that has a mistake. */
record BoundaryTable(String name, int order, Setting table, Optional<? extends Enum<?>> type, FieldTable values) {
    interface Reader {
        BoundaryTable read(String name, int order, Setting table, Axes axes);
    }

    static BoundaryTable ofGas(String name, int order, Setting table, Axes axes) {
        Optional<FlowBoundary.Type> type =
                table.get("type").required("open, wall or slip").choice(FlowBoundary.Type.class);
        // An open boundary takes every key, so a mistake in the type draws no further complaints.
        FlowBoundary.Type assumed = type.orElse(FlowBoundary.Type.OPEN);
        FieldTable values = new FieldTable(axes, assumed == FlowBoundary.Type.OPEN);
        switch (assumed) {
            case OPEN -> values.pressure(table.get("p")).vector(table.get("u"));
            case WALL -> {
                refuse(table, Set.of("p"), "a wall takes only u and T");
                values.vector(table.get("u"));
            }
            case SLIP -> refuse(table, Set.of("p", "u"), "a slip boundary takes only T");
        }
        return new BoundaryTable(name, order, table, type, values.temperature(table.get("T")));
    }

    private static void refuse(Setting table, Set<String> keys, String reason) {
        table.keys().stream()
                .filter(keys::contains)
                .forEach(key -> table.get(key).report(reason + "; remove it, or use type = \"open\""));
    }

    boolean conflictsWith(BoundaryTable other) {
        return type.isPresent() && other.type.isPresent() && !(type.equals(other.type) && values.sameAs(other.values));
    }

    Optional<FlowBoundary> condition() {
        return type.map(known -> new FlowBoundary(name, order, (FlowBoundary.Type) known, values.fields()));
    }
}
