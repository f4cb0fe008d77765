package org.pentaflow.verification.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.Places;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.verification.validation.AdaptedFlows;
import org.pentaflow.verification.validation.BlowBy;
import org.pentaflow.verification.validation.Sheet;

/** The parts of the benchmark. All but the assembly time whole commands, with their start-up and output. */
public final class Benchmarks {

    private Benchmarks() {}

    public static Map<String, Consumer<Sheet>> parts() {
        Map<String, Consumer<Sheet>> parts = new LinkedHashMap<>();
        parts.put("adaptive-vortex", AdaptedFlows::compareVortex);
        parts.put("adaptive-blast", AdaptedFlows::compareBlast);
        parts.put("assembly", AssemblyBenchmark::run);

        parts.put("slab", Benchmarks::largeSlab);
        parts.put("speed-up", Benchmarks::speedUp);
        parts.put("methods", DuctBenchmark::run);
        parts.put("carving", Benchmarks::carving);
        parts.put("dg", Benchmarks::heat);
        parts.put("growth", Benchmarks::growth);
        parts.put("multigrid", Benchmarks::multigrid);
        // Last, as the peers may be missing.
        parts.put("su2", Su2Peer::run);
        parts.put("su2-turbulent", Su2Turbulent::run);
        parts.put("su2-valve", Su2Turbulent::runValve);
        parts.put("peer", Peer::run);
        parts.put("cylinder-steady", CylinderPeer::steady);
        parts.put("cylinder-shedding", CylinderPeer::shedding);
        return parts;
    }

    private static void largeSlab(Sheet sheet) {
        BlowBy blowBy = new BlowBy(sheet, true);
        List<Trials.Timed<Result>> runs = time(
                Stream.of(1, 2).map(ranks -> blowBy.job(BlowBy.REGIONS, 0.01).ranks(ranks)));
        Result one = runs.get(0).outcome();
        phaseTable(sheet, "Ranks", "CPU seconds", "GB");
        for (Trials.Timed<Result> run : runs) {
            phaseRow(sheet, run, run.outcome().number("ranks"), run.cpu(), BlowBy.gigabytes(run.outcome()));
        }
        sheet.paragraph("The slab has " + Places.rounded(one.number("cells")) + " pentatopes and "
                + Places.rounded(one.number("unknowns"))
                + " unknowns. Two ranks are "
                + Places.rounded(runs.get(0).wall() / runs.get(1).wall())
                + " times as fast as one over the whole command, and "
                + Places.rounded(BlowBy.solverSeconds(one)
                        / BlowBy.solverSeconds(runs.get(1).outcome())) + " times in assembly and solve.");
    }

    private static void speedUp(Sheet sheet) {
        BlowBy blowBy = new BlowBy(sheet, false);
        List<Trials.Timed<Result>> runs =
                time(Stream.of(1, 2).map(ranks -> blowBy.job(BlowBy.REGIONS, 1).ranks(ranks)));
        phaseTable(sheet, "Ranks", "Times as fast");
        phaseRow(sheet, runs.get(0), 1, "");
        phaseRow(sheet, runs.get(1), 2, runs.get(0).wall() / runs.get(1).wall());
    }

    /** The same flows, with the body at rest: the valve half open, and the cylinder with the water swinging past it. */
    private static void carving(Sheet sheet) {
        Function<String, Job> valve = folder -> sheet.job("poppet", folder)
                .set("time", "{ end = 1.6e-3, slabs = 8 }")
                .set("output.probes", "[]");
        Function<String, Job> cylinder = folder ->
                sheet.job("cylinder-oscillating", folder).set("time", "{ end = 1.25, slabs = 40, method = 'sst' }");
        List<Trials.Timed<Result>> runs = time(Stream.of(
                valve.apply("held").set("define.lift", 3e-3), valve.apply("shutting"),
                cylinder.apply("fixed")
                                .set("body.cylinder.move", "[0, 0]")
                                .set("source.acceleration", "['omega * cos(omega * t)', 0]"),
                        cylinder.apply("swinging")));
        phaseTable(sheet, "Case", "Times as long");
        for (int k = 0; k < runs.size(); k += 2) {
            String name = k == 0 ? "Valve" : "Cylinder";
            phaseRow(sheet, runs.get(k), name + " at rest", "");
            phaseRow(
                    sheet,
                    runs.get(k + 1),
                    name + " moving",
                    runs.get(k + 1).wall() / runs.get(k).wall());
        }
    }

