package org.pentaflow.verification.validation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.picture.Chart;
import org.pentaflow.jobs.run.Ranks;

/** Bodies that the flow moves, against periods from theory, a balance of torques, and an experiment. */
public final class DrivenBodies {
    /** The spring gives a period of 1 s with the added mass of potential flow, which the walls raise by 1.6 %. */
    public static final String SPRING = """
equations = "incompressible-flow"
define = { ratio = 1, water = "1000 * pi * 0.1^2" }
mesh.box = { from = [-1, -1], to = [1, 1], cells = [64, 64] }
time = { end = 2.25, slabs = 90 }
fluid = { density = 1000, viscosity = 1e-3 }
boundary.default.type = "slip"
[body.rod]
shape = "hypot(x, y) - 0.1"
slide = { along = [1, 0], mass = "ratio * water", force = "-(ratio + 1.0158) * water * (2 * pi)^2 * s", start = 0.02 }
""";

    /** Each volume is an adiabatic spring of stiffness γ p A / L, and adds a third of its mass. */
    public static final String PISTON = """
mesh.box = { from = [-1, 0], to = [1, 0.2], cells = [60, 6] }
time = { end = 0.42, slabs = 200 }
initial = { p = 1e5, T = 300 }
boundary.default.type = "slip"
[body.piston]
shape = "abs(x) - 0.1"
slide = { along = [1, 0], mass = 10, velocity = 5 }
""";

    public static final double PISTON_PERIOD =
            2 * Math.PI * Math.sqrt((10 + 2 * 0.18 * 1e5 / (287 * 300) / 3) / (2 * 1.4e5 * 0.2 / 0.9));

    /** It lacks the plate's hinge, or its angle. The torque is taken about the hinge. */
    private static final String FLAP = """
equations = "incompressible-flow"
mesh.box = { from = [-0.2, -0.15], to = [0.5, 0.15], cells = [140, 60] }
time = { end = 7, slabs = 70 }
fluid = { density = 1000, viscosity = 1 }
initial.u = [0.1, 0]
boundary.xmin = { type = "open", u = [0.1, 0] }
boundary.xmax.type = "outlet"
boundary.plate.type = "wall"
boundary.default.type = "slip"
body.plate.shape = "hypot(x, y - max(0, min(y, 0.08))) - 0.015"
output.surfaces = ["plate"]
""";

    private static final double FLAP_SPRING = 0.3;
    private static final String HINGE = "{ centre = [0, 0], inertia = 0.01, torque = '-" + FLAP_SPRING + " * s' }";

    /** The check valve's preload over the area within the middle of its seat, in Pa. */
    private static final double CRACKING = 0.05 / (Math.PI * 7.5e-3 * 7.5e-3);

    private static final String LIFT = "valve.position";
    private static final String FLOW = "outlet.mass_flow";

    private DrivenBodies() {}

    /** From the first to the last zero of a column. */
    public static double period(Result run, String column) {
        double[] times = run.history("time");
        double[] values = run.history(column);
        double[] zeros = IntStream.range(1, times.length)
                .filter(k -> values[k] > 0 != values[k - 1] > 0)
                .mapToDouble(k -> times[k] - (times[k] - times[k - 1]) * values[k] / (values[k] - values[k - 1]))
                .toArray();
        return 2 * (zeros[zeros.length - 1] - zeros[0]) / (zeros.length - 1);
    }

    /** The largest ratio of a swing's amplitude to that of the swing before. */
    public static double growth(double start, double[] values) {
        double[] peaks = DoubleStream.concat(
                        DoubleStream.of(start),
                        IntStream.range(1, values.length - 1)
                                .filter(k -> (values[k] - values[k - 1]) * (values[k + 1] - values[k]) < 0)
                                .mapToDouble(k -> Math.abs(values[k])))
                .toArray();
        return IntStream.range(1, peaks.length)
                .mapToDouble(k -> peaks[k] / peaks[k - 1])
                .max()
                .orElseThrow();
    }

    /** The largest change of the energy of gas and piston, in J. */
    public static double energyChange(Result run) {
        double[] gas = run.history("energy");
        double[] speeds = run.history("piston.velocity");
        double start = 1e5 / 0.4 * 0.36 + 5 * 25;
        return IntStream.range(0, gas.length)
                .mapToDouble(k -> Math.abs(gas[k] + 5 * speeds[k] * speeds[k] - start))
                .max()
                .orElseThrow();
    }

