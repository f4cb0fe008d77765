package org.pentaflow.jobs.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.io.text.Csv;
import org.pentaflow.jobs.picture.Chart;
import org.pentaflow.jobs.report.Page;
import org.pentaflow.solver.run.RunFolder;

/** A study's results as a CSV file, as text, as plots and as a report. */
public final class StudyTable {
    public static final String FILE = "study.csv";

    /** How the columns of errors start. They stand last in the file. */
    static final String ERROR = "error_";

    /** Later releases only add to the end, as scripts may count the columns. */
    private static final List<String> COLUMNS = List.of(
            "series",
            "method",
            "ranks",
            "slabs",
            "elements",
            "unknowns",
            "assembly_seconds",
            "solve_seconds",
            "total_seconds",
            "speed_up",
            "efficiency",
            "load_imbalance",
            "repeats",
            "oversubscribed",
            "busy",
            "setup_seconds",
            "output_seconds",
            "cpu_seconds",
            "spread",
            "newton_iterations",
            "linear_iterations",
            "processor",
            "versions",
            "errors_against");

    private static final String SWEEP = "Results of the sweep";
    private static final Set<String> TEXTS =
            Set.of("series", "method", "oversubscribed", "busy", "processor", "versions", "errors_against");

    private final List<Map<String, Object>> rows;

    private final Optional<SweepTable> sweep;

    StudyTable(List<Map<String, Object>> rows, Optional<SweepTable> sweep) {
        this.rows = rows;
        this.sweep = sweep;
    }

