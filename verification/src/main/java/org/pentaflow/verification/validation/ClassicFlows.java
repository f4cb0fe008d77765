package org.pentaflow.verification.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;

/** Incompressible flow on a mesh of space: Schäfer and Turek's cylinder, the cavity, and Ethier and Steinman's flow. */
public final class ClassicFlows {
    /** Cd, Cl and the pressure difference of case 2D-1. */
    public static final List<Double> STEADY = List.of(5.57954, 0.010619, 0.11752);

    /** The largest Cd and Cl of case 2D-3, and the last pressure difference, by John (2004). */
    public static final List<Double> SHEDDING = List.of(2.9509, 0.47795, -0.1116);

    /** At the probes of cavity.toml: u_x on the vertical through the centre, then u_y on the horizontal. */
    private static final double[][] GHIA = {
        {-0.18109, -0.29730, -0.38289, -0.27805, -0.10648, -0.06080, 0.05702, 0.18719, 0.33304, 0.46604},
        {0.27485, 0.32627, 0.37095, 0.32235, -0.31966, -0.42665, -0.51550, -0.33714}
    };

    private ClassicFlows() {}

    /** Cd, Cl and the pressure difference at the end. */
    public static double[] last(Result run) {
        return new double[] {
            ExternalFlow.last(run, "cylinder.drag_coefficient"),
            ExternalFlow.last(run, "cylinder.lift_coefficient"),
            run.number("probes.0.p") - run.number("probes.1.p")
        };
    }

    /** The same, but with the largest Cd and Cl. */
    public static double[] largest(Result run) {
        return new double[] {
            DoubleStream.of(run.history("cylinder.drag_coefficient")).max().orElseThrow(),
            DoubleStream.of(run.history("cylinder.lift_coefficient")).max().orElseThrow(),
            last(run)[2]
        };
    }

    public static Job byDg(Job cylinder) {
        return cylinder.set("fluid.degree", 2).set("mesh.parameters", "{ edges = 64, h = 0.05 }");
    }

    /** The largest, as a share of the lid's speed. */
    public static double distanceFromGhia(Result cavity) {
        double largest = 0;
        int probe = 0;
        for (int axis = 0; axis < 2; axis++) {
            for (double published : GHIA[axis]) {
                largest = Math.max(largest, Math.abs(cavity.number("probes." + probe++ + ".u." + axis) - published));
            }
        }
        return largest;
    }

    /** Ethier and Steinman's flow in the unit cube, with half as many slabs as cells along an edge. */
    public static Job marched(Job flow, String discretisation, String method, int cells) {
        return flow.set("mesh", "{ box = { to = [1, 1, 1], cells = [%d, %<d, %<d] } }".formatted(cells))
                .set("time", "{ method = '" + method + "', end = 0.5, slabs = " + cells / 2 + " }")
                .set("fluid.discretisation", discretisation)
                .set("output", "{ every = 1000 }");
    }

    static void validate(Sheet sheet) {
        sheet.table("Steady cylinder", "Unknowns", "Cd", "Cl", "Δp");
        sheet.row("Published", "", STEADY.get(0), STEADY.get(1), STEADY.get(2));
        addSteady(sheet, "SUPG", sheet.job("cylinder-steady", "supg").run());
        addSteady(
                sheet,
                "DG of degree 2",
                byDg(sheet.job("cylinder-steady", "dg")).run());

        Result cavity = sheet.job("cavity", "cavity").run();
        sheet.paragraph("The cavity converges from rest in " + (int) cavity.number("newton_iterations")
                + " Newton steps. Its largest distance from Ghia's table is "
                + sheet.atMost(distanceFromGhia(cavity), 0.02) + " of the lid's speed.");

        sheet.table(
                "Ethier-Steinman, marched",
                "Cells along an edge",
                "Unknowns a slab",
                "L2 error of u",
                "Order",
                "L2 error of p");
        converge(sheet, "supg", "fst", 16);
        converge(sheet, "supg", "sst", 16);
        converge(sheet, "dg", "sst", 4);
    }

    static void validateCarved(Sheet sheet) {
        sheet.table("Cells across the cylinder", "Unknowns", "Cd", "Cl", "Δp");
        List<Result> runs = new ArrayList<>();
        for (int cells : new int[] {25, 50, 100}) {
            Result run = sheet.job("cylinder-carved", "carved-" + cells)
                    .set("mesh.parameters.h", 0.1 / cells)
                    .run();
            runs.add(run);
            double[] ours = last(run);
            sheet.row(cells, run.number("unknowns"), sheet.near(ours[0], STEADY.get(0), 0.01), ours[1], ours[2]);
        }
        sheet.row("Published", "", STEADY.get(0), STEADY.get(1), STEADY.get(2));
        sheet.figure(
                "carved-cylinder",
                "Speed round the carved cylinder",
                FieldPicture.of(runs.get(1).lastFrame(), "u").svg());
    }

    private static void addSteady(Sheet sheet, String name, Result run) {
        double[] ours = last(run);
        sheet.row(
                name,
                run.number("unknowns"),
                sheet.near(ours[0], STEADY.get(0), 0.003),
                sheet.near(ours[1], STEADY.get(1), 0.1),
                sheet.near(ours[2], STEADY.get(2), 0.01));
    }

    private static void converge(Sheet sheet, String discretisation, String method, int coarse) {
        double before = 0;
        for (int cells : new int[] {coarse, 2 * coarse}) {
            Result run = marched(sheet.job("ethier-steinman", "marched"), discretisation, method, cells)
                    .ranks(2)
                    .run();
            double error = run.number("errors.u.l2");
            sheet.row(
                    (discretisation + ", " + method).toUpperCase(Locale.ROOT),
                    cells,
                    run.number("unknowns"),
                    error,
                    before == 0 ? "" : sheet.atLeast(Sheet.order(before, error), 1.75),
                    run.number("errors.p.l2"));
            before = error;
        }
    }
}
