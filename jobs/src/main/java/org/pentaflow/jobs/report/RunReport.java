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
import org.pentaflow.io.Folders;
import org.pentaflow.io.text.NumberTable;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;
import org.pentaflow.jobs.picture.FieldPicture;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.run.RunFolder;

/** report.html, from what a run has left in its folder. */
public final class RunReport {
    private final RunFolder folder;
    private final Result result;
    private final NumberTable history;
    private final Page page;

    /** The column along which the history is plotted: the time, or the step if all rows have one time. */
    private final String abscissa;

    private RunReport(RunFolder folder) {
        this.folder = folder;
        result = Result.open(folder.path());
        history = NumberTable.read(folder.history());
        page = new Page(
                "Pentaflow: " + folder.path().toAbsolutePath().normalize().getFileName());
        abscissa = DoubleStream.of(history.column("time")).distinct().count() > 1 ? "time" : "slab";
    }

    /** @param withField whether to read the last result and draw it, which takes a while on a large mesh */
    public static void write(RunFolder folder, boolean withField) {
        try {
            RunReport report = new RunReport(folder);
            report.addOutcome();
            report.addAudit();
            if (withField) {
                report.addField();
            }
            report.addConvergence();
            report.addHistories("Probes", column -> column.matches("probe\\d+\\.(p|T|u|u_.)"));
            report.addHistories(
                    "Surfaces",
                    column -> column.matches("(?s).*\\.(force_.|torque_.|heat_flow|mass_flow|\\w+_coefficient)"));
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
                Stream.concat(Stream.of("method", "kernel"), counts.stream().map(key -> key.replace('_', ' ')))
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
                                            name, number("errors." + name + ".l2"), number("errors." + name + ".max"))))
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
                                        name,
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

    private void addField() {
        if (!result.frames().isEmpty()) {
            page.heading("Last result");
            Frame frame = result.lastFrame();
            Stream.of("u", "p")
                    .filter(frame.fieldNames()::contains)
                    .forEach(field -> page.figure(FieldPicture.of(frame, field).svg()));
        }
    }

    /** A space-time mesh's history has one solve, so the steps come from the log. */
    private void addConvergence() {
        page.heading("Convergence");
        List<Step> steps = Files.exists(folder.log())
                ? Folders.readText(folder.log())
                        .lines()
                        .flatMap(line -> Step.parse(line).stream())
                        .toList()
                : List.of();
        double[] numbers =
                IntStream.rangeClosed(1, steps.size()).asDoubleStream().toArray();
        page.figure(new Chart("step", "Residual, as a share of the slab's first")
                .logarithmic(false, true)
                .line(
                        "residual",
                        numbers,
                        steps.stream().mapToDouble(Step::reduction).toArray())
                .svg());
        page.figure(new Chart("step", "Iterations")
                .line(
                        "Newton",
                        numbers,
                        steps.stream().mapToDouble(Step::newtonIterations).toArray())
                .line(
                        "GMRES",
                        numbers,
                        steps.stream().mapToDouble(Step::linearIterations).toArray())
                .svg());
        if (history.columns().contains("estimate")) {
            Chart chart = new Chart("unknowns", "L2 error").logarithmic(true, true);
            Stream.of("estimate", "error.l2")
                    .filter(history.columns()::contains)
                    .forEach(column -> chart.line(column, history.column("unknowns"), history.column(column)));
            page.figure(chart.svg());
        }
    }

    /** One chart for each quantity. */
    private void addHistories(String heading, Predicate<String> chosen) {
        Map<String, Chart> charts = new LinkedHashMap<>();
        for (String column : history.columns().stream().filter(chosen).toList()) {
            String quantity = column.substring(column.lastIndexOf('.') + 1)
                    .replaceFirst("_[xyz]$", "")
                    .replace('_', ' ');
            charts.computeIfAbsent(quantity, name -> new Chart(abscissa.equals("time") ? "t (s)" : "step", name))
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
