package org.pentaflow.solver.time;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.pentaflow.core.Timings;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.parallel.RefinableMesh;
import org.pentaflow.solver.dg.AdaptiveSlab;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.observe.Observers;
import org.pentaflow.solver.run.Review;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Simulation;
import org.pentaflow.solver.run.Workload;

/** A space-time mesh at once, in cycles of solving, estimating, marking and refining; or in just one. */
public final class AdaptiveCycles implements Simulation {
    private final RunContext run;
    private final Observers observers;
    private AdaptiveSlab slab;
    private int cycles;
    /** The mesh of the next cycle; empty after the last. */
    private Optional<RefinableMesh> next = Optional.empty();

    private Map<String, Map<String, Object>> errors = Map.of();
    private OptionalDouble estimate = OptionalDouble.empty();

    public AdaptiveCycles(RunContext run, AdaptiveSlab first) {
        this.run = run;
        observers = new Observers(run);
        slab = first;
        cycles = run.stepsRestored();
        if (cycles > 0) {
            assess();
        }
    }

    @Override
    public Step advance() {
        AdaptiveSlab fresh = next.map(slab::on).orElse(slab);
        Step step = fresh.solve("cycle " + (cycles + 1));
        slab = fresh;
        cycles++;
        run.audit().clear();
        run.audit().take(slab.whole().review(), run.equation(), true);
        assess();
        Map<String, Object> row = step.historyRow(cycles, slab.whole().bounds().lastTime(), load().unknowns());
        row.put("cells", load().elements());
        errors.values().stream()
                .findFirst()
                .ifPresent(norms -> norms.forEach((key, value) -> row.put("error." + key, value)));
        estimate.ifPresent(value -> row.put("estimate", value));
        observers.writeHistory(row, slab.whole().top());
        return step;
    }

    @Override
    public boolean isDone() {
        return cycles > 0 && next.isEmpty();
    }

    @Override
    public int stepsDone() {
        return cycles;
    }

    @Override
    public String position() {
        return String.format(Locale.ROOT, "cycle %d  %,d unknowns", cycles, load().unknowns())
                + (estimate.isPresent() ? String.format(Locale.ROOT, "  estimate %.2e", estimate.getAsDouble()) : "");
    }

    @Override
    public boolean savesEveryStep() {
        return true;
    }

    @Override
    public Workload load() {
        return slab.whole().load();
    }

    @Override
    public void finish() {
        observers.writeCuts(slab.whole(), level -> {});
    }

    @Override
    public Map<String, Object> summary() {
        run.audit().take(new Review(slab.whole().top().function(), List.of(), List.of()), run.equation(), false);
        Map<String, Object> summary =
                observers.summary(Math.min(1, cycles), slab.whole().top(), errors);
        summary.put("cycles", cycles);
        estimate.ifPresent(value -> summary.put("estimate", value));
        return summary;
    }

    @Override
    public void save(Checkpoint checkpoint) {
        slab.save(checkpoint);
    }

    @Override
    public void close() {
        slab.whole().close();
    }

    /** Measures the solution, and refines its mesh if there is to be another cycle. */
    private void assess() {
        run.timings().enter(Timings.Phase.IO);
        errors = observers.errors(slab.whole());
        run.timings().enter(Timings.Phase.SETUP);
        next = run.setup().adaptivity().flatMap(settings -> {
            double[] squares = slab.squaredErrors();
            estimate = OptionalDouble.of(
                    Math.sqrt(run.comm().sum(DoubleStream.of(squares).sum())));
            return estimate.getAsDouble() > settings.tolerance() && cycles < settings.mostCycles()
                    ? slab.refined(squares, settings)
                    : Optional.empty();
        });
    }
}
