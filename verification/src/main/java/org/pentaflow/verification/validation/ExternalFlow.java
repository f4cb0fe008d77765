package org.pentaflow.verification.validation;

import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;

/** Aerofoils, the cylinder and the forward-facing step. */
public final class ExternalFlow {
    /** At Re 40, by Dennis and Chang (1970). */
    public static final double CYLINDER_DRAG = 1.522;

    private static final String FINE = "{ h = 0.006, growth = 0.09 }";

    private ExternalFlow() {}

    /** The last row's value. */
    public static double last(Result run, String column) {
        double[] values = run.history(column);
        return values[values.length - 1];
    }

    static void validateAerofoils(Sheet sheet) {
        String lift = "foil.lift_coefficient";
        double fine =
                last(sheet.job("naca-m05", "fine").set("mesh.parameters", FINE).run(), lift);
        double potential = PotentialFlow.liftCoefficient(Math.toRadians(2));
        sheet.table("NACA 0012, inviscid", "Ours", "Reference", "Source");
        sheet.row(
                "Cl at Mach 0.5 and 0°",
                sheet.atMost(
                        Math.abs(last(
                                sheet.job("naca-m05", "level")
                                        .set("define.alpha", 0)
                                        .run(),
                                lift)),
                        0.002),
                0,
                "Symmetry");
        sheet.row(
                "Cl at Mach 0.5 and 2°",
                sheet.near(last(sheet.job("naca-m05", "usual").run(), lift), fine, 0.01),
                fine,
                "A mesh twice as fine");
        sheet.row(
                "Cl at Mach 0.01 and 2°, on that finer mesh",
                sheet.near(
                        last(
                                sheet.job("naca-m05", "slow")
                                        .set("mesh.parameters", FINE)
                                        .set("define.M", 0.01)
                                        .run(),
                                lift),
                        potential,
                        0.02),
                potential,
                "Potential flow, by panels");
        Result transonic = sheet.job("naca-m08", "transonic").run();
        String published = "Vassberg and Jameson (2010)";
        sheet.row(
                "Cl at Mach 0.8 and 1.25°",
                sheet.near(last(transonic, lift), 0.352, 0.03),
                "0.348 to 0.356",
                published);
        sheet.row("Cd there", sheet.near(last(transonic, "foil.drag_coefficient"), 0.0225, 0.06), 0.0225, published);
    }

    static void validateCylinder(Sheet sheet) {
        sheet.table("Mach number", "Cd (Dennis and Chang: 1.522)", "Newton steps", "GMRES iterations");
        for (double mach : new double[] {0.1, 0.01, 0.001}) {
            Result run = sheet.job("cylinder-re40", "mach-" + mach)
                    .set("define.M", mach)
                    .run();
            sheet.row(
                    mach,
                    sheet.near(last(run, "body.drag_coefficient"), CYLINDER_DRAG, 0.015),
                    sheet.atMost(run.number("newton_iterations"), 25),
                    run.number("linear_iterations"));
        }
    }

    static void validateStep(Sheet sheet) {
        sheet.figure(
                "step",
                "Mach 3 flow over a step",
                FieldPicture.of(sheet.example("step").lastFrame(), "density").svg());
    }
}
