package org.pentaflow.verification.validation;

import java.util.stream.DoubleStream;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;

/** The vortex ring's first slabs on up to 128 ranks: the figures that do not depend on having a core for each. */
final class ManyRanks {
    /** Without the optimising compiler and the vector kernels, a rank starts sooner and is smaller. */
    private static final String LEAN = "-XX:TieredStopAtLevel=1 -Xss512k -Xms16m -Xmn8m";

    private ManyRanks() {}

    static void validate(Sheet sheet) {
        sheet.table(
                "Ranks",
                "GMRES iterations per Newton step",
                "Imbalance",
                "Ghost share",
                "Java data per rank (MB)",
                "Peak memory per rank (MB)");
        for (int ranks : new int[] {1, 2, 8, 32, 128}) {
            Result run = demo(sheet, "ranks-" + ranks)
                    .ranks(ranks)
                    .options("--stop-after", "1", "--kernel", "scalar")
                    .environment("PENTAFLOW_JAVA_OPTS", LEAN)
                    .run();
            sheet.row(
                    ranks,
                    run.number("linear_iterations") / run.number("newton_iterations"),
                    run.number("load.imbalance"),
                    run.number("load.ghost_share"),
                    megabytes(run, "load.heap_bytes"),
                    megabytes(run, "load.peak_bytes"));
        }
        double[] restarted = demo(sheet, "ranks-128")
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
                "The checkpoint of 128 ranks, restarted on 2 for one more slab, gives an unbroken run's mass to a relative "
                        + sheet.atMost(Math.abs(restarted[1] / unbroken[1] - 1), 1e-6) + ".");
    }

    private static Job demo(Sheet sheet, String folder) {
        return sheet.job("vortex-ring", folder);
    }

    private static long megabytes(Result run, String key) {
        return Math.round(1e-6 * DoubleStream.of(run.numbers(key)).max().orElseThrow());
    }
}
