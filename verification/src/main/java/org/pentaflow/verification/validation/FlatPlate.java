package org.pentaflow.verification.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.io.text.NumberTable;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;

/** Mach 3 flow over a plate, on three meshes. */
public final class FlatPlate {
    private static final double[] STATIONS = {0.2, 0.4, 0.6, 0.8, 1.0};

    private static final double PRESSURE = 7.937e-2;
    private static final double DENSITY = PRESSURE / (287 * 2.769e-4);

    private FlatPlate() {}

    /** Cp along the wall. */
    public static Curve pressureCoefficient(Result run) {
        NumberTable wall = NumberTable.read(run.folder().resolve("surfaces/plate-000001.csv"));
        return Curve.sorted(
                wall.column("x"),
                DoubleStream.of(wall.column("p"))
                        .map(p -> 2 * (p - PRESSURE) / DENSITY)
                        .toArray());
    }

    /** Cp at x = 0.2, 0.4, …, 1. */
    public static double[] atStations(Curve cp) {
        return DoubleStream.of(STATIONS).map(cp::at).toArray();
    }

    /** The largest relative distance from values {@link #atStations}. */
    public static double deviation(Curve cp, double[] reference) {
        return IntStream.range(0, STATIONS.length)
                .mapToDouble(k -> Math.abs(cp.at(STATIONS[k]) / reference[k] - 1))
                .max()
                .orElseThrow();
    }

    static void validate(Sheet sheet) {
        Chart chart = new Chart("x", "Wall pressure coefficient").logarithmic(false, true);
        List<Result> runs = IntStream.of(100, 200, 400)
                .mapToObj(cells -> sheet.job("flat-plate", "cells-" + cells)
                        .ranks(2)
                        .set("mesh.parameters.cells", cells)
                        .run())
                .toList();
        double[] finest = atStations(pressureCoefficient(runs.get(2)));
        sheet.table("Cp at x =", "0.2", "0.4", "0.6", "0.8", "1.0", "Largest distance from the finest (%)");
        for (int level = 0; level < runs.size(); level++) {
            Curve cp = pressureCoefficient(runs.get(level));
            String name = Places.rounded(runs.get(level).number("cells")) + " triangles";
            chart.line(name, cp.xs(), cp.ys());
            List<Object> cells = new ArrayList<>(List.of(name));
            DoubleStream.of(atStations(cp)).forEach(cells::add);
            cells.add(level == 2 ? "" : sheet.atMost(100 * deviation(cp, finest), 3.0 / (1 << level)));
            sheet.row(cells.toArray());
        }
        sheet.figure("flat-plate", "Wall pressure on the three meshes", chart.svg());
    }
}
