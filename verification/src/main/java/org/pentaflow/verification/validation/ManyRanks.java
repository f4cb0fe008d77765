package org.pentaflow.verification.validation;

import java.util.List;
import java.util.stream.DoubleStream;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;

/** First slabs and a steady flow on up to 128 ranks: the figures that do not depend on having a core for each. */
final class ManyRanks {
    /** Without the optimising compiler, a rank starts sooner and is smaller. */
    private static final String LEAN = "-XX:TieredStopAtLevel=1 -Xss512k -Xms16m -Xmn8m";

    private ManyRanks() {}

    private static final int MOST = 128;

    static void validate(Sheet sheet) {
        sheet.table(
                "Case",
                "Ranks",
                "GMRES iterations per Newton step",
                "Against one rank",
                "Imbalance",
                "Ghost share",
                "Java data per rank (MB)",
                "Peak memory per rank (MB)");
        for (String example : List.of("vortex-ring", "poppet", "cylinder-steady")) {
            double alone = 0;
            for (int ranks : new int[] {1, 8, MOST}) {
                Result run = sheet.job(example, example + "-" + ranks)
                        .ranks(ranks)
                        .options("--stop-after", example.endsWith("steady") ? "100" : "1")
                        .environment("PENTAFLOW_JAVA_OPTS", LEAN)
                        .run();
                double iterations = run.number("linear_iterations") / run.number("newton_iterations");
                alone = ranks == 1 ? iterations : alone;
                // Even loads are not promised with a moving body and under a thousand elements a rank.
                double imbalance = run.number("load.imbalance");
                sheet.row(
                        ranks == 1 ? "`" + example + ".toml`" : "",
                        ranks,
                        iterations,
                        sheet.atMost(iterations / alone, 1.4),
                        example.equals("poppet") && ranks == MOST ? imbalance : sheet.atMost(imbalance, 1.15),
                        run.number("load.ghost_share"),
                        megabytes(run, "load.heap_bytes"),
                        megabytes(run, "load.peak_bytes"));
            }
        }
        double[] restarted = demo(sheet, "vortex-ring-" + MOST)
                .ranks(2)
                .options("--restart", "--stop-after", "1")
                .run()
                .history("mass");
        double[] unbroken = demo(sheet, "unbroken")
                .ranks(2)
                .options("--stop-after", "2")
                .run()
                .history("mass");
        sheet.paragraph(
                "The ring's checkpoint of 128 ranks, restarted on 2 for one more slab, gives an unbroken run's mass to a relative "
                        + sheet.atMost(Math.abs(restarted[1] / unbroken[1] - 1), 1e-6) + ".");
    }

    private static Job demo(Sheet sheet, String folder) {
        return sheet.job("vortex-ring", folder);
    }

    private static long megabytes(Result run, String key) {
        return Math.round(1e-6 * DoubleStream.of(run.numbers(key)).max().orElseThrow());
    }
}
