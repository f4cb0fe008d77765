package org.pentaflow.verification.benchmark;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.pentaflow.core.Places;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;
import org.pentaflow.verification.validation.Curve;
import org.pentaflow.verification.validation.Sheet;

/** A short wave in a long duct: error against time, for FST and for SST with local steps. */
final class DuctBenchmark {
    private DuctBenchmark() {}

    static void run(Sheet sheet) {
        Chart chart = new Chart("Seconds", "L2 error of p").logarithmic(true, true);
        sheet.table(
                "Method",
                "Slabs",
                "L2 error of p",
                "Newton",
                "GMRES",
                "Seconds in all",
                "Times as fast as FST at that error");
        Curve flat = series(
                sheet,
                chart,
                "FST",
                job -> job.set("time.method", "fst").set("time.refine", "[]"),
                Optional.empty(),
                16,
                32,
                64);
        series(sheet, chart, "SST", job -> job, Optional.of(flat), 2, 4, 8);
        series(
                sheet,
                chart,
                "`auto`",
                job -> job.set("time.refine", "auto").set("time.refine_max", 16),
                Optional.of(flat),
                4);
        sheet.figure("duct", "Error against time in the duct", chart.svg());
    }

    /** Returns the logarithm of the time, by that of the error. */
    private static Curve series(
            Sheet sheet, Chart chart, String name, UnaryOperator<Job> method, Optional<Curve> flat, int... slabs) {
        double[] errors = new double[slabs.length];
        double[] seconds = new double[slabs.length];
        for (int k = 0; k < slabs.length; k++) {
            Trials.Timed<Result> run = Trials.once(method.apply(sheet.job("duct-wave", "duct"))
                    .set("time.slabs", slabs[k])
                    .set("output.every", slabs[k])::run);
            double error = run.outcome().number("errors.p.l2");
            errors[k] = error;
            seconds[k] = run.wall();
            sheet.row(
                    name,
                    slabs[k],
                    error,
                    run.outcome().number("newton_iterations"),
                    run.outcome().number("linear_iterations"),
                    Math.round(10 * run.wall()) / 10.0,
                    flat.map(curve -> Math.log(error) < curve.xs()[0]
                                    ? "over " + Places.rounded(Math.exp(curve.ys()[0]) / run.wall())
                                    : Places.rounded(Math.exp(curve.at(Math.log(error))) / run.wall()))
                            .orElse(""));
        }
        chart.line(name.replace("`", ""), seconds, errors);
        return Curve.sorted(
                DoubleStream.of(errors).map(Math::log).toArray(),
                DoubleStream.of(seconds).map(Math::log).toArray());
    }
}
