package org.pentaflow.verification.validation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.jobs.api.Frame;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.FieldPicture;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.jobs.study.Study;
import org.pentaflow.jobs.study.StudyFile;

/** The large blow-by by each method, through {@code pentaflow study}. Runs that are done already are not repeated. */
final class BlowByStudy {
    /** Table 1 of von Danwitz et al. (2019): millions of elements, thousands of unknowns, and seconds on 120 cores. */
    private static final Map<String, double[]> PAPER = Map.of(
            "coarse FST",
            new double[] {0.45, 683, 946},
            "SST",
            new double[] {2.91, 894, 1898},
            "fine FST",
            new double[] {0.45, 683, 3761});

    private static final List<String> METHODS = List.of("coarse FST", "SST", "fine FST");

    /** How the series with the paper's τ end. */
    private static final String PAPERS = ", paper";

    private BlowByStudy() {}

    static void validate(Sheet sheet) {
        Study study = new Study(StudyFile.read(Ranks.example("blow-by-two-cores")), sheet.work(), System.err::println);
        if (study.runHere() != ExitCode.FINISHED) {
            throw new InputException(sheet.work() + ": a run of the study has not finished");
        }
        Map<String, Result> runs = new HashMap<>();
        study.results().forEach((entry, repeats) -> runs.put(entry.series(), repeats.get(0)));
        Function<String, Result> run = name -> Objects.requireNonNull(runs.get(name));
        Result fine = run.apply("fine FST");
        double coarseDistance = distance(run.apply("coarse FST"), fine);

        sheet.table(
                "Method",
                "Million elements",
                "Thousand unknowns",
                "Assembly (s)",
                "Solve (s)",
                "In all (s)",
                "Times as fast as fine FST",
                "The paper's elements, unknowns and speed-up");
        for (String name : METHODS) {
            Result own = run.apply(name);
            double speedUp = seconds(fine) / seconds(own);
            double[] paper = Objects.requireNonNull(PAPER.get(name));
            sheet.row(
                    name,
                    1e-6 * own.number("cells"),
                    Math.round(1e-3 * own.number("unknowns")),
                    Math.round(own.number("seconds.assembly")),
                    Math.round(own.number("seconds.solve")),
                    Math.round(seconds(own)),
                    name.equals("SST") ? sheet.atLeast(speedUp, 1 / 0.6) : speedUp,
                    String.format(Locale.ROOT, "%.2f, %.0f, %.2f", paper[0], paper[1], 3761 / paper[2]));
        }
        sheet.table("Distance from fine FST (Pa)", "Coarse FST", "SST", "FST with half the fine step");
        sheet.row(
                "Default settings",
                coarseDistance,
                sheet.atMost(distance(run.apply("SST"), fine), coarseDistance / 2),
                sheet.atMost(distance(run.apply("half its step"), fine), coarseDistance / 4));
        Result papersFine = run.apply("fine FST" + PAPERS);
        sheet.row(
                "The paper's τ",
                distance(run.apply("coarse FST" + PAPERS), papersFine),
                distance(run.apply("SST" + PAPERS), papersFine),
                "Not run");
        BlowBy.boundsTable(sheet, "At the end");
        METHODS.forEach(name -> BlowBy.boundsRow(sheet, name, run.apply(name)));
        sheet.table("The wall's pressure", "Default settings", "The paper's τ");
        METHODS.forEach(name -> sheet.row(
                name, picture(sheet, name, run.apply(name)), picture(sheet, name + PAPERS, run.apply(name + PAPERS))));
    }

    private static String picture(Sheet sheet, String name, Result run) {
        Frame frame = run.lastFrame();
        Wall wall = Wall.of(frame);
        return sheet.picture(
                "blow-by-" + name.toLowerCase(Locale.ROOT).replaceAll("\\W+", "-"),
                "The wall pressure by " + name,
                new FieldPicture(wall.mesh, wall.pressure(frame), "p (Pa) on the cylinder wall, " + name).svg());
    }

    private static double seconds(Result run) {
        return run.number("seconds.total");
    }

    /** The root mean square over the wall, at the end. */
    private static double distance(Result one, Result other) {
        Frame frame = one.lastFrame();
        Wall wall = Wall.of(frame);
        double[] first = wall.pressure(frame);
        double[] second = wall.pressure(other.lastFrame());
        double[] squares = IntStream.range(0, first.length)
                .mapToDouble(k -> Math.pow(first[k] - second[k], 2))
                .toArray();
        return Math.sqrt(BlowBy.integral(wall.mesh, squares)
                / BlowBy.integral(
                        wall.mesh, DoubleStream.of(squares).map(each -> 1).toArray()));
    }

    /**
     * The cylinder's wall in the second land, within 3 mm of the upper gap's axis; in y and z.
     *
     * @param points its vertices among those of the results
     */
    private record Wall(SimplexMesh mesh, int[] points) {
        static Wall of(Frame frame) {
            double[] x = frame.points();
            int[] points = IntStream.range(0, x.length / 3)
                    .filter(k -> x[3 * k] > 0
                            && Math.hypot(x[3 * k], x[3 * k + 1]) > 49.99e-3
                            && Math.abs(x[3 * k + 1]) < 3e-3
                            && Math.abs(x[3 * k + 2] + 9.5e-3) < 2.001e-3)
                    .toArray();
            int[] cells = frame.cells();
            int[] facets = IntStream.range(0, cells.length / 4)
                    .mapToObj(cell -> Arrays.stream(cells, 4 * cell, 4 * cell + 4)
                            .map(point -> Arrays.binarySearch(points, point))
                            .filter(place -> place >= 0)
                            .toArray())
                    .filter(corners -> corners.length == 3)
                    .flatMapToInt(IntStream::of)
                    .toArray();
            double[] flat = IntStream.of(points)
                    .boxed()
                    .flatMapToDouble(k -> DoubleStream.of(x[3 * k + 1], x[3 * k + 2]))
                    .toArray();
            return new Wall(
                    new SimplexMesh(2, flat, facets, new int[facets.length], new Groups(List.of(), List.of())), points);
        }

        double[] pressure(Frame frame) {
            double[] all = frame.field("p");
            return IntStream.of(points).mapToDouble(point -> all[point]).toArray();
        }
    }
}
