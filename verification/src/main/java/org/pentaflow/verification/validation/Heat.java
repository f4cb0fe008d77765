package org.pentaflow.verification.validation;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.results.SpaceTimeResult;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;

/** The heat equation on Cube96, against the paper, and its orders on Kuhn's cube; and the gain from adaptivity. */
public final class Heat {
    /** Table 8 of Neumüller and Steinbach. */
    private static final double[] PAPER = {6.3903e-2, 4.6208e-2, 1.2104e-2, 2.8615e-3, 6.7072e-4};

    /** On Kuhn's cube: the space dimension, the degree, and the finer of two levels. */
    private static final int[][] KUHN = {{1, 1, 5}, {1, 2, 5}, {2, 1, 3}, {2, 2, 3}, {3, 1, 3}, {3, 2, 2}};

    private static final String ERROR = "errors.u.l2";

    private Heat() {}

    /** How many times more unknowns uniform refinement needs for an adaptive run's error, from two runs that bracket that. */
    public static double gain(Result adaptive, Result coarse, Result fine) {
        Curve uniform = Curve.sorted(
                new double[] {Math.log(coarse.number(ERROR)), Math.log(fine.number(ERROR))},
                new double[] {Math.log(coarse.number("unknowns")), Math.log(fine.number("unknowns"))});
        return Math.exp(uniform.at(Math.log(adaptive.number(ERROR)))) / adaptive.number("unknowns");
    }

    /** The table's last level needs about 15 GB. */
    static void validateFinest(Sheet sheet) {
        tableHeading(sheet);
        tableRow(sheet, PAPER.length - 1, 1);
    }

    private static void tableHeading(Sheet sheet) {
        sheet.table("Cube96, level", "Unknowns", "L2 error", "The paper's Table 8", "Distance (%)", "GMRES iterations");
    }

    private static void tableRow(Sheet sheet, int level, int ranks) {
        Result run = sheet.job("heat-cube", "cube")
                .set("mesh.refine", level)
                .set("mesh.refine_rule", "shortest")
                .set("heat.beta", "1/3")
                .set("output.times", 1)
                .ranks(ranks)
                .run();
        sheet.row(
                level,
                run.number("unknowns"),
                digits(run.number(ERROR)),
                digits(PAPER[level]),
                sheet.atMost(100 * Math.abs(run.number(ERROR) / PAPER[level] - 1), 3),
                sheet.atMost(run.number("linear_iterations"), 45));
    }

    static void validate(Sheet sheet) {
        tableHeading(sheet);
        for (int level = 0; level < PAPER.length - 1; level++) {
            tableRow(sheet, level, level > 0 ? 2 : 1);
        }
        sheet.table("Kuhn's cube: space dimensions", "Degree", "Level", "L2 error", "Order, from the level before");
        for (int[] row : KUHN) {
            double error = kuhnError(sheet, row[0], row[1], row[2]);
            sheet.row(
                    row[0],
                    row[1],
                    row[2],
                    digits(error),
                    sheet.atLeast(Sheet.order(kuhnError(sheet, row[0], row[1], row[2] - 1), error), row[1] + 0.75));
        }
    }

    private static double kuhnError(Sheet sheet, int n, int degree, int level) {
        return sheet.job("heat-cube", "kuhn")
                .set("mesh.file", "kuhn" + (n + 1))
                .set("mesh.refine", level)
                .set("mesh.refine_rule", "freudenthal")
                .set("heat.degree", degree)
                .set("output.times", 1)
                .set(
                        "define.mode",
                        String.join(
                                " * ",
                                List.of("sin(pi * x)", "sin(pi * y)", "sin(pi * z)")
                                        .subList(0, n)))
                .set("source.u", "(" + n + " * pi^2 * (1 - t)^2 - 2 * (1 - t)) * mode")
                .run()
                .number(ERROR);
    }

    static void validateAdaptivity(Sheet sheet) {
        sheet.table("Case", "Adaptive: unknowns", "L2 error", "Uniform: unknowns", "L2 error", "Gain at equal error");
        Result front = compare(sheet, "heat-front", 6, 3);
        compare(sheet, "heat-spot", 3, 1);
        SpaceTimeResult result = SpaceTimeResult.read(front.folder().resolve("results.h5"));
        SimplexMesh mesh = result.mesh();
        double[] corners = IntStream.range(0, 2 * mesh.cells().length)
                .mapToDouble(at -> mesh.coordinates()[2 * mesh.cells()[at / 2] + at % 2])
                .toArray();
        SimplexMesh apart = new SimplexMesh(
                2, corners, IntStream.range(0, mesh.cells().length).toArray(), mesh.facetLabels(), mesh.groups());
        sheet.figure(
                "adaptive-mesh",
                "The adapted mesh",
                new FieldPicture(apart, result.fields().get(0).values(), "u, with x across and t upward")
                        .withEdges()
                        .svg());
    }

    private static Result compare(Sheet sheet, String example, int level, double target) {
        Result adaptive = sheet.example(example);
        List<Result> uniform = IntStream.of(level, level + 1)
                .mapToObj(each -> sheet.job(example, "uniform")
                        .ranks(2)
                        .set("adapt.max_cycles", 1)
                        .set("mesh.refine", each)
                        .set("output.times", 1)
                        .run())
                .toList();
        sheet.row(
                example,
                adaptive.number("unknowns"),
                adaptive.number(ERROR),
                uniform.get(1).number("unknowns"),
                uniform.get(1).number(ERROR),
                sheet.atLeast(gain(adaptive, uniform.get(0), uniform.get(1)), target));
        return adaptive;
    }

    private static String digits(double value) {
        return String.format(Locale.ROOT, "%.4e", value);
    }
}
