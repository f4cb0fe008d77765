package org.pentaflow.verification.validation;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;

/** Vortices in periodic boxes, and convection under gravity. */
public final class PeriodicFlows {
    private PeriodicFlows() {}

    public static Job vortex(Job job, String method, int cells, double end) {
        return job.set(
                        "time",
                        "{ method = '" + method + "', end = " + end + ", slabs = " + Math.round(cells * end / 5) + " }")
                .set("mesh.box.cells", List.of(cells, cells));
    }

    /** Of the Taylor-Green vortex: the fall of its mean kinetic energy in each slab, per time. */
    public static double[] dissipation(Job job, int cells, int end) {
        Result run = job.set("mesh.box.cells", List.of(cells, cells, cells))
                .set("time.end", end)
                .set("time.slabs", 4 * end)
                .run();
        double[] energy = run.history("kinetic_energy");
        return IntStream.range(1, energy.length)
                .mapToDouble(k -> 4 * (energy[k - 1] - energy[k]) / Math.pow(2 * Math.PI, 3))
                .toArray();
    }

    public static double nusselt(Result cavity) {
        return -ExternalFlow.last(cavity, "xmin.heat_flow") / (3 * 1.85e-5 * 1004.5 / 0.71);
    }

    static void validate(Sheet sheet) {
        sheet.table(
                "Isentropic vortex, once round", "Cells a side", "L2 error of p", "Order", "Drift of mass and energy");
        for (String method : List.of("fst", "sst")) {
            double before = 0;
            for (int cells : new int[] {50, 100}) {
                Result run = vortex(sheet.job("periodic-vortex", "vortex"), method, cells, 10)
                        .ranks(2)
                        .run();
                double error = run.number("errors.p.l2");
                sheet.row(
                        method.toUpperCase(Locale.ROOT),
                        cells,
                        error,
                        before == 0 ? "" : sheet.atLeast(Sheet.order(before, error), 1.8),
                        sheet.atMost(Math.max(run.number("balance.mass"), run.number("balance.energy")), 1e-6));
                before = error;
            }
        }
        sheet.table(
                "Taylor-Green, cells a side",
                "Largest dissipation, incompressible",
                "At Mach 0.1",
                "Largest difference between them (% of that)");
        Chart chart = new Chart("t", "Dissipation");
        for (int cells : new int[] {16, 24, 36}) {
            double[] liquid = dissipation(sheet.job("taylor-green-3d", "liquid").ranks(2), cells, 6);
            double[] gas = dissipation(sheet.job("taylor-green-gas", "gas").ranks(2), cells, 6);
            double peak = DoubleStream.of(liquid).max().orElseThrow();
            sheet.row(
                    cells,
                    peak,
                    DoubleStream.of(gas).max().orElseThrow(),
                    100
                            * IntStream.range(0, gas.length)
                                    .mapToDouble(k -> Math.abs(gas[k] - liquid[k]))
                                    .max()
                                    .orElseThrow()
                            / peak);
            double[] times = IntStream.range(0, gas.length)
                    .mapToDouble(k -> (k + 1.5) / 4)
                    .toArray();
            chart.line(cells + ", incompressible", times, liquid);
            chart.line(cells + ", Mach 0.1", times, gas);
        }
        sheet.figure("taylor-green", "The dissipation of the Taylor-Green vortex", chart.svg());
    }

    static void validateConvection(Sheet sheet) {
        sheet.table("Rayleigh number", "Nusselt number", "De Vahl Davis");
        for (double[] row : new double[][] {{1e4, 2.243}, {1e5, 4.519}}) {
            Result run = sheet.job("heated-cavity", "cavity")
                    .set("define.Ra", row[0])
                    .run();
            sheet.row(row[0], sheet.near(nusselt(run), row[1], 0.02), row[1]);
        }
    }
}
