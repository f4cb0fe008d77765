package org.pentaflow.verification.validation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.Folders;
import org.pentaflow.io.text.NumberTable;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;

/** The turbulence model against a manufactured flow, NASA's results for it, and the laws of pipe flow. */
public final class TurbulentFlows {
    /** Of the plate at x = 0.97, and over its length, by NASA's codes on their finest grid. */
    public static final double PLATE_FRICTION = 0.002706;

    public static final double PLATE_DRAG = 0.002860;

    /** The first cell's height in the pipe's mesh, for a y⁺ of 1. */
    private static final double PIPE_UNIT = 1 / (1e5 * Math.sqrt(0.01799 / 8));

    private TurbulentFlows() {}

    /** Cf at x = 0.97, for a plate that is the run's only surface. */
    public static double plateFriction(Result run) {
        NumberTable surface = surfaceOf(run);
        return Curve.sorted(surface.column("x"), surface.column("shear_x")).at(0.970084)
                / run.number("reference.dynamic_pressure");
    }

    /** The largest distance of the plate's u⁺ from ln(y⁺) / 0.41 + 5, between a y⁺ of 50 and 250, on the line of nodes nearest to x = 1. */
    public static double distanceFromLogLaw(Result run) {
        Frame last = run.lastFrame();
        double[] points = last.points();
        double x = IntStream.range(0, points.length / 3)
                .mapToDouble(k -> points[3 * k])
                .boxed()
                .min(Comparator.comparingDouble(each -> Math.abs(each - 1)))
                .orElseThrow();
        NumberTable surface = surfaceOf(run);
        double shear =
                Curve.sorted(surface.column("x"), surface.column("shear_x")).at(x);
        double[] u = last.field("u");
        double density = last.field("density")[0];
        double speed = Math.sqrt(shear / density);
        double length = 1.846e-5 / (density * speed);
        return IntStream.range(0, points.length / 3)
                .filter(k -> Math.abs(points[3 * k] - x) < 1e-6
                        && points[3 * k + 1] > 50 * length
                        && points[3 * k + 1] < 250 * length)
                .mapToDouble(k -> Math.abs(u[3 * k] / speed - Math.log(points[3 * k + 1] / length) / 0.41 - 5))
                .max()
                .orElseThrow();
    }

    public static Job pipeAt(Job pipe, double yPlus) {
        return pipe.set("mesh.parameters.first", yPlus * PIPE_UNIT);
    }

    /** The pipe's friction factor over that of Prandtl's law, 1 / √f = 2 log(Re √f) - 0.8. The case fixes Re √f, and so the law's speed of 2 m/s. */
    public static double frictionOverPrandtls(Result run) {
        Frame last = run.lastFrame();
        double[] u = last.field("u");
        double speed = mean(last, vertex -> u[3 * vertex + 2]);
        double factor = 0.01799 * 4 / (speed * speed);
        double ofLaw = factor;
        for (int step = 0; step < 20; step++) {
            ofLaw = Math.pow(2 * Math.log10(speed * 5e4 * Math.sqrt(ofLaw)) - 0.8, -2);
        }
        return factor / ofLaw;
    }

    /** The pipe with a Prandtl number of 7, whose water is heated evenly and cooled by the wall. */
    public static Job heated(Job pipe) {
        return pipe.set("fluid.conductivity", 0.6)
                .set("fluid.heat_capacity", 4200)
                .set("initial.T", 300)
                .set("boundary.wall.T", 300)
                .set("source.energy", 1e6);
    }

    /** Its Nusselt number over that of Gnielinski's correlation. */
    public static double heatOverGnielinskis(Result run) {
        Frame last = run.lastFrame();
        double[] u = last.field("u");
        double[] temperature = last.field("T");
        double speed = mean(last, vertex -> u[3 * vertex + 2]);
        double excess = mean(last, vertex -> u[3 * vertex + 2] * (temperature[vertex] - 300)) / speed;
        double eighth = 0.01799 / 8;
        return 1e6
                * 0.05
                / 4
                * 0.05
                / (0.6 * excess)
                / (eighth * (speed * 5e4 - 1000) * 7 / (1 + 12.7 * Math.sqrt(eighth) * (Math.pow(7, 2.0 / 3) - 1)));
    }

