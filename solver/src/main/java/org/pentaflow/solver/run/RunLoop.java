package org.pentaflow.solver.run;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Timings;
import org.pentaflow.core.algebra.Interrupted;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.text.Json;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.LinearSolver;
import org.pentaflow.solver.newton.NoConvergence;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.setup.Case;

/** One run on every rank: its steps, checkpoints and summary. */
public final class RunLoop {
    public enum Outcome {
        FINISHED,
        INTERRUPTED,
        NO_CONVERGENCE,
        BAD_INPUT
    }

    /** A crash then loses ten minutes at most, and writing costs far below a hundredth of the run. */
    private static final double SECONDS_BETWEEN_CHECKPOINTS = 600;

    private final RunContext context;
    private final Communicator comm;
    private final Timings timings;
    private final Case setup;
    private final String kernel;
    private final Simulation simulation;
    private final Host host;
    private long newtonIterations;
    private long linearIterations;
    private int savedStep = -1;
    private double savedAt;

    public RunLoop(RunContext context, String kernel, Simulation simulation) {
        this.context = context;
        setup = context.setup();
        this.kernel = kernel;
        this.simulation = simulation;
        comm = context.comm();
        timings = context.timings();
        host = context.host();
        context.restored().ifPresent(checkpoint -> {
            newtonIterations = (long) checkpoint.number("newton_iterations");
            linearIterations = (long) checkpoint.number("linear_iterations");
            savedStep = simulation.stepsDone();
        });
    }

    public Outcome run() {
        RunLog log = context.log();
        log.say(String.format(
                Locale.ROOT,
                "%s: %,d elements and %,d unknowns a slab; %d rank%s, kernel %s",
                method(),
                simulation.load().elements(),
                simulation.load().unknowns(),
                comm.size(),
                comm.size() == 1 ? "" : "s",
                kernel));
        if (context.restored().isPresent()) {
            log.say("Restarting after " + simulation.position());
        }
        int firstStep = simulation.stepsDone();
        Optional<String> stop;
        try {
            resumeHistory();
            stop = loop();
            timings.enter(Timings.Phase.IO);
            if (stop.isEmpty()) {
                simulation.finish();
                warnOfUnusedOptions();
            }
            checkpoint();
        } catch (NoConvergence | InputException e) {
            return fail(e);
        }
        // The batch script looks for these words.
        String idle = simulation.stepsDone() == firstStep ? " before it finished a step" : "";
        writeSummary(stop.isPresent() ? "interrupted" : "finished", stop.map(reason -> "stopped by " + reason + idle));
        if (stop.isPresent()) {
            log.say("Stopped by " + stop.get() + " at " + simulation.position() + ". Add --restart to go on.");
            return Outcome.INTERRUPTED;
        }

        log.say("Finished in " + RunLog.duration(timings.totalSeconds()) + ". Open "
                + context.folder().series() + " in ParaView.");
        return Outcome.FINISHED;
    }

    /** A checkpoint that goes on in a new folder has no rows there, and draws no warning. */
    private void resumeHistory() {
        context.history().keepUpTo(simulation.stepsDone());
        int missing = (int) context.saved().number("history_rows", 0)
                - context.history().rows();
        if (missing > 0
                && !simulation.isDone()
                && comm.any(comm.isRoot()
                        && Stream.of(
                                        context.folder().history(),
                                        context.folder().series())
                                .anyMatch(Files::exists))) {
            context.audit()
                    .warn(
                            "history",
                            context.folder().history() + " lacks " + missing
                                    + " of the rows that it had at the checkpoint, after " + simulation.position()
                                    + "; they are not computed again");
        }
    }

    private void warnOfUnusedOptions() {
        String unused = comm.firstMessage(LinearSolver.unusedOptions()).orElseThrow();
        if (!unused.isEmpty() && linearIterations > 0 && context.restored().isEmpty()) {
            context.audit().warn("options", "PETSc did not use these options: " + unused);
        }
    }

