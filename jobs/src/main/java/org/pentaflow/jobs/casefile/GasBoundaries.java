package org.pentaflow.jobs.casefile;

import java.util.Optional;
import java.util.Set;
import org.pentaflow.core.flow.Open;
import org.pentaflow.core.fluid.FlowBoundary;
import org.pentaflow.core.fluid.Slip;
import org.pentaflow.core.fluid.Wall;
import org.pentaflow.jobs.settings.Setting;

/** Reads a boundary of compressible flow. */
final class GasBoundaries {
    private enum Type {
        OPEN,
        WALL,
        SLIP
    }

    private GasBoundaries() {}

    static BoundaryTable<FlowBoundary> read(String name, int order, Setting table, Axes axes) {
        Optional<Type> type = table.get("type").required("open, wall or slip").choice(Type.class);
        // An open boundary takes most keys, so a mistake in the type draws no further complaints.
        Type assumed = type.orElse(Type.OPEN);
        FieldTable values = new FieldTable(axes, assumed == Type.OPEN);
        FlowBoundary condition =
                switch (assumed) {
                    case OPEN ->
                        new Open(
                                name,
                                order,
                                values.pressure(table.get("p"))
                                        .vector(table.get("u"))
                                        .temperature(table.get("T"))
                                        .fields());
                    case WALL -> {
                        refuse(table, Set.of("p"), "a wall takes only u and T");
                        yield new Wall(
                                name,
                                order,
                                values.vector(table.get("u"))
                                        .temperature(table.get("T"))
                                        .fields());
                    }
                    case SLIP -> {
                        refuse(table, Set.of("p", "u"), "a slip boundary takes only T");
                        yield new Slip(
                                name, order, values.temperature(table.get("T")).fields());
                    }
                };
        return new BoundaryTable<>(name, table, type.map(known -> condition), values);
    }

    private static void refuse(Setting table, Set<String> keys, String reason) {
        table.keys().stream()
                .filter(keys::contains)
                .forEach(key -> table.get(key).report(reason + "; remove it, or use type = \"open\""));
    }
}