    static void validate(Sheet sheet) {
        sheet.table(
                "A cylinder on a spring: its mass over the water's",
                "Period, over that of theory",
                "Largest amplitude, over the one before");
        double seconds = 0;
        for (double ratio : new double[] {10, 1, 0.05}) {
            Result run =
                    sheet.jobOf(SPRING, "spring").set("define.ratio", ratio).run();
            sheet.row(
                    ratio,
                    sheet.near(period(run, "rod.position"), 1, 0.02),
                    sheet.atMost(growth(0.02, run.history("rod.position")), 1));
            seconds = ratio == 1 ? run.number("cpu_seconds") : seconds;
        }
        Result given = sheet.jobOf(SPRING.replaceAll("slide.*", "move = ['0.02 * cos(2 * pi * t)', 0]"), "given")
                .run();
        sheet.paragraph("With the water's mass, it takes " + sheet.atMost(seconds / given.number("cpu_seconds"), 1.5)
                + " times the CPU time of the same motion prescribed.");

        Result piston = sheet.jobOf(PISTON, "piston").run();
        sheet.table(
                "A piston between two gases: period (s)",
                "By theory",
                "Change of their energy in five periods, %",
                "The same, in % of the piston's");
        sheet.row(
                sheet.near(period(piston, "piston.position"), PISTON_PERIOD, 0.01),
                PISTON_PERIOD,
                sheet.atMost(100 * energyChange(piston) / piston.history("energy")[0], 0.5),
                100 * energyChange(piston) / 125);

        double angle = ExternalFlow.last(
                sheet.jobOf(FLAP, "flap").set("body.plate.hinge", HINGE).run(), "plate.angle");
        Result fixed = sheet.jobOf(FLAP, "fixed")
                .set("body.plate.turn.angle", angle)
                .set("time", "{ method = 'steady' }")
                .run();
        sheet.table(
                "A hinged plate settles at (rad)",
                "The spring's torque there",
                "That on a fixed plate, in a steady run");
        sheet.row(
                angle,
                FLAP_SPRING * angle,
                sheet.near(ExternalFlow.last(fixed, "plate.torque_z"), FLAP_SPRING * angle, 0.02));
    }

    static void validateValve(Sheet sheet) {
        Result run = sheet.example("check-valve", 2);
        double[] times = run.history("time");
        double[] lift = run.history(LIFT);
        double[] flow = run.history(FLOW);
        int landing = IntStream.range(1, lift.length)
                .filter(k -> lift[k] == 0 && lift[k - 1] > 0)
                .max()
                .orElseThrow();
        double open = DoubleStream.of(flow).max().orElseThrow();
        sheet.job("check-valve", "restarted")
                .ranks(3)
                .options("--stop-after", Integer.toString(landing + 1))
                .run();
        Result restarted = new Job(Ranks.example("check-valve"), sheet.work().resolve("restarted"))
                .options("--restart")
                .quiet()
                .run();
        // A slab lifts the valve if its mean pressure does.
        double[] slow = sheet.job("check-valve", "ramp")
                .ranks(2)
                .set("boundary.inlet.p", "230 + 1e3 * t")
                .set("time", "{ end = 0.1, slabs = 10 }")
                .run()
                .history(LIFT);
        double opening = 235
                + 10
                        * IntStream.range(0, slow.length)
                                .filter(k -> slow[k] > 0)
                                .findFirst()
                                .orElse(Integer.MAX_VALUE / 100);
        sheet.table(
                "Opens at (Pa)",
                "By the preload",
                "Flow when shut, as a share",
                "Failed slabs",
                "Change of the lift on 3 ranks, restarted on 1 as it lands");
        sheet.row(
                sheet.near(opening, CRACKING, 0.1),
                CRACKING,
                sheet.atMost(
                        Arrays.stream(flow, landing + 1, flow.length)
                                        .map(Math::abs)
                                        .max()
                                        .orElseThrow()
                                / open,
                        1e-3),
                sheet.atMost(DoubleStream.of(run.history("failed_attempts")).sum(), 0),
                sheet.atMost(MovingBodyFlows.distance(run, restarted, LIFT), 1e-3));
        sheet.figure(
                "check-valve",
                "The check valve's lift and flow",
                new Chart("t (s)", "Share of the largest")
                        .line(
                                "lift",
                                times,
                                DoubleStream.of(lift)
                                        .map(value -> value / 4.5e-3)
                                        .toArray())
                        .line(
                                "flow",
                                times,
                                DoubleStream.of(flow).map(value -> value / open).toArray())
                        .svg());
    }

    static void validateBall(Sheet sheet) {
        Result run = sheet.example("settling-ball", 2);
        Curve speed = new Curve(
                run.history("time"),
                DoubleStream.of(run.history("ball.u_z"))
                        .map(value -> -100 * value)
                        .toArray());
        sheet.table(
                "",
                "Speed at 0.47 s (cm/s)",
                "Highest speed",
                "Last height of the centre (mm)",
                "Minutes on two ranks");
        sheet.row("Ten Cate et al.", 11.2, 12.3, 7.5, "");
        sheet.row(
                "Pentaflow",
                sheet.near(speed.at(0.47), 11.2, 0.05),
                sheet.near(DoubleStream.of(speed.ys()).max().orElseThrow(), 12.3, 0.05),
                sheet.near(1e3 * ExternalFlow.last(run, "ball.z"), 7.5, 0.01),
                sheet.atMost(run.number("seconds.total") / 60, 15));
        sheet.figure(
                "settling-ball",
                "The ball's speed",
                new Chart("t (s)", "Speed (cm/s)")
                        .line("ball", speed.xs(), speed.ys())
                        .svg());
    }
}
