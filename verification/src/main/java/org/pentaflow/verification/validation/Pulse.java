package org.pentaflow.verification.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;

/** The pressure pulse, by each method and with local time steps. */
public final class Pulse {
    private static final String REGION = "[{ where = 'x >= 0.9 and x <= 3.2', factor = 4 }]";

    private Pulse() {}

    /** Per unit width of the strip, in Pa. */
    public static double error(Result run) {
        return 10 * run.number("errors.p.l2");
    }

    /** Writes the strip with its vertices in a seeded random order. */
    public static Path shuffledStrip(Path folder) {
        return strip(folder, "shuffled", numbers -> Collections.shuffle(numbers, new Random(1)));
    }

    private static Path strip(Path folder, String name, Consumer<List<Integer>> order) {
        SimplexMesh box = BoxMesh.create(new double[2], new double[] {4, 0.01}, new int[] {400, 1});
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, box.vertexCount()).boxed().toList());
        order.accept(numbers);
        double[] coordinates = new double[box.coordinates().length];
        for (int vertex = 0; vertex < numbers.size(); vertex++) {
            System.arraycopy(box.coordinates(), 2 * vertex, coordinates, 2 * numbers.get(vertex), 2);
        }
        Path file = folder.resolve(name + ".h5");
        MeshFile.write(
                file,
                new SimplexMesh(
                        2,
                        coordinates,
                        IntStream.of(box.cells()).map(numbers::get).toArray(),
                        box.facetLabels(),
                        box.groups()));
        return file;
    }

    static void validate(Sheet sheet) {
        sheet.table("L2 error of p (Pa), at a Courant number of 2", "Without `flow.low_mach`", "With it");

        compare(sheet, "FST", () -> sheet.job("pulse", "fst"));
        compare(sheet, "SST", () -> sheet.job("pulse", "sst").set("time.method", "sst"));
        compare(sheet, "UST", () -> sheet.job("pulse-ust", "ust").ranks(2));

        sheet.table("SST's `time.cut`", "Numbers rising with x", "Falling", "Random");
        for (String cut : List.of("scattered", "flow", "numbers")) {
            double[] errors = byNumbering(() -> sheet.job("pulse", "cut").set("time.cut", cut), sheet.work());
            sheet.row("`" + cut + "`", errors[0], errors[1], errors[2]);
        }
        Path mesh = shuffledStrip(sheet.work());
        BiFunction<Integer, String, Result> sst = (slabs, refine) -> sheet.job("pulse", "refined")
                .set("time.method", "sst")
                .set("mesh.file", mesh)
                .set("flow.low_mach", false)
                .set("time.slabs", slabs)
                .set("time.refine", refine)
                .run();
        Result coarse = sst.apply(10, "[]");
        Result local = sst.apply(10, REGION);
        Result fine = sst.apply(40, "[]");
        Result auto = sst.apply(10, "auto");
        String unknowns = "unknowns_solved";
        sheet.table("SST, random numbers, without `flow.low_mach`", "L2 error of p (Pa)", "Unknowns of all slabs");

        sheet.row("10 slabs", error(coarse), coarse.number(unknowns));
        sheet.row(
                "10 slabs, factor 4 for 0.9 ≤ x ≤ 3.2",
                sheet.atMost(error(local), 1.5 * error(fine)),
                local.number(unknowns));
        sheet.row("40 slabs", sheet.atMost(error(fine), error(coarse) / 8), fine.number(unknowns));
        sheet.row(
                "10 slabs, `auto`",
                sheet.atMost(error(auto), 1.5 * error(fine)),
                sheet.atMost(auto.number(unknowns), fine.number(unknowns) / 2));
    }

    /** SST's error with the vertices numbered along x, against it, and at random. */
    public static double[] byNumbering(Supplier<Job> job, Path folder) {
        return Stream.of(
                        strip(folder, "rising", numbers -> {}),
                        strip(folder, "falling", Collections::reverse),
                        shuffledStrip(folder))
                .mapToDouble(mesh -> error(job.get()
                        .set("time.method", "sst")
                        .set("mesh.file", mesh)
                        .run()))
                .toArray();
    }

    private static void compare(Sheet sheet, String method, Supplier<Job> job) {
        double paper = error(job.get().set("flow.low_mach", false).run());
        sheet.row(method, paper, sheet.atMost(error(job.get().run()), 1.1 * paper));
    }
}
