package org.pentaflow.verification.validation;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;

/** What FST and SST must have alike: right answers with default settings, and a limit as the step shrinks. */
public final class SlabMethods {
    private static final List<String> METHODS = List.of("fst", "sst");

    private SlabMethods() {}

    /** The largest rise of the kinetic energy over one slab, as a share of it; negative if it only falls. */
    public static double largestRise(Result run) {
        double[] energy = run.history("kinetic_energy");
        return IntStream.range(1, energy.length)
                .mapToDouble(k -> energy[k] / energy[k - 1] - 1)
                .max()
                .orElseThrow();
    }

    /** Of oil-pipe.toml: the drop of pressure in each slab, in Pa. */
    public static double[] pressureDrops(Result run) {
        double[] drops = run.history("probe2.p");
        Vectors.add(drops, -1, run.history("probe4.p"));
        return drops;
    }

    /** Of slug.toml: the largest error of the probe's pressure over all rows, as a share of its amplitude. */
    public static double slugError(Result run) {
        double[] times = run.history("time");
        double[] pressures = run.history("probe1.p");
        return IntStream.range(0, times.length)
                .mapToDouble(k -> Math.abs(pressures[k] / (1500 * Math.PI) - Math.sin(20 * Math.PI * times[k])))
                .max()
                .orElseThrow();
    }

    /** The root mean square by which a field's last values change from each number of slabs to the next. */
    public static double[] changes(Supplier<Job> job, String field, int... slabs) {
        List<double[]> ends = IntStream.of(slabs)
                .mapToObj(count -> job.get()
                        .set("time.slabs", count)
                        .set("output.every", count)
                        .run()
                        .lastFrame()
                        .field(field))
                .toList();
        return IntStream.range(1, slabs.length)
                .mapToDouble(k -> {
                    double[] change = ends.get(k).clone();
                    Vectors.add(change, -1, ends.get(k - 1));
                    return Vectors.length(change, 0, change.length) / Math.sqrt(change.length);
                })
                .toArray();
    }

    /**
     * A weak sound wave of 128 cells goes once round a periodic line by FST. Returns the largest error in time of p at Courant
     * numbers of 4, 2 and 1, over the amplitude. It is the distance from a run at 1/8, which has the same error in space.
     */
    public static double[] waveErrors(Supplier<Job> pulse) {
        double[] limit = wave(pulse.get(), 1024);
        return IntStream.of(32, 64, 128)
                .mapToObj(slabs -> wave(pulse.get(), slabs))
                .mapToDouble(end -> IntStream.range(0, end.length)
                        .mapToDouble(k -> Math.abs(end[k] - limit[k]) / 0.14)
                        .max()
                        .orElseThrow())
                .toArray();
    }

    private static double[] wave(Job pulse, int slabs) {
        return pulse.set("mesh.box", "{ to = [1], cells = [128] }")
                .set("gas.viscosity", 0)
                .set("define.wave", "'1e-6 * sin(2 * pi * (x - c0 * t))'")
                .set("initial", "{ p = 'p0 * (1 + 1.4 * wave)', u = 'c0 * wave', T = 'T0 * (1 + 0.4 * wave)' }")
                .set("exact", "{ p = 'p0 * (1 + 1.4 * wave)' }")
                .set("boundary", "{ xmin = { type = 'periodic', with = 'xmax' } }")
                .set("output", "{ every = " + slabs + " }")
                .set("time.slabs", slabs)
                .run()
                .lastFrame()
                .field("p");
    }

