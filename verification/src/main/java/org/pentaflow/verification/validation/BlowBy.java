package org.pentaflow.verification.validation;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.solver.run.RunFolder;

/** Blow-by past piston rings: coarse FST, SST and fine FST from one initial state. */
public final class BlowBy {
    public static final Variant COARSE = new Variant("coarse FST", "fst", 100, "[]");
    public static final Variant REGIONS = new Variant("SST", "sst", 100, "");
    public static final Variant AUTO = new Variant("SST, auto", "sst", 100, "auto");
    public static final Variant FINE = new Variant("fine FST", "fst", 400, "[]");
    private static final int LARGE_SLABS = 3;
    /** That of blow-by.toml, in seconds. */
    private static final double DURATION = 27.78e-6;

    /** @param refine the value of time.refine; empty for the case's own */
    public record Variant(String name, String method, int slabs, String refine) {}

    private final Sheet sheet;

    private final Path start;

    /** Runs the ramp, unless an earlier part has left it in the work folder. */
    public BlowBy(Sheet sheet, boolean large) {
        this.sheet = sheet;
        int fine = large ? 1 : 0;
        start = new Job(Ranks.example("blow-by-ramp"), sheet.work().resolveSibling("blow-by-ramp-" + fine))
                .set("mesh.parameters.fine", fine)
                .ranks(2)
                .options("--restart")
                .quiet()
                .run()
                .folder();
    }

    /** @param share of the case's duration */
    public Job job(Variant variant, double share) {
        long slabs = Math.round(share * variant.slabs());
        Job job = sheet.job("blow-by", variant.name().replaceAll("\\W+", "-"))
                .set("mesh.file", new RunFolder(start).mesh())
                .set("mesh.scale", 1)
                .set("initial.from", start)
                .set("time.method", variant.method())
                .set("time.end", DURATION * (double) slabs / variant.slabs())
                .set("time.slabs", slabs)
                .set("output.every", slabs)
                .ranks(2);
        return variant.refine().isEmpty() ? job : job.set("time.refine", variant.refine());
    }

    /** Assembly and solve, without start-up and output. */
    public static double solverSeconds(Result run) {
        return run.number("seconds.assembly") + run.number("seconds.solve");
    }

    public static double gigabytes(Result run) {
        return 1e-9 * DoubleStream.of(run.numbers("load.peak_bytes")).sum();
    }

    static void validateSmall(Sheet sheet) {
        BlowBy runs = new BlowBy(sheet, false);
        Chart chart = new Chart("t (s)", "Wall pressure 0.5 mm below the upper gap (Pa)");
        Result reference = runs.job(FINE, 1).run();
        sheet.table("Small mesh", "Slabs", "Elements", "Unknowns", "RMS distance from fine FST (Pa)");
        for (Variant variant : List.of(COARSE, REGIONS, AUTO, FINE)) {
            Result run = variant.equals(FINE) ? reference : runs.job(variant, 1).run();
            Curve pressure = wallPressure(run);
            chart.line(variant.name(), pressure.xs(), pressure.ys());
            sheet.row(
                    variant.name(),
                    variant.slabs(),
                    run.number("cells"),
                    run.number("unknowns"),
                    pressure.distanceFrom(wallPressure(reference)));
        }
        sheet.figure("blow-by", "Wall pressure below the upper gap", chart.svg());
    }

    static void validateLarge(Sheet sheet) {
        BlowBy runs = new BlowBy(sheet, true);
        double fineSeconds = Double.NaN;
        sheet.table(
                "Large mesh, first " + LARGE_SLABS + " slabs",
                "Elements",
                "Unknowns",
                "Seconds a slab",
                "Share of fine FST's, for equal time",
                "GB, both ranks");
        for (Variant variant : List.of(FINE, COARSE, REGIONS, AUTO)) {
            Result run =
                    runs.job(variant, (double) LARGE_SLABS / variant.slabs()).run();
            double perSlab = solverSeconds(run) / LARGE_SLABS;
            fineSeconds = variant.equals(FINE) ? perSlab * variant.slabs() : fineSeconds;
            sheet.row(
                    variant.name(),
                    run.number("cells"),
                    run.number("unknowns"),
                    perSlab,
                    perSlab * variant.slabs() / fineSeconds,
                    sheet.atMost(gigabytes(run), 12));
        }
    }

    private static Curve wallPressure(Result run) {
        return new Curve(run.history("time"), run.history("probe1.p"));
    }
}
