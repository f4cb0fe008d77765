package org.pentaflow.jobs.report;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.pentaflow.core.Places;
import org.pentaflow.io.text.NumberTable;

/** What the case has asked for, as the history's last row has it: a table for its surfaces, and one for its probes and bodies. */
final class EndTables {
    /** The leading quantities of each table, in the order in which they stand. */
    private static final List<List<String>> TABLES = List.of(
            List.of(
                    "drag_coefficient",
                    "lift_coefficient",
                    "moment_coefficient",
                    "mass_flow",
                    "heat_flow",
                    "force_x",
                    "force_y",
                    "force_z"),
            List.of(
                    "position",
                    "velocity",
                    "angle",
                    "angular_velocity",
                    "x",
                    "y",
                    "z",
                    "p",
                    "T",
                    "u",
                    "u_x",
                    "u_y",
                    "u_z"));

    private static final int MOST_ROWS = 24;

    private EndTables() {}

    static void addTo(Page page, NumberTable history, Units units) {
        if (history.rows().isEmpty()) {
            return;
        }
        Map<String, Number> last = history.rows().get(history.rows().size() - 1);
        List<String> owners = history.columns().stream()
                .filter(column -> column.contains("."))
                .map(column -> column.substring(0, column.lastIndexOf('.')))
                .distinct()
                .toList();
        for (String suffix : List.of("", "_mean")) {
            for (List<String> quantities : TABLES) {
                BiFunction<String, String, Double> value =
                        (owner, quantity) -> last.getOrDefault(owner + "." + quantity + suffix, Double.NaN)
                                .doubleValue();
                List<String> shown = quantities.stream()
                        .filter(quantity ->
                                owners.stream().anyMatch(owner -> Math.abs(value.apply(owner, quantity)) > 0))
                        .toList();
                if (!shown.isEmpty()) {
                    page.table(Stream.concat(
                                    Stream.of(Stream.concat(
                                                    Stream.of(suffix.isEmpty() ? "at the end" : "mean over time"),
                                                    shown.stream().map(units::label))
                                            .toList()),
                                    owners.stream()
                                            .filter(owner -> shown.stream()
                                                    .anyMatch(quantity -> !value.apply(owner, quantity)
                                                            .isNaN()))
                                            .limit(MOST_ROWS)
                                            .map(owner -> Stream.concat(
                                                            Stream.of(owner),
                                                            shown.stream()
                                                                    .map(quantity -> value.apply(owner, quantity))
                                                                    .map(number -> number.isNaN()
                                                                            ? ""
                                                                            : Places.rounded(number)))
                                                    .toList()))
                            .toList());
                }
            }
        }
    }
}
