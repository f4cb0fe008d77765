package org.pentaflow.verification.validation;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Section;
import org.pentaflow.core.slice.Slicer;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;
import org.pentaflow.jobs.picture.FieldPicture;

/** Sod's shock tube and the oblique shock on a wedge, against their exact solutions. */
public final class Shocks {
    /** Sod's exact solution between the rarefaction and the shock, at t = 0.2. */
    private static final double PRESSURE = 0.30313;

    private static final double VELOCITY = 0.92745;
    private static final double DENSITY_LEFT = 0.42632;
    private static final double DENSITY_RIGHT = 0.26557;
    private static final double TAIL = 0.48595;
    private static final double CONTACT = 0.68549;
    private static final double SHOCK = 0.85043;
    private static final double CELL = 1.0 / 400;

    private Shocks() {}

    /**
     * How a run of the tube compares.
     *
     * @param plateaus the largest relative error of ρ, u and p, at least 12 cells from any wave
     * @param shockCells the shock's distance from its place
     * @param overshoot the largest wiggle of ρ, u or p anywhere, as a share of its jump at the shock
     * @param drift the largest relative change of mass or total energy
     */
    public record Tube(double plateaus, double shockCells, double overshoot, double drift) {
        public static Tube of(Result run) {
            Frame end = run.lastFrame();
            Curve density = along(end, "density");
            Curve velocity = along(end, "u");
            Curve pressure = along(end, "p");
            double plateaus = largest(
                    error(density, TAIL, CONTACT, DENSITY_LEFT),
                    error(density, CONTACT, SHOCK, DENSITY_RIGHT),
                    error(velocity, TAIL, SHOCK, VELOCITY),
                    error(pressure, TAIL, SHOCK, PRESSURE));
            double overshoot = largest(
                    largestRise(density) / (DENSITY_RIGHT - 0.125),
                    largestRise(pressure) / (PRESSURE - 0.1),
                    DoubleStream.of(velocity.ys())
                            .map(u -> Math.max(u / VELOCITY - 1, -u / VELOCITY))
                            .max()
                            .orElseThrow());
            return new Tube(
                    plateaus,
                    Math.abs(pressure.lastCrossing((PRESSURE + 0.1) / 2) - SHOCK) / CELL,
                    overshoot,
                    largest(
                            change(run.history("mass"), run.number("mass.start")),
                            change(run.history("energy"), 0.55 / 0.4)));
        }
    }

    /** In degrees, from where the pressure is half way up on two lines of constant x. */
    public static double shockAngle(Result wedge) {
        Frame frame = wedge.lastFrame();
        SimplexMesh mesh = FieldPicture.meshOf(frame);
        double[] heights = DoubleStream.of(0.3, 0.9)
                .map(x -> {
                    Section line =
                            Slicer.cut(mesh, new Hyperplane(new double[] {1, 0}, x, Bounds.of(mesh.coordinates(), 2)));
                    return Curve.sorted(line.mesh().coordinates(), line.interpolate(frame.field("p"), 1))
                            .lastCrossing(1.35e5);
                })
                .toArray();
        return Math.toDegrees(Math.atan2(heights[1] - heights[0], 0.6));
    }

    static void validate(Sheet sheet) {
        Chart chart = new Chart("x", "Density at t = 0.2");
        sheet.table(
                "Sod, 400 cells", "Plateaus (%)", "Shock's place (cells)", "Overshoot (%)", "Drift of mass and energy");
        for (String method : List.of("fst", "sst")) {
            Result run = sheet.job("sod", method).set("time.method", method).run();
            Tube tube = Tube.of(run);
            sheet.row(
                    method,
                    sheet.atMost(100 * tube.plateaus, 2),
                    sheet.atMost(tube.shockCells, 2),
                    sheet.atMost(100 * tube.overshoot, 2),
                    sheet.atMost(tube.drift, 1e-6));
            Curve density = along(run.lastFrame(), "density");
            chart.line(method, density.xs(), density.ys());
        }
        sheet.figure(
                "sod",
                "Sod's shock tube",
                chart.points(
                                "exact corners",
                                new double[] {0.26336, TAIL, CONTACT, CONTACT, SHOCK, SHOCK},
                                new double[] {1, DENSITY_LEFT, DENSITY_LEFT, DENSITY_RIGHT, DENSITY_RIGHT, 0.125})
                        .svg());
        Result wedge = sheet.job("wedge", "wedge").run();
        sheet.table("Mach 2 over 10°", "Ours", "Oblique-shock relations");
        sheet.row("Shock angle (degrees)", sheet.near(shockAngle(wedge), 39.31, 1 / 39.31), 39.31);
        sheet.row("Pressure ratio", sheet.near(wedge.number("probes.0.p") / 1e5, 1.7066, 0.01), 1.7066);
        sheet.figure(
                "wedge",
                "The oblique shock",
                FieldPicture.of(wedge.lastFrame(), "p").svg());
    }

    static Curve along(Frame frame, String field) {
        double[] points = frame.points();
        double[] values = frame.field(field);
        int count = points.length / 3;
        return Curve.sorted(
                IntStream.range(0, count).mapToDouble(k -> points[3 * k]).toArray(),
                IntStream.range(0, count)
                        .mapToDouble(k -> values[values.length / count * k])
                        .toArray());
    }

    static double error(Curve curve, double from, double to, double exact) {
        return DoubleStream.iterate(from + 12 * CELL, x -> x < to - 12 * CELL, x -> x + CELL)
                .map(x -> Math.abs(curve.at(x) / exact - 1))
                .max()
                .orElseThrow();
    }

    /** The exact density and pressure only fall with x. */
    private static double largestRise(Curve curve) {
        double lowest = Double.POSITIVE_INFINITY;
        double rise = 0;
        for (double value : curve.ys()) {
            lowest = Math.min(lowest, value);
            rise = Math.max(rise, value - lowest);
        }
        return rise;
    }

    private static double change(double[] history, double start) {
        return DoubleStream.of(history)
                .map(value -> Math.abs(value / start - 1))
                .max()
                .orElseThrow();
    }

    private static double largest(double... values) {
        return DoubleStream.of(values).max().orElseThrow();
    }
}
