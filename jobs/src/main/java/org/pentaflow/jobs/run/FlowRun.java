package org.pentaflow.jobs.run;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Timings;
import org.pentaflow.core.flow.FlowLevel;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.flow.assembly.FlowSystem;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.results.NodalField;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.io.text.Csv;
import org.pentaflow.io.text.Json;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.LinearSolver;

/** One run of a flow case, on every rank: the loop over its steps, and what it writes on the way. */
final class FlowRun {
    private final RunContext context;
    private final Communicator comm;
    private final RunFolder folder;
    private final RunLog log;
    private final March march;
    private final Measurements measurements;
    private final ResultSeries series;
    private final double startMass;
    private long newtonIterations;
    private long linearIterations;
    private int lastWritten = -1;

    FlowRun(RunContext context, March march, RunFolder folder, RunLog log) {
        this.context = context;
        this.march = march;
        this.folder = folder;
        this.log = log;
        comm = context.comm();
        measurements = new Measurements(comm, context.flow());
        startMass = measurements.mass(march.level());
        context.timings().enter(Timings.Phase.IO);
        series = new ResultSeries(comm, folder.path(), context.problem().spaceDimension());
        series.writeMesh(context.slice().coordinates(), context.slice().cells());
    }

    /** Returns the exit code. */
    int run() {
        log.say(String.format(
                Locale.ROOT,
                "%s in %dD space: %,d elements and %,d unknowns a slab; %d rank%s, kernel %s",
                method(),
                context.problem().spaceDimension(),
                march.size().elements(),
                march.size().unknowns(),
                comm.size(),
                comm.size() == 1 ? "" : "s",
                context.kernels().name()));
        try {
            loop();
        } catch (NoConvergence | InputException e) {
            log.error("pentaflow: " + e.getMessage());
            finish("failed", Json.object("message", String.valueOf(e.getMessage())));
            return e instanceof NoConvergence ? ExitCode.NO_CONVERGENCE : ExitCode.BAD_INPUT;
        }
        finish("finished", Map.of());
        String unused = LinearSolver.unusedOptions();
        if (comm.any(comm.isRoot() && !unused.isEmpty()) && linearIterations > 0) {
            log.error("warning: PETSc did not use these options: " + unused);
        }
        log.say("Finished in " + RunLog.duration(context.timings().totalSeconds()) + ". Open " + folder.series()
                + " in ParaView.");
        return ExitCode.FINISHED;
    }

    private void loop() {
        if (!isSteady()) {
            writeResult();
        }
        double loopStart = context.timings().totalSeconds();
        while (!march.isDone()) {
            March.Step step = march.advance();
            newtonIterations += step.newtonIterations();
            linearIterations += step.linearIterations();
            context.timings().enter(Timings.Phase.IO);
            writeHistory(step);
            if (!isSteady() && march.stepsDone() % context.flow().output().every() == 0) {
                writeResult();
            }
            log.progress(progress(step, (context.timings().totalSeconds() - loopStart) / march.stepsDone()));
        }
    }

    private String progress(March.Step step, double secondsPerStep) {
        String counts =
                String.format(Locale.ROOT, "GMRES %d  residual %.1e", step.linearIterations(), step.reduction());
        if (isSteady()) {
            return "slab 1/1  Newton " + march.stepsDone() + "  " + counts;
        }
        int slabs = context.flow().time().slabs();
        return String.format(
                Locale.ROOT,
                "slab %d/%d  t %.3e  Newton %d  %s  %s left",
                march.stepsDone(),
                slabs,
                march.level().time(),
                step.newtonIterations(),
                counts,
                RunLog.duration(secondsPerStep * (slabs - march.stepsDone())));
    }

    private void writeResult() {
        if (lastWritten == march.stepsDone()) {
            return;
        }
        lastWritten = march.stepsDone();
        FlowLevel level = march.level();
        double[] state = march.partition().toSlice(level.state(), level.components());
        List<NodalField> fields =
                FlowResults.fields(context.problem().gas(), context.problem().spaceDimension(), state);
        series.write(lastWritten, level.time(), fields, null, null);
    }

    private void writeHistory(March.Step step) {
        FlowLevel level = march.level();
        Map<String, Object> row = Json.object(
                "slab", march.stepsDone(),
                "time", level.time(),
                "newton_iterations", step.newtonIterations(),
                "linear_iterations", step.linearIterations(),
                "residual", step.reduction(),
                "unknowns", march.size().unknowns(),
                "mass", measurements.mass(level));
        List<double[]> probes = measurements.probes(level);
        for (int probe = 0; probe < probes.size(); probe++) {
            for (int c = 0; c < level.components(); c++) {
                row.put(
                        "probe" + (probe + 1) + "." + FlowSystem.variable(c, level.components() - 2),
                        probes.get(probe)[c]);
            }
        }
        comm.onRoot(() -> Csv.append(folder.history(), row));
    }

    private void finish(String status, Map<String, Object> extra) {
        context.timings().enter(Timings.Phase.IO);
        writeResult();
        FlowLevel level = march.level();
        Map<String, Object> summary = Json.object(
                "status", status,
                "ranks", comm.size(),
                "method", method(),
                "kernel", context.kernels().name(),
                "slabs_done", march.slabsDone(),
                "time", level.time(),
                "cells", march.size().elements(),
                "unknowns", march.size().unknowns(),
                "newton_iterations", newtonIterations,
                "linear_iterations", linearIterations,
                "mass", Json.object("start", startMass, "end", measurements.mass(level)),
                "probes", probeSummary(level));
        if (!context.flow().exact().isEmpty()) {
            summary.put("errors", measurements.errors(level));
        }
        summary.putAll(extra);
        summary.put("seconds", seconds());
        comm.onRoot(() -> AtomicFile.writeText(folder.summary(), Json.text(summary)));
    }

    private List<Map<String, Object>> probeSummary(FlowLevel level) {
        List<double[]> values = measurements.probes(level);
        int last = level.components() - 1;
        return IntStream.range(0, values.size())
                .mapToObj(k -> Json.object(
                        "at",
                        context.flow().output().probes().get(k),
                        "p",
                        values.get(k)[0],
                        "u",
                        Arrays.copyOfRange(values.get(k), 1, last),
                        "T",
                        values.get(k)[last]))
                .toList();
    }

    private Map<String, Object> seconds() {
        Map<String, Object> seconds = new LinkedHashMap<>();
        for (Timings.Phase phase : Timings.Phase.values()) {
            seconds.put(
                    phase.name().toLowerCase(Locale.ROOT),
                    comm.max(context.timings().seconds(phase)));
        }
        seconds.put("total", comm.max(context.timings().totalSeconds()));
        return seconds;
    }

    private boolean isSteady() {
        return context.flow().time().method() == TimeMethod.STEADY;
    }

    private String method() {
        return context.flow().time().method().name().toLowerCase(Locale.ROOT);
    }
}
