package org.pentaflow.verification.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.Places;
import org.pentaflow.io.text.NumberTable;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;

/** Mach 3 flow over a plate, on three meshes. */
public final class FlatPlate {
    private static final double[] STATIONS = {0.2, 0.4, 0.6, 0.8, 1.0};
    /** For 100 and 200 cells per unit length. */
    private static final double[][] REFERENCE = {
        {0.1463, 0.1079, 0.0889, 0.0768, 0.0672}, {0.1482, 0.1085, 0.0892, 0.0770, 0.0673}
    };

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

    /** The largest relative distance from the reference, for the coarsest mesh. */
    public static double deviation(Curve cp) {
        return deviation(cp, REFERENCE[0]);
    }

    /** @param reference Cp at x = 0.2, 0.4, …, 1 */
    public static double deviation(Curve cp, double[] reference) {
        return IntStream.range(0, STATIONS.length)
                .mapToDouble(k -> Math.abs(cp.at(STATIONS[k]) / reference[k] - 1))
                .max()
                .orElseThrow();
    }

    static void validate(Sheet sheet) {
        Chart chart = new Chart("x", "Wall pressure coefficient").logarithmic(false, true);
        sheet.table("Cp at x =", "0.2", "0.4", "0.6", "0.8", "1.0");
        for (int level = 0; level < 3; level++) {
            Result run = sheet.job("flat-plate", "level-" + level)
                    .ranks(2)
                    .set("mesh.parameters.cells", 100 << level)
                    .run();
            Curve cp = pressureCoefficient(run);
            String name = Places.rounded(run.number("cells")) + " triangles";
            chart.line(name, cp.xs(), cp.ys());
            List<Object> ours = new ArrayList<>(List.of(name));
            for (int k = 0; k < STATIONS.length; k++) {
                ours.add(
                        level < REFERENCE.length
                                ? sheet.near(cp.at(STATIONS[k]), REFERENCE[level][k], 0.03)
                                : cp.at(STATIONS[k]));
            }
            sheet.row(ours.toArray());
            if (level < REFERENCE.length) {
                sheet.row(Stream.concat(
                                Stream.of("prototype, within 3 %"),
                                DoubleStream.of(REFERENCE[level]).boxed())
                        .toArray());
            }
        }
        sheet.figure(
                "flat-plate",
                "Wall pressure on the three meshes",
                chart.points("prototype, 89,600 triangles", STATIONS, REFERENCE[1])
                        .svg());
    }
}