    static void validate(Sheet sheet) {
        sheet.table("With default settings", "FST", "SST", "Theory");
        row(
                sheet,
                "`closed-box`: the largest change of the kinetic energy in a slab (%)",
                "Below 0",
                method -> sheet.atMost(
                        100 * largestRise(job(sheet, "closed-box", method).run()), 0));
        row(sheet, "`oil-pipe`: the drop of pressure (Pa)", "20", method -> {
            double[] drops = pressureDrops(job(sheet, "oil-pipe", method).run());
            return sheet.near(drops[drops.length - 1], 20, 0.01);
        });
        Map<String, Double> coarse = new HashMap<>();
        row(
                sheet,
                "`slug`: the largest error of p at 20 steps a cycle (%)",
                "0",
                method -> sheet.atMost(
                        100
                                * coarse.computeIfAbsent(
                                        method,
                                        key -> slugError(
                                                job(sheet, "slug", method).run())),
                        4));
        row(
                sheet,
                "Its order, from there to 40 steps a cycle",
                "2",
                method -> sheet.atLeast(
                        Sheet.order(
                                Objects.requireNonNull(coarse.get(method)),
                                slugError(job(sheet, "slug", method)
                                        .set("time.slabs", 80)
                                        .run())),
                        1.8));

        sheet.table("`vortex`", "Largest error of p (Pa)", "L2 error of p", "Unknowns of all slabs");
        Result flat = job(sheet, "vortex", "fst").run();
        sheet.row("FST, 8 slabs", flat.number("errors.p.max"), flat.number("errors.p.l2"), (long)
                flat.number("unknowns_solved"));
        Result fine = job(sheet, "vortex", "fst").set("time.slabs", 32).run();
        sheet.row("FST, 32 slabs", fine.number("errors.p.max"), fine.number("errors.p.l2"), (long)
                fine.number("unknowns_solved"));
        Result local = sheet.example("vortex");
        sheet.row(
                "SST, 8 slabs with 4 steps round the vortex",
                sheet.atMost(local.number("errors.p.max"), 1.5 * fine.number("errors.p.max")),
                sheet.atMost(local.number("errors.p.l2"), 1.5 * fine.number("errors.p.l2")),
                (long) local.number("unknowns_solved"));
    }

    static void validateSteps(Sheet sheet) {
        sheet.table("Change at the end, as a root mean square", "50 to 200 slabs", "200 to 800 slabs");
        for (String method : METHODS) {
            changeRow(sheet, "`jet`, p in Pa, ", method, changes(() -> job(sheet, "jet", method), "p", 50, 200, 800));
        }
        Path shedding = sheet.job("cylinder-shedding", "start")
                .set("time.end", 5)
                .set("time.slabs", 250)
                .run()
                .folder();
        for (String method : METHODS) {
            Supplier<Job> second = () -> job(sheet, "cylinder-shedding", method)
                    .set("initial.from", shedding)
                    .set("time.end", 1)
                    .set("boundary.inlet.u", "['1.5 * sin(pi * (t + 5) / 8) * 4 * y * (0.41 - y) / 0.41^2', 0]");
            changeRow(
                    sheet, "`cylinder-shedding` from 5 to 6 s, u in m/s, ", method, changes(second, "u", 50, 200, 800));
        }

        sheet.table("A sound wave by FST: Courant number", "Error in time, over the amplitude", "Order");
        double[] errors = waveErrors(() -> sheet.job("pulse", "wave"));
        for (int k = 0; k < errors.length; k++) {
            sheet.row(4 >> k, errors[k], k == 0 ? "" : sheet.atLeast(Sheet.order(errors[k - 1], errors[k]), 2.7));
        }
    }

    private static Job job(Sheet sheet, String example, String method) {
        Job job = sheet.job(example, example + "-" + method).set("time.method", method);
        return method.equals("fst") ? job.set("time.refine", "[]") : job;
    }

    private static void row(Sheet sheet, String what, String theory, UnaryOperator<String> cell) {
        sheet.row(what, cell.apply("fst"), cell.apply("sst"), theory);
    }

    private static void changeRow(Sheet sheet, String what, String method, double[] changes) {
        sheet.row(what + method.toUpperCase(Locale.ROOT), changes[0], sheet.atMost(changes[1], changes[0] / 2));
    }
}
