package org.pentaflow.verification.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.results.SpaceTimeResult;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;

/** The heat equation on Cube96, against a prototype and the paper; and the gain from adaptivity. */
public final class Heat {
    /** @param references the prototype's unknowns and error, level by level */
    public record Row(String rule, int degree, String beta, String dirichlet, double... references) {
        public Job configure(Job job, int level) {
            return job.set("mesh.refine", level)
                    .set("mesh.refine_rule", rule)
                    .set("heat.degree", degree)
                    .set("heat.beta", beta)
                    .set("heat.dirichlet", dirichlet)
                    .set("output.times", 1);
        }
    }

    public static final List<Row> ROWS = List.of(
            new Row(
                    "shortest",
                    1,
                    "1/3",
                    "strong",
                    120,
                    6.3369e-2,
                    3540,
                    4.5271e-2,
                    82968,
                    1.2208e-2,
                    1619160,
                    2.9092e-3),
            new Row("shortest", 1, "1", "strong", 120, 7.3801e-2, 3540, 5.9275e-2, 82968, 1.9540e-2),
            new Row(
                    "freudenthal",
                    1,
                    "1/3",
                    "strong",
                    120,
                    6.3369e-2,
                    3600,
                    4.1636e-2,
                    84000,
                    1.5502e-2,
                    1627200,
                    4.3400e-3),
            new Row("freudenthal", 1, "1", "strong", 120, 7.3801e-2, 3600, 5.7807e-2, 84000, 2.5795e-2),
            new Row("freudenthal", 1, "1/3", "nitsche", 480, 5.1721e-2, 7680, 3.0417e-2, 122880, 1.1814e-2),
            new Row("freudenthal", 2, "1/3", "strong", 576, 4.2691e-2, 14112, 9.7716e-3),
            new Row("freudenthal", 2, "1/3", "nitsche", 1440, 3.2252e-2, 23040, 7.5109e-3));

    /** Table 8 of Neumüller and Steinbach, for the first row. */
    private static final double[] PAPER = {6.3903e-2, 4.6208e-2, 1.2104e-2, 2.8615e-3};

    /** On Kuhn's cube: the space dimension, degree and level, and the prototype's error. */
    private static final double[][] KUHN = {
        {1, 1, 3, 6.3245e-3},
        {1, 1, 4, 1.6034e-3},
        {1, 1, 5, 4.0689e-4},
        {1, 2, 3, 1.9996e-4},
        {1, 2, 4, 3.0565e-5},
        {1, 2, 5, 4.4508e-6},
        {2, 1, 1, 1.1903e-1},
        {2, 1, 2, 3.3492e-2},
        {2, 1, 3, 8.8218e-3},
        {2, 2, 1, 1.9693e-2},
        {2, 2, 2, 2.4846e-3},
        {2, 2, 3, 3.6189e-4},
        {3, 1, 1, 1.0780e-1},
        {3, 1, 2, 3.4025e-2},
        {3, 2, 1, 2.3215e-2},
        {3, 2, 2, 3.0259e-3}
    };

    private static final String ERROR = "errors.u.l2";
    private static final double TOLERANCE = 2e-4;

    private Heat() {}

    /** How many times more unknowns uniform refinement needs for an adaptive run's error, from two runs that bracket that. */
    public static double gain(Result adaptive, Result coarse, Result fine) {
        Curve uniform = Curve.sorted(
                new double[] {Math.log(coarse.number(ERROR)), Math.log(fine.number(ERROR))},
                new double[] {Math.log(coarse.number("unknowns")), Math.log(fine.number("unknowns"))});
        return Math.exp(uniform.at(Math.log(adaptive.number(ERROR)))) / adaptive.number("unknowns");
    }

    static void validate(Sheet sheet) {
        List<Result> first = new ArrayList<>();
        sheet.table(
                "Cube96: rule, degree, β, values", "Level", "Unknowns", "L2 error", "Prototype", "GMRES iterations");
        for (Row row : ROWS) {
            for (int level = 0; level < row.references.length / 2; level++) {
                Result run = row.configure(sheet.job("heat-cube", "cube"), level)
                        .ranks(level > 0 ? 2 : 1)
                        .run();
                sheet.row(
                        level > 0 ? "" : row.rule + ", " + row.degree + ", " + row.beta + ", " + row.dirichlet,
                        level,
                        sheet.near(run.number("unknowns"), row.references[2 * level], 0),
                        error(sheet, run, row.references[2 * level + 1]),
                        digits(row.references[2 * level + 1]),
                        run.number("linear_iterations"));
                first.add(run);
            }
        }
        sheet.table("First row, at level", "Paper's Table 8", "Our distance (%)");
        for (int level = 0; level < PAPER.length; level++) {
            sheet.row(
                    level,
                    digits(PAPER[level]),
                    sheet.atMost(100 * Math.abs(first.get(level).number(ERROR) / PAPER[level] - 1), 3));
        }
        sheet.paragraph("Level 3 takes "
                + sheet.atMost(
                        first.get(3).number("linear_iterations") / first.get(1).number("linear_iterations"), 2)
                + " times the iterations of level 1, and " + Places.rounded(BlowBy.gigabytes(first.get(3)))
                + " GB. Level 4, with 28.6 million unknowns, would need about "
                + Math.round(16 * BlowBy.gigabytes(first.get(3))) + " GB, and has not run.");
        sheet.table("Kuhn's cube: space dimensions", "Degree", "Level", "L2 error", "Prototype");
        for (double[] row : KUHN) {
            int n = (int) row[0];
            Result run = sheet.job("heat-cube", "kuhn")
                    .set("mesh.file", "kuhn" + (n + 1))
                    .set("mesh.refine", row[2])
                    .set("mesh.refine_rule", "freudenthal")
                    .set("heat.degree", row[1])
                    .set("output.times", 1)
                    .set(
                            "define.mode",
                            String.join(
                                    " * ",
                                    List.of("sin(pi * x)", "sin(pi * y)", "sin(pi * z)")
                                            .subList(0, n)))
                    .set("source.u", "(" + n + " * pi^2 * (1 - t)^2 - 2 * (1 - t)) * mode")
                    .run();
            sheet.row(n, row[1], row[2], error(sheet, run, row[3]), digits(row[3]));
        }
    }

    static void validateAdaptivity(Sheet sheet) {
        sheet.table("Case", "Adaptive: unknowns", "L2 error", "Uniform: unknowns", "L2 error", "Gain at equal error");
        Result front = compare(sheet, "heat-front", 6, 4.2);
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
        Result adaptive = sheet.job(example, example).ranks(2).run();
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

    private static String error(Sheet sheet, Result run, double reference) {
        return sheet.meets(digits(run.number(ERROR)), Math.abs(run.number(ERROR) / reference - 1) <= TOLERANCE);
    }

    private static String digits(double value) {
        return String.format(Locale.ROOT, "%.4e", value);
    }
}