    /** Returns why it stopped early, if it did. */
    private Optional<String> loop() {
        double loopStart = timings.totalSeconds();
        int firstStep = simulation.stepsDone();
        while (!simulation.isDone()) {
            Optional<String> stop = host.reasonToStop();
            if (stop.isPresent()) {
                return stop;
            }
            double stepStart = timings.totalSeconds();
            Step step;
            try {
                step = simulation.advance();
            } catch (Interrupted e) {
                return host.reasonToStop().or(() -> Optional.of("the stop file"));
            }
            host.stepTook(timings.totalSeconds() - stepStart);
            newtonIterations += step.newtonIterations();
            linearIterations += step.linearIterations();
            timings.enter(Timings.Phase.IO);
            int every = setup.output().checkpointEvery();
            if (every > 0
                    ? simulation.stepsDone() % every == 0
                    : simulation.savesEveryStep()
                            || comm.any(timings.totalSeconds() - savedAt > SECONDS_BETWEEN_CHECKPOINTS)) {
                checkpoint();
            }
            double perStep = (timings.totalSeconds() - loopStart) / (simulation.stepsDone() - firstStep);
            OptionalInt left = simulation.stepsLeft();
            context.log()
                    .progress(simulation.position() + "  " + simulation.describe(step)
                            + (left.isPresent() ? "  " + RunLog.duration(perStep * left.getAsInt()) + " left" : ""));
        }
        return Optional.empty();
    }

    /** Keeps what it can. On a full disk that is nothing, and the first cause is the one to show. */
    private Outcome fail(RuntimeException cause) {
        timings.enter(Timings.Phase.IO);
        if (cause instanceof NoConvergence failed) {
            newtonIterations += failed.newtonIterations();
            linearIterations += failed.linearIterations();
        }
        List<Runnable> attempts = List.of(
                () -> context.log().error("pentaflow: " + cause.getMessage()),
                simulation::finish,
                cause instanceof NoConvergence ? this::checkpoint : () -> {},
                () -> writeSummary("failed", Optional.ofNullable(cause.getMessage())));
        for (Runnable attempt : attempts) {
            try {
                attempt.run();
            } catch (InputException later) {
                cause.addSuppressed(later);
            }
        }
        return cause instanceof NoConvergence ? Outcome.NO_CONVERGENCE : Outcome.BAD_INPUT;
    }

    /** The history and results of a step are on disk before its checkpoint, so a restart only ever drops some. */
    private void checkpoint() {
        if (savedStep == simulation.stepsDone()) {
            return;
        }
        double start = timings.totalSeconds();
        context.checkFolder();
        context.history().flush();
        Checkpoint checkpoint = new Checkpoint();
        host.identify(checkpoint);
        checkpoint.set("steps", simulation.stepsDone());
        checkpoint.set("history_rows", context.history().rows());
        checkpoint.set("newton_iterations", newtonIterations);
        checkpoint.set("linear_iterations", linearIterations);
        seconds().forEach((phase, value) -> checkpoint.set("seconds_" + phase, value));
        checkpoint.set("cpu_seconds", cpuSeconds());
        simulation.save(checkpoint);
        context.audit().save(checkpoint);
        checkpoint.write(context.folder().checkpoint(), context.folder().previousCheckpoint(), comm);
        comm.onRoot(() -> AtomicFile.flush(context.folder().path()));
        savedStep = simulation.stepsDone();
        savedAt = timings.totalSeconds();
        host.checkpointTook(savedAt - start);
    }

    private void writeSummary(String status, Optional<String> message) {
        Workload load = simulation.load();
        Map<String, Object> summary = Json.object(
                "status",
                status,
                "ranks",
                comm.size(),
                "method",
                method(),
                "kernel",
                kernel,
                "cells",
                load.elements(),
                "unknowns",
                load.unknowns(),
                "newton_iterations",
                newtonIterations,
                "linear_iterations",
                linearIterations);
        message.ifPresent(text -> summary.put("message", text));
        summary.putAll(simulation.summary());
        summary.putAll(context.audit().summary());
        summary.put("load", load.summary(comm, timings, host));
        summary.put("seconds", seconds());
        summary.put("cpu_seconds", cpuSeconds());
        summary.put("machine", host.machine());
        context.checkFolder();
        comm.onRoot(() -> AtomicFile.writeText(context.folder().summary(), Json.text(summary)));
    }

    /** With those that earlier attempts had spent at the checkpoint. */
    private Map<String, Double> seconds() {
        Map<String, Double> seconds = new LinkedHashMap<>();
        for (Timings.Phase phase : Timings.Phase.values()) {
            seconds.put(phase.name().toLowerCase(Locale.ROOT), comm.max(timings.seconds(phase)));
        }
        seconds.put("total", comm.max(timings.totalSeconds()));
        context.restored()
                .ifPresent(saved -> seconds.replaceAll((phase, value) -> value + saved.number("seconds_" + phase)));
        return seconds;
    }

    private double cpuSeconds() {
        return context.saved().number("cpu_seconds", 0) + host.cpuSeconds();
    }

    private String method() {
        return setup.time().method().name().toLowerCase(Locale.ROOT);
    }
}