    /** The table that a study of any release has left in its folder. */
    public static StudyTable read(Path folder) {
        Path file = folder.resolve(FILE);
        List<List<String>> lines = Csv.parse(Folders.readText(file));
        List<Map<String, Object>> rows = new ArrayList<>();
        try {
            for (List<String> line : lines.subList(1, lines.size())) {
                Map<String, Object> row = new LinkedHashMap<>();
                IntStream.range(0, lines.get(0).size())
                        .forEach(k ->
                                row.put(lines.get(0).get(k), parsed(lines.get(0).get(k), line.get(k))));
                rows.add(row);
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException(
                    file + ":" + (rows.size() + 2)
                            + ": this row is damaged; write the table again with study --collect",
                    e);
        }
        return new StudyTable(rows, SweepTable.read(folder));
    }

    public static double median(double... values) {
        double[] sorted = DoubleStream.of(values).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    public String text() {
        return parts().entrySet().stream()
                        .map(part -> part.getKey() + "\n" + aligned(part.getValue()) + "\n")
                        .collect(Collectors.joining())
                + Stream.concat(cautions().stream(), notes().stream())
                        .map(note -> note + "\n")
                        .collect(Collectors.joining());
    }

    public void writeTo(Path folder) {
        Folders.create(folder);
        List<String> columns =
                Stream.concat(COLUMNS.stream(), errorColumns().stream()).toList();
        AtomicFile.writeText(
                folder.resolve(FILE),
                Csv.row(columns)
                        + rows.stream()
                                .map(row -> Csv.row(columns.stream()
                                        .map(column -> row.getOrDefault(column, ""))
                                        .toList()))
                                .collect(Collectors.joining()));
        sweep.ifPresentOrElse(
                table -> AtomicFile.writeText(folder.resolve(SweepTable.FILE), table.csv()),
                () -> Folders.delete(folder.resolve(SweepTable.FILE)));
        AtomicFile.writeText(folder.resolve("study.txt"), text());
        plots().forEach((name, svg) -> AtomicFile.writeText(folder.resolve(name), svg));
        sweep.ifPresent(table -> table.plots().forEach((name, svg) -> AtomicFile.writeText(folder.resolve(name), svg)));
        writeReport(folder);
    }

    public void writeReport(Path folder) {
        Page page = new Page(
                "Pentaflow study: " + folder.toAbsolutePath().normalize().getFileName());
        cautions().forEach(caution -> page.status(caution, false));
        notes().forEach(page::paragraph);
        parts().forEach((title, cells) -> {
            page.heading(title);
            page.table(cells);
            sweep.filter(table -> title.equals(SWEEP))
                    .ifPresent(table -> table.plots().values().forEach(page::figure));
        });
        if (!plots().isEmpty()) {
            page.heading("Plots");
        }
        plots().values().forEach(page::figure);
        page.write(new RunFolder(folder).report());
    }

    /** The table in parts that are narrow enough to read, by their titles. Each has its header first. */
    private Map<String, List<List<String>>> parts() {
        Map<String, List<List<String>>> parts = new LinkedHashMap<>();
        sweep.ifPresent(table -> parts.put(SWEEP, table.shown()));
        List<String> outcome =
                new ArrayList<>(List.of("method", "slabs", "elements", "unknowns", "total_seconds", "cpu_seconds"));
        outcome.addAll(errorColumns());
        parts.put(errorColumns().isEmpty() ? "Cost" : "Cost and error", cells(outcome));
        parts.put(
                "Where the time goes",
                cells(List.of(
                        "setup_seconds",
                        "assembly_seconds",
                        "solve_seconds",
                        "output_seconds",
                        "newton_iterations",
                        "linear_iterations")));
        parts.put(
                "Scaling",
                cells(List.of(
                        "speed_up", "efficiency", "load_imbalance", "repeats", "spread", "oversubscribed", "busy")));
        return parts;
    }

    private List<List<String>> cells(List<String> chosen) {
        List<String> columns =
                Stream.concat(Stream.of("series", "ranks"), chosen.stream()).toList();
        return Stream.concat(
                        Stream.of(columns.stream()
                                .map(name -> name.replace('_', ' '))
                                .toList()),
                        rows.stream()
                                .map(row -> columns.stream()
                                        .map(column -> shown(row, column))
                                        .toList()))
                .toList();
    }

    /** What the reader must know before trusting a time. */
    private List<String> cautions() {
        return Stream.of(
                        caution("busy", "The machine was too busy with other work to time "),
                        caution("oversubscribed", "There were more ranks than cores for "))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> caution(String column, String start) {
        return rows.stream()
                .filter(row -> shown(row, column).equals("yes"))
                .map(StudyTable::nameOf)
                .reduce((one, other) -> one + "; " + other)
                .map(names -> start + names + ".");
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(
                List.of(
                        "Times are medians over the finished repeats, and the spread is their range over that median. Speed-up and efficiency are against the fewest ranks of each series."));
        valuesOf("errors_against")
                .forEach(against -> notes.add("Errors are L2 norms at the end time, against " + against + "."));
        valuesOf("processor").forEach(processor -> notes.add("Processor: " + processor));
        valuesOf("versions").forEach(versions -> notes.add("Versions: " + versions));
        return notes;
    }

    /** SVG by file name. A curve of errors joins the runs that differ only in their slabs or their mesh. */
    private Map<String, String> plots() {
        Map<String, String> plots = new LinkedHashMap<>();
        for (String column : errorColumns()) {
            Chart chart = new Chart("total seconds", "L2 error of " + column.substring(ERROR.length()))
                    .logarithmic(true, true);
            grouped(row -> number(row, column) > 0, row -> StudyFile.familyOf(shown(row, "series")) + ranksOf(row))
                    .forEach((name, own) ->
                            chart.line(marked(name, own), numbers(own, "total_seconds"), numbers(own, column)));
            plots.put(column + ".svg", chart.svg());
        }
        boolean scales = sweep.isEmpty() || valuesOf("ranks").size() > 1;
        for (String column : scales ? List.of("total_seconds", "speed_up", "efficiency") : List.<String>of()) {
            Chart chart = new Chart("ranks", column.replace('_', ' ')).logarithmic(true, !column.equals("efficiency"));
            grouped(row -> true, row -> shown(row, "series"))
                    .forEach((name, own) -> chart.line(marked(name, own), numbers(own, "ranks"), numbers(own, column)));
            plots.put(column + ".svg", chart.svg());
        }
        return plots;
    }

    private Map<String, List<Map<String, Object>>> grouped(
            Predicate<Map<String, Object>> wanted, Function<Map<String, Object>, String> name) {
        return rows.stream()
                .filter(wanted)
                .collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()));
    }

    private List<String> errorColumns() {
        return rows.stream()
                .flatMap(row -> row.keySet().stream())
                .filter(column -> column.startsWith(ERROR))
                .distinct()
                .toList();
    }

    private List<String> valuesOf(String column) {
        return rows.stream()
                .map(row -> shown(row, column))
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
    }

    private static String marked(String name, List<Map<String, Object>> own) {
        return name
                + Stream.of("oversubscribed", "busy")
                        .filter(column ->
                                own.stream().anyMatch(row -> shown(row, column).equals("yes")))
                        .map(column -> " (" + column + ")")
                        .collect(Collectors.joining());
    }

    private static String nameOf(Map<String, Object> row) {
        return shown(row, "series") + ranksOf(row);
    }

    private static String ranksOf(Map<String, Object> row) {
        return " on " + shown(row, "ranks") + (number(row, "ranks") == 1 ? " rank" : " ranks");
    }

    /** A cell, rounded for reading. */
    private static String shown(Map<String, Object> row, String column) {
        Object cell = row.getOrDefault(column, "");
        if (cell instanceof Double value) {
            return value.isNaN() ? "" : String.format(Locale.ROOT, column.startsWith(ERROR) ? "%.3e" : "%.2f", value);
        }
        return cell.toString();
    }

    private static String aligned(List<List<String>> cells) {
        int[] widths = IntStream.range(0, cells.get(0).size())
                .map(k -> cells.stream()
                        .mapToInt(row -> row.get(k).length())
                        .max()
                        .orElseThrow())
                .toArray();
        return cells.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(k -> " ".repeat(widths[k] - row.get(k).length()) + row.get(k))
                        .collect(Collectors.joining("  ", "", "\n")))
                .collect(Collectors.joining());
    }

    private static Object parsed(String column, String text) {
        if (TEXTS.contains(column) || text.isEmpty()) {
            return text;
        }
        return text.matches("\\d+") ? (Object) Long.valueOf(text) : (Object) Double.valueOf(text);
    }

    private static double number(Map<String, Object> row, String column) {
        return row.get(column) instanceof Number value ? value.doubleValue() : Double.NaN;
    }

    private static double[] numbers(List<Map<String, Object>> own, String column) {
        return own.stream().mapToDouble(row -> number(row, column)).toArray();
    }
}
