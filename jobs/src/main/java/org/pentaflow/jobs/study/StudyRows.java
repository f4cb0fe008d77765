package org.pentaflow.jobs.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pentaflow.io.text.Json;
import org.pentaflow.jobs.api.Result;

/** Works out the rows of a study's table. Times are medians over the repeats; all else is of the first. */
final class StudyRows {
    private static final Map<String, String> PROGRAMS =
            Map.of("pentaflow", "Pentaflow ", "java", "Java ", "mpi", "", "petsc", "PETSc ", "hdf5", "HDF5 ");

    private StudyRows() {}

    /** A cell that is not known, as of a run by an earlier release, is NaN or empty. */
    static List<Map<String, Object>> of(Map<StudyFile.Entry, List<Result>> results, StudyFile file) {
        StudyErrors errors = new StudyErrors(file.reference()
                .flatMap(series -> fewestRanks(results, series))
                .map(entry -> entry.getValue().get(0)));
        List<Map<String, Object>> rows = new ArrayList<>();
        results.forEach((entry, runs) -> {
            Map.Entry<StudyFile.Entry, List<Result>> base =
                    fewestRanks(results, entry.series()).orElseThrow();
            double seconds = median(runs, "seconds.total");
            double faster = median(base.getValue(), "seconds.total") / seconds;
            double wider = (double) entry.ranks() / base.getKey().ranks();
            DoubleSummaryStatistics range = runs.stream()
                    .mapToDouble(run -> run.number("seconds.total"))
                    .summaryStatistics();
            Result first = runs.get(0);
            Map<String, Object> row = Json.object(
                    "series",
                    entry.series(),
                    "method",
                    first.text("method"),
                    "ranks",
                    (long) entry.ranks(),
                    "slabs",
                    (long) first.number("slabs_done"),
                    "elements",
                    (long) first.number("cells"),
                    "unknowns",
                    (long) first.number("unknowns"),
                    "assembly_seconds",
                    median(runs, "seconds.assembly"),
                    "solve_seconds",
                    median(runs, "seconds.solve"),
                    "total_seconds",
                    seconds,
                    "speed_up",
                    file.weak() ? faster * wider : faster,
                    "efficiency",
                    file.weak() ? faster : faster / wider,
                    "load_imbalance",
                    first.number("load.imbalance"),
                    "repeats",
                    (long) runs.size(),
                    "oversubscribed",
                    any(runs, "load.oversubscribed"),
                    "busy",
                    any(runs, "machine.busy"),
                    "setup_seconds",
                    median(runs, "seconds.setup"),
                    "output_seconds",
                    median(runs, "seconds.io"),
                    "cpu_seconds",
                    median(runs, "cpu_seconds"),
                    "spread",
                    runs.size() < 2 ? Double.NaN : (range.getMax() - range.getMin()) / seconds,
                    "newton_iterations",
                    (long) first.number("newton_iterations"),
                    "linear_iterations",
                    (long) first.number("linear_iterations"),
                    "processor",
                    distinct(runs, run -> run.text("machine.processor")),
                    "versions",
                    distinct(runs, StudyRows::versions),
                    "errors_against",
                    first.has("errors")
                            ? "the exact solution"
                            : file.reference().orElse(""));
            errors.of(first).forEach((name, error) -> row.put(StudyTable.ERROR + name, error));
            rows.add(row);
        });
        return rows;
    }

    private static Optional<Map.Entry<StudyFile.Entry, List<Result>>> fewestRanks(
            Map<StudyFile.Entry, List<Result>> results, String series) {
        return results.entrySet().stream()
                .filter(other -> other.getKey().series().equals(series))
                .min(Comparator.comparingInt(other -> other.getKey().ranks()));
    }

    private static double median(List<Result> runs, String key) {
        double[] known = runs.stream()
                .filter(run -> run.has(key))
                .mapToDouble(run -> run.number(key))
                .toArray();
        return known.length == 0 ? Double.NaN : StudyTable.median(known);
    }

    private static String any(List<Result> runs, String key) {
        List<String> known = runs.stream()
                .filter(run -> run.has(key))
                .map(run -> run.text(key))
                .toList();
        return known.isEmpty() ? "" : known.contains("true") ? "yes" : "no";
    }

    private static String distinct(List<Result> runs, Function<Result, String> text) {
        return runs.stream()
                .filter(run -> run.has("machine"))
                .map(text)
                .distinct()
                .collect(Collectors.joining(" / "));
    }

    private static String versions(Result run) {
        return Stream.of("pentaflow", "java", "mpi", "petsc", "hdf5")
                .map(key -> PROGRAMS.get(key) + run.text("machine.versions." + key))
                .collect(Collectors.joining("; "));
    }
}
