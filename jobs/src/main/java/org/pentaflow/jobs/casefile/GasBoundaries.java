package org.pentaflow.jobs.casefile;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Slip;
import org.pentaflow.core.boundary.Wall;
import org.pentaflow.core.boundary.WallHeat;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.gas.Open;
import org.pentaflow.core.gas.exterior.Farfield;
import org.pentaflow.core.gas.exterior.Inflow;
import org.pentaflow.core.gas.exterior.Outlet;
import org.pentaflow.core.gas.exterior.Reservoir;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;

/** Reads a boundary of compressible flow. */
final class GasBoundaries {
    private enum Type {
        OPEN,
        WALL,
        SLIP,
        FARFIELD,
        RESERVOIR,
        OUTLET,
        INFLOW,
        PERIODIC
    }

    private GasBoundaries() {}

    static BoundaryTable<FlowBoundary> read(String name, int order, Setting table, Axes axes) {
        Optional<Type> type = table.get("type")
                .required("wall, slip, farfield, reservoir, inflow, outlet, open or periodic")
                .choice(Type.class);
        // An open boundary takes most keys, so a mistake in the type draws no further complaints.
        Type assumed = type.orElse(Type.OPEN);
        FieldTable values = new FieldTable(axes, assumed == Type.OPEN);
        FlowBoundary condition =
                switch (assumed) {
                    case OPEN, PERIODIC ->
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
                                        .fields(),
                                heat(table, values));
                    }
                    case SLIP -> {
                        refuse(table, Set.of("p", "u"), "a slip boundary takes only T");
                        yield new Slip(
                                name, order, values.temperature(table.get("T")).fields(), heat(table, values));
                    }
                    case FARFIELD ->
                        new Farfield(
                                name,
                                order,
                                values.pressure(table.get("p").required("the pressure outside in Pa"))
                                        .vector(table.get("u"))
                                        .temperature(table.get("T").required("the temperature outside in K"))
                                        .restByDefault()
                                        .fields());
                    case RESERVOIR -> {
                        refuse(table, Set.of("u"), "the speed from a reservoir follows from the flow");
                        yield new Reservoir(
                                name,
                                order,
                                values.pressure(table.get("p").required("the total pressure in Pa"))
                                        .vector(table.get("direction"))
                                        .temperature(table.get("T").required("the total temperature in K"))
                                        .fields());
                    }
                    case OUTLET -> {
                        refuse(table, Set.of("u"), "an outlet takes only p, T and resistance");
                        yield new Outlet(
                                name,
                                order,
                                values.pressure(table.get("p").required("the pressure in Pa"))
                                        .temperature(table.get("T"))
                                        .fields(),
                                RatedBoundaries.resistance(table));
                    }
                    case INFLOW ->
                        new Inflow(
                                name,
                                order,
                                values.temperature(table.get("T").required("the temperature in K"))
                                        .fields(),
                                Optional.of(RatedBoundaries.feed(table, values, Range.NOT_NEGATIVE)));
                };
        return new BoundaryTable<>(name, table, type.map(known -> condition), values);
    }

    private static Optional<WallHeat> heat(Setting table, FieldTable values) {
        return WallFluxes.read(table, "T", values, List.of("T"), Expression::of).map(WallHeat::new);
    }

    private static void refuse(Setting table, Set<String> keys, String reason) {
        table.keys().stream()
                .filter(keys::contains)
                .forEach(key -> table.get(key).report(reason + "; remove it, or use type = \"open\""));
    }
}
