package org.pentaflow.verification.validation;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;
import org.pentaflow.solver.run.RunFolder;

/** Meshes that adapt, against published values and against the even mesh of their finest level. */
public final class AdaptedFlows {
    private static final String CPU = "cpu_seconds";

    private AdaptedFlows() {}

    /** The same case by flat slabs, on a mesh that does not adapt. */
    public static Job even(Job job, int slabs) {
        return job.set("adapt.levels", 0).set("time.method", "fst").set("time.slabs", slabs);
    }

    /** The even mesh takes steps in which the vortex passes one cell. Twice as many would cost twice as much, and hardly lower its error. */
    public static void compareVortex(Sheet sheet) {
        sheet.table(
                "Vortex, 3 levels",
                "Unknowns a slab",
                "Error of u",
                "Over the even mesh's",
                "CPU seconds",
                "Times as fast");
        Result even = even(sheet.job("adaptive-vortex", "even").set("mesh.box.cells", "[256, 256]"), 128)
                .run();
        sheet.row(
                "Even mesh, 128 flat slabs",
                even.number("unknowns"),
                even.number("errors.u.l2"),
                1,
                even.number(CPU),
                1);
        Result local = sheet.example("adaptive-vortex");
        Result flat = sheet.job("adaptive-vortex", "flat")
                .set("time.method", "fst")
                .set("time.slabs", 128)
                .run();
        for (Result run : List.of(local, flat)) {
            sheet.row(
                    run.equals(local) ? "Adapted, 32 slabs with local steps" : "Adapted, 128 flat slabs",
                    run.number("unknowns"),
                    run.number("errors.u.l2"),
                    sheet.atMost(run.number("errors.u.l2") / even.number("errors.u.l2"), 1.5),
                    run.number(CPU),
                    sheet.atLeast(even.number(CPU) / run.number(CPU), 5));
        }
        showMesh(sheet, local, "adaptive-vortex", "p", "The vortex on its mesh");
        sheet.table(
                "Width of the box, in given cells",
                "Local steps: times as fast as flat slabs with the finest step",
                "Their error, over the flat slabs'");
        for (int half : new int[] {16, 48}) {
            Supplier<Job> brief = () -> sheet.job("adaptive-vortex", "wide")
                    .set("define.half", half)
                    .set(
                            "mesh.box",
                            "{ from = [-%1$d, -%1$d], to = [%1$d, %1$d], cells = [%2$d, %2$d] }"
                                    .formatted(half, 2 * half))
                    .set("time", "{ end = 4, slabs = 8 }");
            Result own = brief.get().run();
            Result finest = brief.get()
                    .set("time", "{ method = 'fst', end = 4, slabs = 64 }")
                    .run();
            sheet.row(
                    2 * half,
                    sheet.atLeast(finest.number(CPU) / own.number(CPU), 2),
                    own.number("errors.u.l2") / finest.number("errors.u.l2"));
        }
    }

    public static void compareBlast(Sheet sheet) {
        Result even = even(sheet.job("adaptive-blast", "even").set("mesh.parameters.h", 0.035), 40)
                .run();
        Result adapted = sheet.example("adaptive-blast");
        double[] fine = shockOf(even.lastFrame());
        double[] own = shockOf(adapted.lastFrame());
        sheet.table("Blast in 3D, 2 levels", "Even mesh", "Adapted", "Adapted against even");
        sheet.row(
                "Radius of the shock (exact: " + Places.rounded(Math.pow(even.number("time"), 0.4)) + ")",
                fine[0],
                own[0],
                sheet.near(own[0] / fine[0], 1, 0.01));
        sheet.row("Density of its densest shell", fine[1], own[1], sheet.near(own[1] / fine[1], 1, 0.1));
        sheet.row(
                "CPU seconds",
                even.number(CPU),
                adapted.number(CPU),
                sheet.atLeast(even.number(CPU) / adapted.number(CPU), 3) + " times as fast");
        showMesh(sheet, adapted, "adaptive-blast", "density", "A plane through the blast's mesh");
    }

    static void validate(Sheet sheet) {
        sheet.table("Case", "Given cells", "Levels", "Quantity", "Pentaflow", "Reference");
        Result foil = sheet.job("naca-m08", "foil")
                .set("mesh.parameters", "{ h = 0.03, growth = 0.28, R = 150 }")
                .set("adapt.levels", 3)
                .run();
        long cells = cellsOf(foil);
        row(sheet, "`naca-m08`", cells, 3, "Cl", ExternalFlow.last(foil, "foil.lift_coefficient"), 0.352, 2);
        row(sheet, "", cells, 3, "Cd", ExternalFlow.last(foil, "foil.drag_coefficient"), 0.0225, 3);
        Result diamond = sheet.example("diamond-foil");
        row(
                sheet,
                "`diamond-foil`",
                cellsOf(diamond),
                4,
                "Cl",
                ExternalFlow.last(diamond, "foil.lift_coefficient"),
                0.411,
                3);
        Result wake = sheet.job("cylinder-shedding", "wake")
                .set("mesh.parameters", "{ edges = 32, h = 0.05 }")
                .set("adapt.levels", 3)
                .set("time.slabs", "auto")
                .run();
        row(
                sheet,
                "`cylinder-shedding`, in " + Math.round(wake.number("slabs_done")) + " automatic slabs",
                cellsOf(wake),
                3,
                "Largest Cd",
                DoubleStream.of(wake.history("cylinder.drag_coefficient")).max().orElseThrow(),
                2.9509,
                1);
        row(
                sheet,
                "",
                cellsOf(wake),
                3,
                "Largest Cl",
                DoubleStream.of(wake.history("cylinder.lift_coefficient")).max().orElseThrow(),
                0.47795,
                5);
    }

    private static void row(
            Sheet sheet,
            String name,
            long cells,
            int levels,
            String quantity,
            double value,
            double reference,
            int percent) {
        sheet.row(name, cells, levels, quantity, sheet.near(value, reference, percent / 100.0), reference);
    }

    /** Those that the ranks have started from. */
    private static long cellsOf(Result run) {
        return MeshFile.read(new RunFolder(run.folder()).mesh()).cellCount();
    }

    private static void showMesh(Sheet sheet, Result run, String file, String field, String caption) {
        sheet.figure(
                file,
                caption,
                FieldPicture.of(run.lastFrame(), field).withEdges().svg());
    }

    /** The radius at which the mean density over thin shells has fallen half way from its peak to the ambient 1; and that peak. */
    private static double[] shockOf(Frame frame) {
        double[] points = frame.points();
        double[] density = frame.field("density");
        double shell = 0.02;
        double[] sums = new double[60];
        double[] counts = new double[sums.length];
        for (int point = 0; point < density.length; point++) {
            int k = (int) (Vectors.length(points, 3 * point, 3) / shell);
            sums[k] += density[point];
            counts[k]++;
        }
        double[] means = IntStream.range(0, sums.length)
                .mapToDouble(k -> sums[k] / Math.max(1, counts[k]))
                .toArray();
        double peak = DoubleStream.of(means).max().orElseThrow();
        return new double[] {
            Curve.sorted(
                            IntStream.range(0, means.length)
                                    .mapToDouble(k -> (k + 0.5) * shell)
                                    .toArray(),
                            means)
                    .lastCrossing((peak + 1) / 2),
            peak
        };
    }
}