    private static void heat(Sheet sheet) {
        Trials.Timed<Result> run = time(Stream.of(
                        sheet.job("heat-cube", "cube").set("mesh.refine", 3).ranks(2)))
                .get(0);
        phaseTable(sheet, "Unknowns", "GB");
        phaseRow(sheet, run, run.outcome().number("unknowns"), BlowBy.gigabytes(run.outcome()));
    }

    private static void growth(Sheet sheet) {
        Path file = sheet.work().resolve("box.toml");
        AtomicFile.writeText(file, """
                time = { end = 4e-6, slabs = 2 }
                initial = { p = "1e5 + 5e3 * exp(-1e5 * (x^2 + y^2 + z^2))", T = 300 }
                boundary.default.type = "wall"
                """);
        List<Trials.Timed<Result>> runs = time(Stream.of("18, 18, 16", "36, 36, 40")
                .map(cells -> new Job(file, sheet.work().resolve(cells.replace(", ", "-")))
                        .set("mesh.box", "{ to = [0.01, 0.01, 0.01], cells = [" + cells + "] }")
                        .options("--force")
                        .quiet()));
        Result small = runs.get(0).outcome();
        Result large = runs.get(1).outcome();
        sheet.table("One rank", "Small", "Large", "Times as much");
        Stream.of(
                        Map.entry("Pentatopes", "cells"),
                        Map.entry("Assembly seconds", "seconds.assembly"),
                        Map.entry("Java data (bytes)", "load.heap_bytes.0"),
                        Map.entry("Peak memory (bytes)", "load.peak_bytes.0"),
                        Map.entry("Newton iterations", "newton_iterations"),
                        Map.entry("GMRES iterations", "linear_iterations"))
                .forEach(row -> sheet.row(
                        row.getKey(),
                        small.number(row.getValue()),
                        large.number(row.getValue()),
                        large.number(row.getValue()) / small.number(row.getValue())));
    }

    /** These are counts, so one run of each will do. */
    private static void multigrid(Sheet sheet) {
        sheet.table("GMRES iterations a Newton step", "12³ cells", "36³ cells", "Times as many");
        for (String fluid : List.of("Liquid", "Gas")) {
            Path file = sheet.work().resolve(fluid + ".toml");
            AtomicFile.writeText(file, fluid.equals("Liquid") ? """
                equations = "incompressible-flow"
                fluid.viscosity = 0.01
                boundary = { ymax = { type = "wall", u = [1, 0, 0] }, default.type = "wall" }
                """ : """
                gas.viscosity = 0.4
                initial = { p = 1e5, T = 300 }
                boundary = { ymax = { type = "wall", u = [35, 0, 0], T = 300 }, default = { type = "wall", T = 300 } }
                """);
            double[] iterations = IntStream.of(12, 36)
                    .mapToObj(cells -> new Job(file, sheet.work().resolve(fluid + cells))
                            .set("time.method", "steady")
                            .set("mesh.box", "{ to = [1, 1, 1], cells = " + Collections.nCopies(3, cells) + " }")
                            .options("--force")
                            .quiet()
                            .run())
                    .mapToDouble(run -> run.number("linear_iterations") / run.number("newton_iterations"))
                    .toArray();
            sheet.row(fluid, iterations[0], iterations[1], sheet.atMost(iterations[1] / iterations[0], 1.5));
        }
    }

    private static List<Trials.Timed<Result>> time(Stream<Job> jobs) {
        return Trials.interleave(jobs.<Supplier<Result>>map(job -> job::run).toList());
    }

    private static void phaseTable(Sheet sheet, String first, String... more) {
        sheet.table(Stream.concat(
                        Stream.of(first, "Newton", "GMRES", "Set-up", "Assembly", "Solve", "Output", "Seconds in all"),
                        Stream.of(more))
                .toArray(String[]::new));
    }

    private static void phaseRow(Sheet sheet, Trials.Timed<Result> run, Object first, Object... more) {
        List<Object> cells = new ArrayList<>(List.of(first));
        Stream.of("newton_iterations", "linear_iterations")
                .forEach(key -> cells.add(run.outcome().number(key)));
        Stream.of("setup", "assembly", "solve", "io")
                .forEach(phase -> cells.add(Math.round(10 * run.outcome().number("seconds." + phase)) / 10.0));
        cells.add(Math.round(10 * run.wall()) / 10.0);
        cells.addAll(List.of(more));
        sheet.row(cells.toArray());
    }
}