    static void validate(Sheet sheet) {
        sheet.table("Manufactured flow: order of the L2 error", "p", "u", "T", "nu_tilde");
        for (String method : List.of("steady", "fst", "sst")) {
            double[] orders = ManufacturedFlow.turbulentOrders(sheet.work(), 16, method);
            sheet.row(
                    method,
                    sheet.atLeast(orders[0], 1.8),
                    sheet.atLeast(orders[1], 1.8),
                    sheet.atLeast(orders[2], 1.8),
                    sheet.atLeast(orders[3], 1.8));
        }
        plate(sheet);
        sheet.table(
                "Pipe at Re 1e5: y⁺ of the first node",
                "Friction over Prandtl's law",
                "Heat at Pr 7 over Gnielinski's",
                "Newton steps");
        for (int yPlus : new int[] {1, 10, 30, 200}) {
            Result run =
                    heated(pipeAt(sheet.job("turbulent-pipe", "pipe"), yPlus)).run();
            int within = yPlus == 1 ? 5 : 10;
            sheet.row(
                    yPlus,
                    sheet.near(frictionOverPrandtls(run), 1, within / 100.0),
                    heatOverGnielinskis(run),
                    run.number("newton_iterations"));
        }
        Result step = sheet.example("turbulent-step");
        NumberTable floor = surfaceOf(step);
        sheet.paragraph("The flow over the backward step reattaches at "
                + sheet.near(
                        Curve.sorted(floor.column("x"), floor.column("shear_x")).lastCrossing(0), 6.07, 0.05)
                + " heights, after " + Math.round(step.number("newton_iterations"))
                + " Newton steps. NASA's codes give 6.07 with this model, and the experiment 6.26.");
    }

    static void validateAerofoil(Sheet sheet) {
        sheet.table("NACA 0012, degrees", "Cl", "NASA's codes", "Cd", "NASA's codes", "Newton steps");
        for (double[] row : new double[][] {
            {0, 0, 0, 0.00812, 0.00830}, {10, 1.089, 1.100, 0.01225, 0.01245}, {15, 1.545, 1.564, 0.0207, 0.0216}
        }) {
            Result run = row[0] == 10
                    ? sheet.example("turbulent-aerofoil")
                    : sheet.job("turbulent-aerofoil", "turned")
                            .set("define.alpha", Math.toRadians(row[0]))
                            .run();
            double lift = ExternalFlow.last(run, "foil.lift_coefficient");
            double drag = ExternalFlow.last(run, "foil.drag_coefficient");
            sheet.row(
                    row[0],
                    row[0] == 0
                            ? sheet.between(lift, -0.002, 0.002)
                            : sheet.between(lift, 0.98 * row[1], 1.02 * row[2]),
                    row[0] == 0 ? "0" : row[1] + " to " + row[2],
                    sheet.between(drag, 0.92 * row[3], 1.08 * row[4]),
                    row[3] + " to " + row[4],
                    run.number("newton_iterations"));
        }
    }

    private static void plate(Sheet sheet) {
        sheet.table(
                "Plate: y⁺ of the first node at x = 0.97",
                "Cf there (NASA: " + PLATE_FRICTION + ")",
                "Cd (NASA: " + PLATE_DRAG + ")",
                "Newton steps");
        Result resolved = sheet.example("turbulent-plate");
        sheet.row(
                0.4,
                sheet.near(plateFriction(resolved), PLATE_FRICTION, 0.01),
                sheet.near(ExternalFlow.last(resolved, "plate.drag_coefficient"), PLATE_DRAG, 0.015),
                resolved.number("newton_iterations"));
        for (int yPlus : new int[] {10, 30, 200}) {
            Result run = sheet.job("turbulent-plate", "thick")
                    .set("mesh.parameters.first", yPlus / (5e6 * Math.sqrt(PLATE_FRICTION / 2)))
                    .run();
            sheet.row(
                    yPlus,
                    sheet.near(plateFriction(run), PLATE_FRICTION, 0.1),
                    sheet.near(ExternalFlow.last(run, "plate.drag_coefficient"), PLATE_DRAG, 0.1),
                    run.number("newton_iterations"));
        }
        sheet.paragraph(
                "Between a y⁺ of 50 and 250, which is a tenth of the layer, the resolved plate's u⁺ stays within "
                        + sheet.atMost(distanceFromLogLaw(resolved), 0.5) + " of the logarithmic law.");
    }

    private static NumberTable surfaceOf(Result run) {
        return NumberTable.read(Collections.max(Folders.list(run.folder().resolve("surfaces"), ".*\\.csv")));
    }

    private static double mean(Frame frame, IntToDoubleFunction atVertex) {
        SimplexMesh mesh = FieldPicture.meshOf(frame);
        Simplex simplex = new Simplex(mesh.dimension());
        double[] sums = new double[2];
        for (int at = 0; at < mesh.cells().length; at++) {
            double measure = simplex.load(mesh, at / mesh.corners()).measure();
            sums[0] += measure * atVertex.applyAsDouble(mesh.cells()[at]);
            sums[1] += measure;
        }
        return sums[0] / sums[1];
    }
}
