package org.pentaflow.solver.time;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.text.Json;
import org.pentaflow.solver.newton.Step;
import org.pentaflow.solver.observe.Observers;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Review;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Simulation;
import org.pentaflow.solver.run.Workload;
import org.pentaflow.solver.setup.OutputSettings;

/** One slab after another. */
public final class Marching implements Simulation {
    private final RunContext run;
    private final Schedule schedule;
    private final Discretisation.Slabs slabs;
    private final SplitSlabs splitting;
    private final Observers observers;
    private int slabsDone;

    public Marching(RunContext run, Discretisation discretisation) {
        this.run = run;
        slabsDone = run.stepsRestored();
        schedule = Schedule.of(run);
        slabs = discretisation.slabs(schedule.next());
        splitting = new SplitSlabs(
                run.saved(),
                run.setup().output().surfaces().stream()
                        .map(OutputSettings.Surface::labels)
                        .toList(),
                slabs);
        observers = new Observers(run);
        observers.begin(slabs.top());
        run.audit().take(new Review(slabs.top().function(), List.of(), List.of()), run.equation(), false);
        observers.beginSeries(slabs, run.restored().isPresent() ? slabsDone : -1);
        if (run.restored().isEmpty()) {
            observers.writeResult(0, slabs.top());
        }
    }

    @Override
    public Step advance() {
        SplitSlabs.Solved solved = splitting.advance("slab " + (slabsDone + 1), schedule.next(), slabsDone == 0);
        Step step = solved.step();
        slabsDone++;
        boolean hasResult = schedule.pass(slabs.suitableDuration());
        observers.writeHistory(
                step.historyRow(slabsDone, time(), load().unknowns()),
                slabs.top(),
                labels -> Objects.requireNonNull(solved.loads().get(labels)),
                Json.object(
                        "failed_attempts",
                        step.failures(),
                        "pieces",
                        solved.pieces(),
                        "first_order_vertices",
                        solved.firstOrderVertices()));
        solved.reviews().forEach(review -> run.audit().take(review, run.equation(), true));
        run.audit()
                .takeFirstOrder(
                        solved.firstOrderVertices(),
                        slabs.top().meshVertices().orElse(run.slice().vertices().total()),
                        false);
        if (hasResult) {
            observers.writeResult(slabsDone, slabs.top());
        }
        return step;
    }

    @Override
    public boolean isDone() {
        return schedule.slabsLeft() == 0;
    }

    @Override
    public int stepsDone() {
        return slabsDone;
    }

    @Override
    public OptionalInt stepsLeft() {
        return OptionalInt.of(schedule.slabsLeft());
    }

    @Override
    public String position() {
        return String.format(Locale.ROOT, "slab %d%s  t %.3e", slabsDone, schedule.outOf(), time())
                + (run.setup().bisection().adapts()
                        ? String.format(Locale.ROOT, "  %,d unknowns", load().unknowns())
                        : "");
    }

    @Override
    public Workload load() {
        return slabs.load();
    }

    @Override
    public void finish() {
        if (!observers.hasResult(slabsDone)) {
            observers.writeResult(slabsDone, slabs.top());
        }
        if (isDone()) {
            run.audit().takeLast(slabs.top(), run.equation());
        }
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = observers.summary(slabsDone, slabs.top(), observers.errors(slabs));
        summary.put("unknowns_solved", unknownsSolved());
        return summary;
    }

    @Override
    public void save(Checkpoint checkpoint) {
        checkpoint.set("time", time());
        checkpoint.set("unknowns_solved", unknownsSolved());
        slabs.save(checkpoint);
        splitting.save(checkpoint);
        schedule.save(checkpoint);
        observers.save(checkpoint);
    }

    @Override
    public void close() {
        slabs.close();
    }

    private long unknownsSolved() {
        return (long) run.saved().number("unknowns_solved", 0) + slabs.unknownsSolved();
    }

    private double time() {
        return schedule.time();
    }
}
