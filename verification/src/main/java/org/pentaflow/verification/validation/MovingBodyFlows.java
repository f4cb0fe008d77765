package org.pentaflow.verification.validation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;
import org.pentaflow.jobs.picture.FieldPicture;
import org.pentaflow.jobs.run.Ranks;

/** Bodies that swell, swing, turn and shut. */
public final class MovingBodyFlows {
    /** Morison's cd and ci for the oscillating cylinder, by Dütsch et al. (1998). */
    public static final List<Double> MORISON = List.of(2.09, 1.45);

    private static final double PERIOD = 5;
    private static final int BLADES = 8;

    private MovingBodyFlows() {}

    /** cd and ci over the last period of cylinder-oscillating.toml: the parts of the force in phase with u and with its rate. */
    public static double[] morison(Result run) {
        double[] times = run.history("time");
        double[] force = run.history("cylinder.force_x");
        double step = times[1] - times[0];
        double omega = 2 * Math.PI / PERIOD;
        int count = (int) Math.round(PERIOD / step);
        double withSpeed = 0;
        double withRate = 0;
        for (int k = times.length - count; k < times.length; k++) {
            withSpeed += 2 * force[k] * Math.sin(omega * (times[k] - step / 2)) / count;
            withRate += 2 * force[k] * Math.cos(omega * (times[k] - step / 2)) / count;
        }
        // F = -cd u |u| / 2 - ci π u' / 4 with u = -sin ωt, and the first harmonic of sin |sin| is 8 / 3π.
        return new double[] {withSpeed * 3 * Math.PI / 4, withRate * 4 / (Math.PI * omega)};
    }

    /** The largest distance of a value from the cubic through its four neighbours, as a share of the largest; in the second half. */
    public static double roughness(double[] values) {
        int from = values.length / 2;
        return IntStream.range(from, values.length - 2)
                        .mapToDouble(k -> Math.abs(
                                values[k] - (4 * (values[k - 1] + values[k + 1]) - values[k - 2] - values[k + 2]) / 6))
                        .max()
                        .orElseThrow()
                / largest(values, from, values.length);
    }

    /** The largest flow of poppet.toml from 2.8 to 3.8 ms, as a share of that of the whole run. */
    public static double flowWhenShut(Result run) {
        double[] times = run.history("time");
        double[] flow = run.history("outlet.mass_flow");
        return IntStream.range(0, times.length)
                        .filter(k -> times[k] > 2.81e-3 && times[k] < 3.81e-3)
                        .mapToDouble(k -> Math.abs(flow[k]))
                        .max()
                        .orElseThrow()
                / largest(flow, 0, flow.length);
    }

    /** The largest difference of two runs in a column, as a share of its largest value. */
    public static double distance(Result one, Result other, String column) {
        double[] first = one.history(column);
        double[] second = other.history(column);
        Arrays.setAll(second, k -> second[k] - first[k]);
        return largest(second, 0, first.length) / largest(first, 0, first.length);
    }

    static void validateBall(Sheet sheet) {
        sheet.table("Cells along an edge", "Pentatopes", "Largest error of p", "Order", "Change of mass, %");
        double before = 0;
        for (int cells : new int[] {12, 24}) {
            Result run = sheet.job("swelling-ball", "ball")
                    .set("define.cells", cells)
                    .ranks(2)
                    .run();
            double error = run.number("errors.p.max");
            double change = 100 * Math.abs(run.number("mass.end") / run.number("mass.start") - 1);
            sheet.row(
                    cells,
                    run.number("cells"),
                    error,
                    before == 0 ? "" : sheet.atLeast(Sheet.order(before, error), 1.8),
                    before == 0 ? change : sheet.atMost(change, 0.1));
            before = error;
        }
    }

