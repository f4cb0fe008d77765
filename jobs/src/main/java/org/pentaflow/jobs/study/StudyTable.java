package org.pentaflow.jobs.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.io.text.Csv;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;
import org.pentaflow.jobs.report.Page;
import org.pentaflow.solver.run.RunFolder;

/** The medians of a study's timings. Speed-up and efficiency are against the fewest ranks of each series. */
public final class StudyTable {
    public static final List<String> COLUMNS = List.of(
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
            "oversubscribed");

    public static final String FILE = "study.csv";

    private final List<List<Object>> rows = new ArrayList<>();

    StudyTable(Map<StudyFile.Entry, List<Result>> results, boolean weak) {
        results.forEach((entry, runs) -> {
            Map.Entry<StudyFile.Entry, List<Result>> base = results.entrySet().stream()
                    .filter(other -> other.getKey().series().equals(entry.series()))
                    .min(Comparator.comparingInt(other -> other.getKey().ranks()))
                    .orElseThrow();
            double faster = median(base.getValue(), "seconds.total") / median(runs, "seconds.total");
            double wider = (double) entry.ranks() / base.getKey().ranks();
            Result first = runs.get(0);
            rows.add(List.of(
                    entry.series(),
                    first.text("method"),
                    entry.ranks(),
                    (long) first.number("slabs_done"),
                    (long) first.number("cells"),
                    (long) first.number("unknowns"),
                    median(runs, "seconds.assembly"),
                    median(runs, "seconds.solve"),
                    median(runs, "seconds.total"),
                    weak ? faster * wider : faster,
                    weak ? faster : faster / wider,
                    first.number("load.imbalance"),
                    runs.size(),
                    runs.stream()
                                    .anyMatch(run ->
                                            run.text("load.oversubscribed").equals("true"))
                            ? "yes"
                            : "no"));
        });
    }

    /** The table that a study has left in its folder. */
    public static StudyTable read(Path folder) {
        StudyTable table = new StudyTable(Map.of(), false);
        Path file = folder.resolve(FILE);
        List<List<String>> lines = Csv.parse(Folders.readText(file));
        try {
            lines.stream()
                    .skip(1)
                    .forEach(line -> table.rows.add(IntStream.range(0, COLUMNS.size())
                            .mapToObj(k -> cell(k, line.get(k)))
                            .toList()));
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw new InputException(
                    file + ":" + (table.rows.size() + 2)
                            + ": this row is damaged; write the table again with study --collect",
                    e);
        }
        return table;
    }

    public static double median(double... values) {
        double[] sorted = DoubleStream.of(values).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    /** The header, then the rows, rounded for reading. */
    public List<List<String>> cells() {
        return Stream.concat(
                        Stream.of(COLUMNS.stream()
                                .map(name -> name.replace('_', ' '))
                                .toList()),
                        rows.stream()
                                .map(row -> row.stream()
                                        .map(cell -> cell instanceof Double value
                                                ? String.format(Locale.ROOT, "%.2f", value)
                                                : cell.toString())
                                        .toList()))
                .toList();
    }

    public String text() {
        List<List<String>> cells = cells();
        int[] widths = IntStream.range(0, COLUMNS.size())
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

    /** SVG by file name. */
    public Map<String, String> plots() {
        Map<String, String> plots = new LinkedHashMap<>();
        for (String column : List.of("total_seconds", "speed_up", "efficiency")) {
            Chart chart = new Chart("ranks", column.replace('_', ' ')).logarithmic(true, !column.equals("efficiency"));
            rows.stream()
                    .collect(Collectors.groupingBy(row -> row.get(0), LinkedHashMap::new, Collectors.toList()))
                    .forEach((series, own) -> chart.line(
                            series
                                    + (own.stream()
                                                    .anyMatch(row -> row.get(row.size() - 1)
                                                            .equals("yes"))
                                            ? " (oversubscribed)"
                                            : ""),
                            numbers(own, "ranks"),
                            numbers(own, column)));
            plots.put(column + ".svg", chart.svg());
        }
        return plots;
    }

    public void writeTo(Path folder) {
        Folders.create(folder);
        AtomicFile.writeText(
                folder.resolve(FILE),
                Csv.row(COLUMNS) + rows.stream().map(Csv::row).collect(Collectors.joining()));
        AtomicFile.writeText(folder.resolve("study.txt"), text());
        plots().forEach((name, svg) -> AtomicFile.writeText(folder.resolve(name), svg));
        writeReport(folder);
    }

    public void writeReport(Path folder) {
        Page page = new Page(
                "Pentaflow study: " + folder.toAbsolutePath().normalize().getFileName());
        page.paragraph(
                "Medians over the repeats that have finished. Speed-up and efficiency are against the fewest ranks of each series. Each run's folder has a report of its own.");
        page.table(cells());
        plots().values().forEach(page::figure);
        page.write(new RunFolder(folder).report());
    }

    private static Object cell(int column, String text) {
        if (column < COLUMNS.indexOf("ranks") || column == COLUMNS.size() - 1) {
            return text;
        }
        return text.matches("\\d+") ? (Object) Long.valueOf(text) : (Object) Double.valueOf(text);
    }

    private static double[] numbers(List<List<Object>> rows, String column) {
        return rows.stream()
                .mapToDouble(row -> ((Number) row.get(COLUMNS.indexOf(column))).doubleValue())
                .toArray();
    }

    private static double median(List<Result> runs, String key) {
        return median(runs.stream().mapToDouble(run -> run.number(key)).toArray());
    }
}
