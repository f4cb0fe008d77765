package org.pentaflow.jobs.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pentaflow.io.text.NumberTable;
import org.pentaflow.jobs.picture.Chart;
import org.pentaflow.solver.run.RunFolder;

/** The unknowns along each of the case's lines, from its last file. */
final class LineCharts {
    private static final int MOST_LINES = 8;

    private LineCharts() {}

    static void addTo(Page page, RunFolder folder, Units units) {
        SurfaceCharts.lastFiles(folder.lines()).entrySet().stream()
                .limit(MOST_LINES)
                .forEach(last -> {
                    NumberTable table = NumberTable.read(last.getValue());
                    page.heading("Along the line " + last.getKey() + ", at the end");
                    Map<String, Chart> charts = new LinkedHashMap<>();
                    table.columns().stream()
                            .filter(column -> column.matches("[upT](_mean)?(_[xyz])?"))
                            .forEach(column -> charts.computeIfAbsent(
                                            column.substring(0, 1),
                                            name -> new Chart("distance (m)", units.label(name)))
                                    .line(column, table.column("distance"), table.column(column)));
                    charts.values().forEach(chart -> page.figure(chart.svg()));
                });
    }
}