    static void validateCylinder(Sheet sheet) {
        Result run = sheet.example("cylinder-oscillating");
        double[] fit = morison(run);
        double[] force = run.history("cylinder.force_x");
        sheet.table("Third period", "cd", "ci", "Roughness of the force, %");
        sheet.row("Dütsch et al.", MORISON.get(0), MORISON.get(1), "");
        sheet.row(
                "Pentaflow",
                sheet.near(fit[0], MORISON.get(0), 0.05),
                sheet.near(fit[1], MORISON.get(1), 0.05),
                sheet.atMost(100 * roughness(force), 2));
        sheet.figure(
                "oscillating-cylinder",
                "The force on the oscillating cylinder",
                new Chart("t", "Force")
                        .line("along the motion", run.history("time"), force)
                        .line("across it", run.history("time"), run.history("cylinder.force_y"))
                        .svg());
    }

    static void validateRotor(Sheet sheet) {
        Result first =
                sheet.job("pump-rotor", "rotor").options("--stop-after", "160").run();
        Result run = sheet.example("pump-rotor");
        double[] torque = run.history("rotor.torque_z");
        int pitch = torque.length / (2 * BLADES);
        double change = IntStream.range(2 * pitch, torque.length)
                .mapToDouble(k -> Math.abs(torque[k] / torque[k - pitch] - 1))
                .max()
                .orElseThrow();
        double fitted = DoubleStream.of(sheet.example("pump").history("rotor.torque_z"))
                .average()
                .orElseThrow();
        DoubleSummaryStatistics range =
                Arrays.stream(torque, pitch, torque.length).summaryStatistics();
        sheet.table(
                "Torque",
                "By DG on a fitted mesh",
                "Its change from pitch to pitch, %",
                "Java data in MB, after one turn and two",
                "Peak memory in MB, likewise");
        sheet.row(
                Places.rounded(range.getMin()) + " to " + Places.rounded(range.getMax()),
                fitted,
                sheet.atMost(100 * change, 3),
                growth(sheet, first, run, "load.heap_bytes.0"),
                growth(sheet, first, run, "load.peak_bytes.0"));
        sheet.figure(
                "pump-rotor",
                "Speed in the pump after two turns",
                FieldPicture.of(run.lastFrame(), "u").svg());
    }

    static void validatePoppet(Sheet sheet) {
        Result run = sheet.example("poppet");
        tabulatePoppet(sheet, run, job -> job);
        sheet.figure(
                "poppet-flow",
                "The flow through the valve",
                new Chart("t (s)", "Mass flow out of the domain (kg/s)")
                        .line("outlet", run.history("time"), run.history("outlet.mass_flow"))
                        .line("inlet", run.history("time"), run.history("inlet.mass_flow"))
                        .svg());
    }

    static void validateTurbulentPoppet(Sheet sheet) {
        UnaryOperator<Job> turbulent = job -> job.set("turbulence.model", "spalart-allmaras");
        tabulatePoppet(sheet, turbulent.apply(sheet.job("poppet", "whole")).run(), turbulent);
    }

    private static void tabulatePoppet(Sheet sheet, Result run, UnaryOperator<Job> settings) {
        settings.apply(sheet.job("poppet", "restarted"))
                .ranks(3)
                .options("--stop-after", "15")
                .run();
        Result restarted = settings.apply(
                        new Job(Ranks.example("poppet"), sheet.work().resolve("restarted")))
                .ranks(2)
                .options("--restart")
                .quiet()
                .run();
        sheet.table(
                "Pentatopes",
                "Flow when shut, as a share",
                "Failed slabs",
                "Change of the flow on 3 ranks, restarted on 2 while shut");
        sheet.row(
                run.number("cells"),
                sheet.atMost(flowWhenShut(run), 1e-3),
                sheet.atMost(DoubleStream.of(run.history("failed_attempts")).sum(), 0),
                sheet.atMost(distance(run, restarted, "outlet.mass_flow"), 1e-4));
    }

    private static String growth(Sheet sheet, Result first, Result both, String key) {
        return sheet.meets(
                Math.round(1e-6 * first.number(key)) + ", " + Math.round(1e-6 * both.number(key)),
                both.number(key) <= 1.05 * first.number(key),
                "at most 5 % of growth");
    }

    private static double largest(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).map(Math::abs).max().orElseThrow();
    }
}
