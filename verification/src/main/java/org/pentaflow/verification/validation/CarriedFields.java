package org.pentaflow.verification.validation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;

/** Temperature in liquids, scalars, and formulas that use the solution. */
public final class CarriedFields {
    public static final double GRAETZ = 3.657;

    /** In Pa, by the law of porous-plug.toml. */
    public static final double PLUG_DROP = 300;

    private static final String WAVE = "sin(2 * pi * (x - t)) * sin(2 * pi * (y - t))";

    private CarriedFields() {}

    /** The Nusselt number of hot-pipe.toml, from the decay between its probes. */
    public static double pipeNusselt(Result run) {
        double decay = Math.log((350 - run.number("probes.0.T")) / (350 - run.number("probes.1.T")));
        return decay * 100 * 2 / (4 * 16);
    }

    /** The far side's temperature in radiating-wall.toml, at which Kirchhoff's integral of the conductivity balances the radiation. */
    public static double radiatingSide() {
        double u = 1000;
        for (int step = 0; step < 200; step++) {
            double flux = 0.8 * 5.67e-8 * (Math.pow(u, 4) - Math.pow(300, 4));
            u = 1000 - flux * 0.1 / (20 * (1 + 1e-3 * (1000 + u) / 2));
        }
        return u;
    }

    /** The error of power-law.toml with so many cells across. */
    public static double powerLawError(Job job, double exponent, int cells) {
        return job.set("define.n", exponent)
                .set("mesh.box.cells", List.of(cells / 4, cells))
                .run()
                .number("errors.u.l2");
    }

    /** The error of dye.toml with a smooth wave in place of its patch, after a quarter of the way. */
    public static double waveError(Job job, String method, int cells) {
        return job.set("initial.dye", WAVE)
                .set("exact.dye", WAVE)
                .set("mesh.box.cells", List.of(cells, cells))
                .set("time.method", method)
                .set("time.end", 0.25)
                .set("time.slabs", cells / 4)
                .run()
                .number("errors.dye.l2");
    }

    /** The largest change of a scalar's total, as a share of it. */
    public static double loss(Result run, String scalar) {
        double[] totals = run.history("total_" + scalar);
        return Arrays.stream(totals)
                .map(total -> Math.abs(total / totals[0] - 1))
                .max()
                .orElseThrow();
    }

    /** How far a scalar has ever been outside 0 to 1. */
    public static double excess(Result run, String scalar) {
        return Math.max(-run.number("extremes." + scalar + ".min"), run.number("extremes." + scalar + ".max") - 1);
    }

    static void validate(Sheet sheet) {
        sheet.table("Case", "Quantity", "Pentaflow", "Reference", "Newton steps");
        for (double[] row : new double[][] {{1e4, 2.243}, {1e5, 4.519}, {1e6, 8.8}}) {
            Result run = sheet.job("liquid-cavity", "cavity")
                    .set("define.Ra", row[0])
                    .run();
            double nusselt = ExternalFlow.last(run, "xmax.heat_flow");
            sheet.row(
                    "`liquid-cavity`, Ra 1e" + Math.round(Math.log10(row[0])),
                    "Nusselt number",
                    sheet.near(nusselt, row[1], 0.02),
                    row[1],
                    steps(run));
        }
        Result pipe = sheet.example("hot-pipe");
        sheet.row("`hot-pipe`", "Nusselt number", sheet.near(pipeNusselt(pipe), GRAETZ, 0.02), GRAETZ, steps(pipe));
        Result wall = sheet.example("radiating-wall");
        sheet.row(
                "`radiating-wall`",
                "Fall of the temperature (K)",
                sheet.near(1000 - wall.number("probes.0.u"), 1000 - radiatingSide(), 0.005),
                1000 - radiatingSide(),
                sheet.atMost(steps(wall), 10));
        Result plug = sheet.example("porous-plug");
        sheet.row(
                "`porous-plug`",
                "Fall of the pressure (Pa)",
                sheet.near(plug.number("probes.0.p") - plug.number("probes.1.p"), PLUG_DROP, 0.005),
                PLUG_DROP,
                sheet.atMost(steps(plug), 10));
        validatePowerLaw(sheet);
        validateDye(sheet);
    }

    private static void validatePowerLaw(Sheet sheet) {
        sheet.table("`power-law`, n", "Error of u, 32 cells across", "64 cells", "Order");
        for (double exponent : new double[] {0.5, 1.5}) {
            double coarse = powerLawError(sheet.job("power-law", "channel"), exponent, 32);
            double fine = powerLawError(sheet.job("power-law", "channel"), exponent, 64);
            sheet.row(exponent, coarse, fine, sheet.atLeast(Sheet.order(coarse, fine), 1.8));
        }
    }

    private static void validateDye(Sheet sheet) {
        sheet.table(
                "`dye`", "Change of the total", "Excess over its bounds, %", "Order for a smooth wave, 32 to 64 cells");
        for (String[] slabs : new String[][] {{"fst", ""}, {"sst", "scattered"}, {"sst", "flow"}}) {
            String method = slabs[0];
            Supplier<Job> job = () -> slabs[1].isEmpty()
                    ? sheet.job("dye", "dye")
                    : sheet.job("dye", "dye").set("time.cut", slabs[1]);
            Result run = job.get().set("time.method", method).run();
            double loss = loss(run, "dye");
            double excess = excess(run, "dye");
            double order = Sheet.order(waveError(job.get(), method, 32), waveError(job.get(), method, 64));
            sheet.row(
                    slabs[1].isEmpty() ? method : method + ", cut " + slabs[1],
                    sheet.atMost(loss, 1e-6),
                    sheet.atMost(100 * excess, 2),
                    sheet.atLeast(order, 1.8));
        }
    }

    private static int steps(Result run) {
        return (int) Arrays.stream(run.history("newton_iterations")).sum();
    }
}
