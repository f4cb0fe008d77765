package org.pentaflow.jobs.report;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.io.text.NumberTable;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;
import org.pentaflow.solver.run.RunFolder;

/** report.html, from what a run has left in its folder. */
public final class RunReport {
    private final RunFolder folder;
    private final Result result;
    private final NumberTable history;
    private final Page page;
    private final Units units;

    /** The column along which the history is plotted: the time, or the step if all rows have one time. */
    private final String abscissa;

    private RunReport(RunFolder folder) {
        this.folder = folder;
        result = Result.open(folder.path());
        history = NumberTable.read(folder.history());
        units = Units.of(result);
        page = new Page(
                "Pentaflow: " + folder.path().toAbsolutePath().normalize().getFileName());
        abscissa = DoubleStream.of(history.column("time")).distinct().count() > 1 ? "time" : "slab";
    }

    /** @param withField whether to read the results and show them, which takes a while on a large mesh */
    public static void write(RunFolder folder, boolean withField) {
        try {
            RunReport report = new RunReport(folder);
            report.addOutcome();
            EndTables.addTo(report.page, report.history, report.units);
            if (withField) {
                report.addFields();
            }
            report.addHistories(
                    "Motion of the bodies",
                    column -> !column.matches("probe\\d+\\..*")
                            && column.matches(
                                    "(?s).*\\.(position|velocity|[xyz]|u_.|angle(_.)?|angular_velocity(_.)?)"));
            LineCharts.addTo(report.page, folder, report.units);
            if (report.abscissa.equals("slab")) {
                SurfaceCharts.addTo(report.page, folder, report.result, report.units);
            }
            report.addHistories("Coefficients", column -> column.endsWith("_coefficient"));
            report.addHistories("Flows", column -> column.matches("(?s).*\\.(heat_flow|mass_flow)"));
            report.addHistories("Probes", column -> column.matches("probe\\d+\\.(p|T|u|u_.)"));
            report.addHistories(
                    "Forces", column -> column.matches("(?s).*\\.(force_.|torque_.)") && !report.isOfOpening(column));
            if (report.abscissa.equals("time")) {
                SurfaceCharts.addTo(report.page, folder, report.result, report.units);
            }
            report.addConvergence();
            report.addAudit();
            report.addTimes();
            report.page.write(folder.report());
        } catch (NoSuchElementException | ClassCastException e) {
            throw new InputException(folder.summary() + ": this is not the summary of a Pentaflow run", e);
        }
    }

    private void addOutcome() {
        page.status(
                "Status: " + result.status() + (result.has("message") ? "; " + result.text("message") : ""),
                result.status().equals("finished"));
        for (int k = 0; result.has("warnings." + k); k++) {
            page.status("Warning: " + result.text("warnings." + k), false);
        }
        List<String> counts =
                List.of("ranks", "slabs_done", "time", "cells", "unknowns", "newton_iterations", "linear_iterations");
        page.table(List.of(
                Stream.concat(
                                Stream.of("method", "kernel"),
                                counts.stream().map(key -> key.equals("time") ? "time (s)" : key.replace('_', ' ')))
                        .toList(),
                Stream.concat(
                                Stream.of("method", "kernel").map(result::text),
                                counts.stream().map(this::number))
                        .toList()));
        if (result.has("errors")) {
            page.table(Stream.concat(
                            Stream.of(List.of("error of", "L2", "largest")),
                            Stream.of("p", "u", "T")
                                    .filter(name -> result.has("errors." + name))
                                    .map(name -> List.of(
                                            units.label(name),
                                            number("errors." + name + ".l2"),
                                            number("errors." + name + ".max"))))
                    .toList());
        }
    }

    private void addAudit() {
        if (!result.has("extremes")) {
            return;
        }
        page.heading("Balance and extremes");
        Stream.of("mass", "energy")
                .filter(key -> result.has("balance." + key))
                .forEach(key -> page.paragraph("The share of the " + key
                        + " that the boundaries and sources do not explain is " + number("balance." + key) + "."));
        page.table(Stream.concat(
                        Stream.of(List.of("field", "least", "at", "largest", "at")),
                        Stream.of("p", "u", "T", "density", "Mach")
                                .filter(name -> result.has("extremes." + name))
                                .map(name -> List.of(
                                        units.label(name),
                                        number("extremes." + name + ".min"),
                                        place("extremes." + name + ".min"),
                                        number("extremes." + name + ".max"),
                                        place("extremes." + name + ".max"))))
                .toList());
    }

