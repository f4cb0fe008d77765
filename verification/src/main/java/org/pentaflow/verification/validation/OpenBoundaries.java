package org.pentaflow.verification.validation;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Section;
import org.pentaflow.core.slice.Slicer;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;

/** Reservoirs, outlets and far fields: a nozzle against one-dimensional theory, echoes, and aerofoils. */
public final class OpenBoundaries {
    public static final double CHOKED_FLOW = 23.34;
    public static final String FARFIELD =
            "{ foil.type = 'slip', default = { type = 'farfield', p = 1e5, T = 300, u = ['U * cos(alpha)', 'U * sin(alpha)'] } }";
    private static final double GAMMA = 1.4;

    private OpenBoundaries() {}

    /** In the nozzle, whose area is 1 + 200 x² times the throat's: where the loss of total pressure suits the outlet's. */
    public static double shockByTheory(double backPressure) {
        double exit = root(mach -> area(mach) * pressure(mach) - 1.98 * backPressure / 1e6, 0.01, 1);
        double loss = backPressure / 1e6 / pressure(exit);
        double before =
                root(mach -> area(mach) / area(Math.sqrt((5 + mach * mach) / (7 * mach * mach - 1))) * loss - 1, 1, 3);
        return Math.sqrt((area(before) - 1) / 200);
    }

    /** Where the flow turns subsonic, as the mean over lines at four heights. */
    public static double shockIn(Result nozzle) {
        Frame frame = nozzle.lastFrame();
        SimplexMesh mesh = FieldPicture.meshOf(frame);
        return DoubleStream.of(0.00125, 0.00375, 0.00625, 0.00875)
                .map(y -> {
                    Section line =
                            Slicer.cut(mesh, new Hyperplane(new double[] {0, 1}, y, Bounds.of(mesh.coordinates(), 2)));
                    return Curve.sorted(line.mesh().coordinates(), line.interpolate(frame.field("Mach"), 1))
                            .lastCrossing(1);
                })
                .average()
                .orElseThrow();
    }

    /** The largest difference at a probe from a run whose boundaries are too far for an echo, as a share of its pulse. */
    public static double echo(Job near, Job far) {
        double[] with = near.run().history("probe1.p");
        double[] without = far.run().history("probe1.p");
        return IntStream.range(0, with.length)
                        .mapToDouble(k -> Math.abs(with[k] - without[k]))
                        .max()
                        .orElseThrow()
                / DoubleStream.of(without).map(p -> Math.abs(p - 1e5)).max().orElseThrow();
    }

    /** The round pulse in a quarter of a square of this half-width, or in one dimension; with so many cells a metre. */
    public static Job pulse(Job job, String type, int dimension, int width, int cells) {
        return job.set("time.slabs", 2 * cells)
                .set(
                        "mesh.box",
                        "{ to = " + Collections.nCopies(dimension, width) + ", cells = "
                                + Collections.nCopies(dimension, width * cells) + " }")
                .set(
                        "boundary",
                        "{ default = { type = '" + type + "', p = 1e5, T = 300 }, xmin.type = 'slip'"
                                + (dimension > 1 ? ", ymin.type = 'slip' }" : " }"))
                .set("output.probes", dimension > 1 ? "[[0.7, 0]]" : "[[0.7]]");
    }

    static void validate(Sheet sheet) {
        sheet.table("Nozzle, from rest", "Mass flow (theory: 23.34)", "Shock at x (mm)", "By one-dimensional theory");
        sheet.row(
                "Outlet at 1 bar",
                sheet.near(
                        ExternalFlow.last(sheet.job("nozzle", "nozzle").run(), "outlet.mass_flow"), CHOKED_FLOW, 0.01),
                "none",
                "none");
        for (double pressure : new double[] {8.5e5, 7.5e5, 6.5e5}) {
            Result run = sheet.job("nozzle", "nozzle")
                    .set("boundary.outlet.p", pressure)
                    .run();
            double theory = 1e3 * shockByTheory(pressure);
            sheet.row(
                    "At " + pressure / 1e5 + " bar",
                    sheet.near(ExternalFlow.last(run, "outlet.mass_flow"), CHOKED_FLOW, 0.01),
                    sheet.near(1e3 * shockIn(run), theory, 0.05),
                    theory);
            if (pressure == 6.5e5) {
                sheet.figure(
                        "nozzle",
                        "The nozzle at 6.5 bar",
                        FieldPicture.of(run.lastFrame(), "Mach").svg());
            }
        }
        sheet.table("Echo of a pulse (%)", "In 1D", "In 2D");
        for (String type : List.of("farfield", "outlet")) {
            Object[] row = {"`" + type + "`", "", ""};
            for (int n = 1; n <= 2; n++) {
                int cells = n == 1 ? 200 : 60;
                row[n] = sheet.atMost(
                        100
                                * echo(
                                        pulse(sheet.job("round-pulse", "near"), type, n, 1, cells),
                                        pulse(sheet.job("round-pulse", "far"), type, n, 2, cells)),
                        n == 1 ? 1 : 5);
            }
            sheet.row(row);
        }
        sheet.table("Aerofoil", "Cl with `farfield`", "With `open`", "Cd with `farfield`", "With `open`");
        for (String name : List.of("naca-m05", "naca-m08")) {
            Result far = sheet.job(name, "farfield").set("boundary", FARFIELD).run();
            Result open = sheet.job(name, "open").run();
            sheet.row(
                    name,
                    sheet.near(
                            ExternalFlow.last(far, "foil.lift_coefficient"),
                            ExternalFlow.last(open, "foil.lift_coefficient"),
                            0.01),
                    ExternalFlow.last(open, "foil.lift_coefficient"),
                    ExternalFlow.last(far, "foil.drag_coefficient"),
                    ExternalFlow.last(open, "foil.drag_coefficient"));
        }
    }

    /** A / A*. */
    private static double area(double mach) {
        return Math.pow((5 + mach * mach) / 6, 3) / mach;
    }

    /** p / p₀. */
    private static double pressure(double mach) {
        return Math.pow(1 + mach * mach / 5, -GAMMA / (GAMMA - 1));
    }

    private static double root(DoubleUnaryOperator function, double from, double to) {
        double low = from;
        double high = to;
        while (high - low > 1e-12) {
            double middle = (low + high) / 2;
            if (function.applyAsDouble(middle) > 0 == function.applyAsDouble(low) > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
