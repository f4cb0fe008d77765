package org.pentaflow.verification.validation;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;

/** The micro-valve: its steady open state, and the whole cycle. */
public final class Valve {
    private static final double GAP = 2.5e-6;
    private static final double VISCOSITY = 21.7e-6;

    private Valve() {}

    public static double mach(Frame frame) {
        return DoubleStream.of(frame.field("Mach")).max().orElseThrow();
    }

    /** ρ u gap / μ where the gas is fastest. */
    public static double reynolds(Frame frame) {
        double[] speeds = speeds(frame);
        int fastest = IntStream.range(0, speeds.length)
                .boxed()
                .max(Comparator.comparingDouble(point -> speeds[point]))
                .orElseThrow();
        return frame.field("density")[fastest] * speeds[fastest] * GAP / VISCOSITY;
    }

    /** The median pressure left or right of the member's axis. */
    public static double medianPressure(Frame frame, boolean left) {
        double[] points = frame.points();
        double[] p = frame.field("p");
        double[] side = IntStream.range(0, p.length)
                .filter(point -> (points[3 * point] < 7.5e-6) == left)
                .mapToDouble(point -> p[point])
                .sorted()
                .toArray();
        return side[side.length / 2];
    }

    static void validate(Sheet sheet) {
        Result open = sheet.job("valve", "open")
                .set("time.method", "steady")
                .set("mesh.parameters", "{ cycle = 0, size = 0.12 }")
                .set("output.times", "[]")
                .run();
        Result cycle = sheet.job("valve", "cycle")
                .ranks(2)
                .set("mesh.parameters.size", 0.3)
                .run();
        double[] openFlow = open.history("right.mass_flow");
        double[] flow = cycle.history("right.mass_flow");
        Frame steady = open.lastFrame();
        Frame end = cycle.lastFrame();
        Frame closed = cycle.frames().get(6);
        sheet.table("Open", "Steady", "The paper", "Cycle at 12 µs");
        sheet.row("Mach number", sheet.near(mach(steady), 0.21, 0.1), 0.21, mach(end));
        sheet.row("Reynolds number", sheet.near(reynolds(steady), 10, 0.1), 10, reynolds(end));
        sheet.row(
                "Mass flow, kg/(m s)",
                openFlow[openFlow.length - 1],
                "",
                sheet.near(flow[12], openFlow[openFlow.length - 1], 0.05));
        sheet.table("Closed, at 6 µs", "Ours", "At rest");
        sheet.row("Median pressure on the left (Pa)", sheet.near(medianPressure(closed, true), 1.2e5, 1e-3), 120_000);
        sheet.row("Median pressure on the right (Pa)", sheet.near(medianPressure(closed, false), 1e5, 1e-3), 100_000);
        sheet.row(
                "Mass flow at the outlet, as a share of the open flow",
                sheet.atMost(Math.abs(flow[6] / flow[12]), 5e-3),
                0);
        sheet.paragraph("The cycle is one slab of " + Places.rounded(cycle.number("cells")) + " tetrahedra, solved in "
                + Places.rounded(cycle.number("newton_iterations")) + " Newton iterations on 2 ranks.");
        for (int time : new int[] {6, 9, 12}) {
            sheet.figure(
                    "valve-" + time,
                    "The valve at " + time + " µs",
                    FieldPicture.of(cycle.frames().get(time), time == 6 ? "p" : "u")
                            .svg());
        }
    }

    private static double[] speeds(Frame frame) {
        double[] u = frame.field("u");
        return IntStream.range(0, u.length / 3)
                .mapToDouble(point -> Math.hypot(u[3 * point], u[3 * point + 1]))
                .toArray();
    }
}