    private String place(String extreme) {
        double[] point = result.numbers(extreme + "_at");
        return result.text("method").equals("steady")
                ? Places.describe(point, 0, point.length)
                : Places.describe(point, 0, point.length, result.number(extreme + "_time"));
    }

    private void addFields() {
        if (!result.frames().isEmpty()) {
            page.viewer(Film.of(result.frames(), ResultSeries.moves(folder.path()), units));
        }
    }

    private boolean isOfOpening(String column) {
        return IntStream.iterate(0, k -> result.has("openings." + k), k -> k + 1)
                .anyMatch(k -> column.substring(0, column.lastIndexOf('.')).equals(result.text("openings." + k)));
    }

    private void addConvergence() {
        page.heading("Convergence");
        NumberTable steps = Files.exists(folder.iterations()) ? NumberTable.read(folder.iterations()) : history;
        double[] numbers = steps.column("slab");
        boolean marches = List.of("sst", "fst").contains(result.text("method"));
        String step = marches ? "slab" : steps.columns().contains("cells") ? "cycle" : "iteration";
        page.figure(new Chart(
                        step,
                        marches ? "Residual, as a share of the slab's first" : "Residual, as a share of the first")
                .logarithmic(false, true)
                .line("residual", numbers, steps.column("residual"))
                .svg());
        Chart work = new Chart(step, "Iterations").line("GMRES", numbers, steps.column("linear_iterations"));
        page.figure((marches ? work.line("Newton", numbers, steps.column("newton_iterations")) : work).svg());
        if (marches && DoubleStream.of(steps.column("unknowns")).distinct().count() > 1) {
            page.figure(new Chart(step, "Unknowns of the slab")
                    .line("unknowns", numbers, steps.column("unknowns"))
                    .svg());
        }
        if (history.columns().contains("estimate")) {
            Chart chart = new Chart("unknowns", "L2 error").logarithmic(true, true);
            Stream.of("estimate", "error.l2")
                    .filter(history.columns()::contains)
                    .forEach(column -> chart.line(column, history.column("unknowns"), history.column(column)));
            page.figure(chart.svg());
        }
    }

    /** One chart for each quantity that is not 0 throughout. */
    private void addHistories(String heading, Predicate<String> chosen) {
        Map<String, Chart> charts = new LinkedHashMap<>();
        for (String column : history.columns().stream()
                .filter(chosen)
                .filter(each -> DoubleStream.of(history.column(each)).anyMatch(value -> Math.abs(value) > 0))
                .toList()) {
            String quantity = column.substring(column.lastIndexOf('.') + 1).replaceFirst("_[xyz]$", "");
            charts.computeIfAbsent(
                            quantity,
                            name -> new Chart(abscissa.equals("time") ? "t (s)" : "iteration", units.label(name)))
                    .line(column, history.column(abscissa), history.column(column));
        }
        if (!charts.isEmpty()) {
            page.heading(heading);
        }
        charts.values().forEach(chart -> page.figure(chart.svg()));
    }

    private void addTimes() {
        page.heading("Where the time went");
        page.table(Stream.concat(
                        Stream.of(List.of("phase, on the slowest rank", "seconds", "share")),
                        Stream.of("setup", "assembly", "solve", "io", "total")
                                .map(phase -> List.of(
                                        phase,
                                        number("seconds." + phase),
                                        Math.round(100
                                                        * result.number("seconds." + phase)
                                                        / result.number("seconds.total"))
                                                + " %")))
                .toList());
        page.heading("Load balance");
        page.paragraph(
                "The busiest rank has " + number("load.imbalance") + " times the mean number of elements. Ghosts are "
                        + Math.round(100 * result.number("load.ghost_share")) + " % of the nodes."
                        + (result.text("load.oversubscribed").equals("true")
                                ? " There were more ranks than cores, so the timings say little."
                                : ""));
        if (result.number("ranks") > 1) {
            Chart chart = new Chart("rank", "Share of the mean over the ranks");
            for (String key : List.of("elements", "assembly_seconds", "peak_bytes")) {
                double[] values = result.numbers("load." + key);
                double mean = DoubleStream.of(values).average().orElseThrow();
                chart.line(
                        key.replace('_', ' '),
                        IntStream.range(0, values.length).asDoubleStream().toArray(),
                        DoubleStream.of(values).map(value -> value / mean).toArray());
            }
            page.figure(chart.svg());
        }
    }

    private String number(String path) {
        return Places.rounded(result.number(path));
    }
}
