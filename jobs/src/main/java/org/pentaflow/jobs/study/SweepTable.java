package org.pentaflow.jobs.study;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.io.Folders;
import org.pentaflow.io.text.Csv;
import org.pentaflow.io.text.NumberTable;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;
import org.pentaflow.solver.run.RunFolder;

/**
 * What the runs of a sweep have ended with: the last row of each history, for its surfaces, probes and bodies.
 *
 * @param cells the header first. The columns are the series, the swept keys, the ranks, and the results.
 */
record SweepTable(List<List<String>> cells) {
    static final String FILE = "sweep.csv";
    private static final String RANKS = "ranks";
    private static final int MOST_SHOWN = 12;

    static SweepTable of(Sweep sweep, Map<StudyFile.Entry, List<Result>> results) {
        Map<StudyFile.Entry, Map<String, Number>> ends = new LinkedHashMap<>();
        Set<String> columns = new LinkedHashSet<>();
        results.forEach((entry, runs) -> {
            NumberTable history = NumberTable.read(new RunFolder(runs.get(0).folder()).history());
            history.columns().stream().filter(column -> column.contains(".")).forEach(columns::add);
            ends.put(
                    entry,
                    history.rows().isEmpty()
                            ? Map.of()
                            : history.rows().get(history.rows().size() - 1));
        });
        List<List<String>> cells = new ArrayList<>();
        cells.add(Stream.of(List.of("series"), sweep.keys(), List.of(RANKS), columns)
                .flatMap(Collection::stream)
                .toList());
        ends.forEach((entry, end) -> cells.add(Stream.of(
                        Stream.of(entry.unswept().orElseThrow().series()),
                        sweep.valuesAt(entry.point()).stream().map(value -> value.replaceFirst("^\"(.*)\"$", "$1")),
                        Stream.of(Integer.toString(entry.ranks())),
                        columns.stream()
                                .map(column -> end.getOrDefault(column, Double.NaN)
                                        .toString()
                                        .replace("NaN", "")))
                .flatMap(part -> part)
                .toList()));
        return new SweepTable(cells);
    }

    static Optional<SweepTable> read(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        List<List<String>> cells = Csv.parse(Folders.readText(file));
        if (cells.isEmpty()
                || cells.get(0).indexOf(RANKS) < 2
                || cells.stream().anyMatch(row -> row.size() != cells.get(0).size())) {
            throw new InputException(file + ": this table is damaged; write it again with study --collect");
        }
        return Optional.of(new SweepTable(cells));
    }

    String csv() {
        return cells.stream()
                .map(row -> Csv.row(row.stream()
                        .map(cell -> Double.isNaN(numberOf(cell)) ? cell : new BigDecimal(cell))
                        .toList()))
                .collect(Collectors.joining());
    }

    /** Rounded, and with the leading results only. */
    List<List<String>> shown() {
        List<Integer> results = leading();
        return cells.stream()
                .map(row -> Stream.concat(
                                row.subList(0, ranksAt()).stream(),
                                results.stream()
                                        .map(row::get)
                                        .map(cell ->
                                                Double.isNaN(numberOf(cell)) ? cell : Places.rounded(numberOf(cell))))
                        .toList())
                .toList();
    }

    /** SVG by file name: each leading result over the last key, and lift over drag. */
    Map<String, String> plots() {
        Map<String, String> plots = new LinkedHashMap<>();
        for (int column : leading()) {
            String name = cells.get(0).get(column);
            String safe = name.replaceAll("[^A-Za-z0-9_.]+", "-");
            plots.put("sweep-" + safe + ".svg", chart(ranksAt() - 1, column));
            int drag = cells.get(0).indexOf(name.replace("lift_coefficient", "drag_coefficient"));
            if (drag >= 0 && drag != column) {
                plots.put("polar-" + safe + ".svg", chart(drag, column));
            }
        }
        return plots;
    }

    /** The coefficients if there are any, and means in place of last values. A column of zeros says nothing. */
    private List<Integer> leading() {
        List<String> header = cells.get(0);
        List<Integer> telling = IntStream.range(ranksAt() + 1, header.size())
                .filter(k -> !header.contains(header.get(k) + "_mean")
                        && !header.get(k).endsWith("_rms")
                        && cells.stream().skip(1).anyMatch(row -> Math.abs(numberOf(row.get(k))) > 0))
                .boxed()
                .toList();
        List<Integer> coefficients = telling.stream()
                .filter(k -> header.get(k).contains("_coefficient"))
                .toList();
        return (coefficients.isEmpty() ? telling : coefficients)
                .stream().limit(MOST_SHOWN).toList();
    }

    /** A curve joins the runs that differ only in the last key. Values that are no numbers count from 1. */
    private String chart(int across, int up) {
        List<List<String>> rows = cells.subList(1, cells.size());
        List<String> places =
                rows.stream().map(row -> row.get(across)).distinct().toList();
        boolean counts = across < ranksAt() && places.stream().anyMatch(cell -> Double.isNaN(numberOf(cell)));
        boolean hasManyRanks =
                rows.stream().map(row -> row.get(ranksAt())).distinct().count() > 1;
        Chart chart = new Chart(
                cells.get(0).get(across) + (counts ? ", by its place in the list" : ""),
                cells.get(0).get(up));
        rows.stream()
                .collect(Collectors.groupingBy(
                        row -> IntStream.rangeClosed(0, ranksAt())
                                .filter(k -> k < ranksAt() - 1 || (k == ranksAt() && hasManyRanks))
                                .mapToObj(k -> (k == 0 ? "" : cells.get(0).get(k) + " ") + row.get(k))
                                .collect(Collectors.joining(", ")),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((name, own) -> chart.line(
                        name,
                        own.stream()
                                .mapToDouble(
                                        row -> counts ? 1 + places.indexOf(row.get(across)) : numberOf(row.get(across)))
                                .toArray(),
                        own.stream().mapToDouble(row -> numberOf(row.get(up))).toArray()));
        return chart.svg();
    }

    private int ranksAt() {
        return cells.get(0).indexOf(RANKS);
    }

    private static double numberOf(String cell) {
        return cell.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d{1,3})?") ? Double.parseDouble(cell) : Double.NaN;
    }
}
