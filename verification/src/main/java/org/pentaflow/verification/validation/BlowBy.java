package org.pentaflow.verification.validation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Section;
import org.pentaflow.core.slice.Slicer;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.solver.run.RunFolder;

/** Blow-by past piston rings: single runs from one initial state, and their bounds. */
public final class BlowBy {
    public static final Variant COARSE = new Variant("coarse FST", "fst", 100, "[]");
    public static final Variant REGIONS = new Variant("SST", "sst", 100, "");

    /** The flow of the gap's 0.1 mm² if it were choked and had no friction, in kg/s. */
    public static final double CHOKED = 4.7e-5;

    /** The factor by which p may pass that of the chamber: the jet's stagnation point has two cells. */
    public static final double OVERSHOOT = 1.05;
    /** The end time of blow-by.toml, in seconds. */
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

    /** What passes the middle of the upper gap, in kg/s. */
    public static double gapFlow(Frame frame) {
        SimplexMesh mesh = FieldPicture.meshOf(frame);
        Section gap =
                Slicer.cut(mesh, new Hyperplane(new double[] {0, 0, 1}, -6.75e-3, Bounds.of(mesh.coordinates(), 3)));
        double[] density = frame.field("density");
        double[] velocity = frame.field("u");
        double[] downward = new double[density.length];
        Arrays.setAll(downward, point -> -density[point] * velocity[3 * point + 2]);
        return integral(gap.mesh(), gap.interpolate(downward, 1));
    }

    /** Over triangles, of a linear function. */
    static double integral(SimplexMesh mesh, double[] values) {
        Simplex simplex = new Simplex(2);
        return IntStream.range(0, mesh.cells().length)
                .mapToDouble(at -> simplex.load(mesh, at / 3).measure() * values[mesh.cells()[at]] / 3)
                .sum();
    }

    static void validateSmall(Sheet sheet) {
        BlowBy runs = new BlowBy(sheet, false);
        boundsTable(sheet, "Small mesh");
        for (Variant variant : List.of(COARSE, REGIONS)) {
            boundsRow(sheet, variant.name(), runs.job(variant, 1).run());
        }
    }

    static void boundsTable(Sheet sheet, String first) {
        sheet.table(first, "p (kPa)", "T (K)", "Largest Mach number", "Flow through the gap (mg/s)");
    }

    /** The extremes are those at the end. T has no bound that we promise: it overshoots where the jet's shear layer is one cell thick. */
    static void boundsRow(Sheet sheet, String name, Result run) {
        Frame frame = run.lastFrame();
        DoubleSummaryStatistics p = DoubleStream.of(frame.field("p")).summaryStatistics();
        DoubleSummaryStatistics heat = DoubleStream.of(frame.field("T")).summaryStatistics();
        sheet.row(
                name,
                sheet.meets(
                        Math.round(p.getMin() / 1e3) + " to " + Math.round(p.getMax() / 1e3),
                        p.getMax() <= OVERSHOOT * 2.174e5,
                        "at most " + Math.round(OVERSHOOT * 217.4)),
                Math.round(heat.getMin()) + " to " + Math.round(heat.getMax()),
                DoubleStream.of(frame.field("Mach")).max().orElseThrow(),
                sheet.atMost(1e6 * gapFlow(frame), 1e6 * CHOKED));
    }
}
