package org.pentaflow.verification.validation;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;

/** Riemann problems 3 to 5 of Toro's book, in the tube of blast.toml at a Courant number of about 1. */
public enum StrongShocks {
    THIRD(new double[] {1, 0, 1000}, new double[] {1, 0, 0.01}, 0.5, 0.012, 270, new double[] {
        460.894, 19.5975, 0.3332, 0.7822
    }),
    FOURTH(new double[] {1, 0, 0.01}, new double[] {1, 0, 100}, 0.5, 0.035, 250, new double[] {
        46.095, -6.19633, 0.2397, 0.6539
    }),
    FIFTH(
            new double[] {5.99924, 19.5975, 460.894},
            new double[] {5.99242, -6.19633, 46.095},
            0.4,
            0.035,
            420,
            new double[] {1691.64, 8.68975, 0.4276, 0.8288});
    /** Beyond that for Sod's tube. */
    private static final double MARGIN = 12.0 / 400;

    private final String initial;
    private final String boundary;
    private final double end;
    private final int slabs;
    private final double pressure;
    private final double velocity;
    private final double from;
    private final double to;

    /** Each side is (ρ, u, p). The plateau is p, u, and where it starts and ends. */
    StrongShocks(double[] left, double[] right, double diaphragm, double end, int slabs, double[] plateau) {
        String either = "'if(x < " + diaphragm + ", %s, %s)'";
        String state = "p = " + either.formatted(left[2], right[2]) + ", u = " + either.formatted(left[1], right[1])
                + ", T = " + either.formatted(left[2] / left[0], right[2] / right[0]);
        initial = "{ " + state + " }";
        boundary = left[1] == 0 ? "{ type = 'slip' }" : "{ type = 'farfield', " + state + " }";
        this.end = end;
        this.slabs = slabs;
        pressure = plateau[0];
        velocity = plateau[1];
        from = plateau[2];
        to = plateau[3];
    }

    public Job in(Job tube, String method) {
        return tube.set("initial", initial)
                .set("boundary.default", boundary)
                .set("time", "{ method = '" + method + "', end = " + end + ", slabs = " + slabs + " }");
    }

    /** The largest relative error of p and u, at least 24 cells from the outer waves. */
    public double error(Result run) {
        return Math.max(
                Shocks.error(Shocks.along(run.lastFrame(), "p"), from + MARGIN, to - MARGIN, pressure),
                Shocks.error(Shocks.along(run.lastFrame(), "u"), from + MARGIN, to - MARGIN, velocity));
    }

    static void validate(Sheet sheet) {
        sheet.table(
                "400 cells",
                "Plateaus of p and u (%)",
                "Drift of mass and energy",
                "Failed attempts",
                "Most vertices of first order");
        Chart chart = new Chart("x", "Density at t = 0.038");
        for (String method : List.of("fst", "sst")) {
            for (StrongShocks problem : values()) {
                Result run = problem.in(sheet.job("blast", "tube"), method).run();
                addRow(
                        sheet,
                        "Toro's " + problem.name().toLowerCase(Locale.ROOT) + ", " + method,
                        sheet.atMost(100 * problem.error(run), 3),
                        run);
            }
            Result blast =
                    sheet.job("blast", "blast").set("time.method", method).run();
            addRow(sheet, "Blast waves, " + method, "", blast);
            Curve density = Shocks.along(blast.lastFrame(), "density");
            chart.line(method, density.xs(), density.ys());
        }
        sheet.figure("blast", "The blast waves", chart.svg());
    }

    private static void addRow(Sheet sheet, String name, String plateaus, Result run) {
        sheet.row(
                name,
                plateaus,
                sheet.atMost(Math.max(run.number("balance.mass"), run.number("balance.energy")), 1e-6),
                DoubleStream.of(run.history("failed_attempts")).sum(),
                DoubleStream.of(run.history("first_order_vertices")).max().orElseThrow());
    }
}
