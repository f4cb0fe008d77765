package org.pentaflow.verification.validation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.Places;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;

/** Incompressible flow: two exact solutions, Couette flow on a twisted mesh, and the pump. */
public final class Incompressible {
    /** The constants of couette.toml. */
    private static final double OMEGA = 0.2;

    private static final double[] RADII = {1.25, 1.5, 1.75};
    private static final double TORQUE = 16 * Math.PI * OMEGA / 3;

    private Incompressible() {}

    /** The largest error of the velocity at the probes, as a share of the inner wall's speed. */
    public static double profileError(Result couette) {
        return IntStream.range(0, RADII.length)
                .mapToDouble(k -> Math.hypot(
                                couette.number("probes." + k + ".u.0"),
                                couette.number("probes." + k + ".u.1") - OMEGA * (4 / RADII[k] - RADII[k]) / 3)
                        / OMEGA)
                .max()
                .orElseThrow();
    }

    /** The larger relative error of the two cylinders' last torques. */
    public static double torqueError(Result couette) {
        return Math.max(
                Math.abs(last(couette, "inner.torque_z") / TORQUE + 1),
                Math.abs(last(couette, "outer.torque_z") / TORQUE - 1));
    }

    /** The largest relative difference between inflow and outflow. */
    public static double imbalance(Result pump) {
        double[] in = pump.history("inlet.mass_flow");
        double[] out = pump.history("outlet.mass_flow");
        return IntStream.range(0, in.length)
                .mapToDouble(k -> Math.abs(in[k] / out[k] + 1))
                .max()
                .orElseThrow();
    }

    static void validate(Sheet sheet) {
        sheet.table(
                "Flow", "Degree", "Unknowns", "L2 error of u", "Order", "L2 error of p", "Order", "GMRES iterations");
        converge(sheet, "taylor-green", 1, 3);
        converge(sheet, "taylor-green", 2, 2);
        converge(sheet, "ethier-steinman", 1, 1);
        Result couette = sheet.example("couette");
        sheet.table("Couette flow at t = 1", "Error (%)");
        sheet.row("Velocity at three radii, against the inner wall's", sheet.atMost(100 * profileError(couette), 2));
        sheet.row("Torque on either cylinder", sheet.atMost(100 * torqueError(couette), 2));
    }

    static void validatePump(Sheet sheet) {
        List<Result> runs = Stream.of("pump", "pump-pitch").map(sheet::example).toList();
        sheet.table("Case", "Unknowns", "Last outflow", "Last torque", "Largest imbalance (%)");
        for (Result run : runs) {
            sheet.row(
                    String.valueOf(run.folder().getFileName()),
                    run.number("unknowns"),
                    last(run, "outlet.mass_flow"),
                    last(run, "rotor.torque_z"),
                    sheet.atMost(100 * imbalance(run), 1));
        }
        for (int k = 0; k < 3; k++) {
            Frame frame = runs.get(0).frames().get(k);
            sheet.figure(
                    "pump-" + (k + 1),
                    "The pump at t = " + frame.time(),
                    FieldPicture.of(frame, k == 1 ? "p" : "u").svg());
        }
        sheet.figure(
                "pump-pitch",
                "The mesh after one blade pitch",
                FieldPicture.of(runs.get(1).lastFrame(), "u").withEdges().svg());
    }

    private static void converge(Sheet sheet, String example, int degree, int firstLevel) {
        double[] before = {};
        for (int level = firstLevel; level <= firstLevel + (firstLevel == 1 ? 2 : 1); level++) {
            Result run = sheet.job(example, example)
                    .ranks(2)
                    .set("fluid.degree", degree)
                    .set("mesh.refine", level)
                    .set("output.times", 1)
                    .run();
            double[] errors = {run.number("errors.u.l2"), run.number("errors.p.l2")};
            sheet.row(
                    example,
                    degree,
                    run.number("unknowns"),
                    errors[0],
                    before.length == 0 ? "" : sheet.atLeast(Sheet.order(before[0], errors[0]), degree + 0.75),
                    errors[1],
                    before.length == 0 ? "" : Places.rounded(Sheet.order(before[1], errors[1])),
                    run.number("linear_iterations"));
            before = errors;
        }
    }

    private static double last(Result run, String column) {
        double[] values = run.history(column);
        return values[values.length - 1];
    }
}
