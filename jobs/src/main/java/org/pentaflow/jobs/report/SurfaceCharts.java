package org.pentaflow.jobs.report;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.turbulence.Turbulence;
import org.pentaflow.io.Folders;
import org.pentaflow.io.text.NumberTable;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;
import org.pentaflow.solver.run.RunFolder;

/** Pressure, friction and heat flux along each solid surface, from its last file. An opening tells more by its flow. */
final class SurfaceCharts {
    private static final int MOST_SURFACES = 8;

    /** A slip wall has no more friction than this. */
    private static final double ROUND_OFF = 1e-12;

    private SurfaceCharts() {}

    static void addTo(Page page, RunFolder folder, Result result, Units units) {
        Map<String, Path> lastFiles = lastFiles(folder.surfaces());
        for (int k = 0; result.has("openings." + k); k++) {
            lastFiles.remove(result.text("openings." + k));
        }
        if (lastFiles.isEmpty() || units.dimension() == 1) {
            return;
        }
        page.heading("Along the walls, at the end");
        if (units.isFlow() && !result.has("reference")) {
            page.paragraph("With output.reference.dynamic_pressure in the case, these become Cp and Cf.");
        }
        lastFiles.entrySet().stream()
                .limit(MOST_SURFACES)
                .forEach(last -> addSurface(page, last.getKey(), NumberTable.read(last.getValue()), result, units));
    }

    /** By name, the table of the last step. */
    static Map<String, Path> lastFiles(Path folder) {
        Map<String, Path> files = new TreeMap<>();
        Folders.list(folder, ".*-\\d+\\.csv").stream()
                .sorted()
                .forEach(file -> files.put(String.valueOf(file.getFileName()).replaceFirst("-\\d+\\.csv$", ""), file));
        return files;
    }

    private static void addSurface(Page page, String name, NumberTable table, Result result, Units units) {
        List<String> axes = List.of("x", "y", "z").subList(0, units.dimension());
        String along = axes.stream()
                .max(Comparator.comparingDouble(axis -> spread(table.column(axis))))
                .orElseThrow();
        Map<String, double[]> curves = new LinkedHashMap<>();
        if (result.has("reference")) {
            double level = result.number("reference.p");
            double dynamic = result.number("reference.dynamic_pressure");
            double[] direction = result.numbers("reference.direction");
            double[] friction = new double[table.rows().size()];
            IntStream.range(0, axes.size())
                    .forEach(i -> Vectors.add(friction, direction[i] / dynamic, table.column("shear_" + axes.get(i))));
            curves.put(
                    "Cp",
                    DoubleStream.of(table.column("p"))
                            .map(p -> (p - level) / dynamic)
                            .toArray());
            curves.put("Cf, in the direction of drag", friction);
        } else {
            Stream.of(units.isFlow() ? "p" : "u", "shear_" + along)
                    .forEach(column -> curves.put(units.label(column), table.column(column)));
        }
        curves.put(units.label("heat_flux"), table.column("heat_flux"));
        if (table.columns().contains(Turbulence.WORKING_VARIABLE)) {
            curves.put("y+ of the first node", table.column("y_plus"));
        }
        curves.forEach((label, values) -> {
            if (DoubleStream.of(values).anyMatch(value -> Math.abs(value) > ROUND_OFF)) {
                page.figure(new Chart(along + " (m)", label)
                        .points(name, table.column(along), values)
                        .svg());
            }
        });
    }

    private static double spread(double[] values) {
        DoubleSummaryStatistics range = DoubleStream.of(values).summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
