package org.pentaflow.solver.observe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pentaflow.core.Timings;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.io.text.Json;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.Shown;
import org.pentaflow.solver.setup.OutputSettings;

/** The history, the results, the surface files and the summary of a run. Collective. */
public final class Observers {
    private final RunContext run;
    private final Equation equation;
    private final ResultSeries series;
    private final List<Observer> observers;

    /** The order of the list is that of the history's columns, in which those of earlier releases keep their places. */
    public Observers(RunContext run) {
        this.run = run;
        equation = run.equation();
        series = run.series();
        Totals totals = new Totals(run);
        SurfaceColumns loads = new SurfaceColumns(run);
        observers = List.of(
                totals,
                new Probes(run),
                loads,
                totals::addLastColumns,
                row -> row.columns().putAll(row.ofSolver()),
                loads::addFriction,
                row -> run.setup()
                        .bodies()
                        .driven()
                        .forEach(body -> body.joint
                                .columns(body.state().pose(), body.state().velocity())
                                .forEach((name, value) -> row.columns().put(body.name + "." + name, value))),
                new HistoryMeans(run),
                new SurfaceFiles(run, run.setup().output().surfaces()));
    }

    /** Takes the state from which this process starts. */
    public void begin(Level first) {
        observers.forEach(observer -> observer.begin(first));
    }

    /** Goes on with the results in the folder, without those after this step. */
    public void beginSeries(Discretisation.Solution solution, int lastKept) {
        run.timings().enter(Timings.Phase.IO);
        run.checkFolder();
        solution.beginSeries(series);
        series.keepUpTo(lastKept);
        run.comm().onRoot(() -> run.folder().dropTablesAfter(lastKept));
    }

    public boolean hasResult(int step) {
        return series.lastStep() >= step;
    }

    public void writeResult(int step, Level level) {
        run.timings().enter(Timings.Phase.IO);
        run.checkFolder();
        observers.forEach(observer -> observer.write(step, level));
        run.checkFolder();
        level.shown().ifPresent(shown -> write(step, level.time(), shown));
    }

    private void write(int step, double time, Shown shown) {
        OutputSettings output = run.setup().output();
        Optional<ResultCells> cells =
                output.lines().isEmpty() && output.fields().isEmpty()
                        ? Optional.empty()
                        : Optional.of(new ResultCells(run.comm(), shown.mesh(), equation.spaceDimension()));
        List<NodalField> fields = Stream.of(
                        equation.fields(shown.state()),
                        shown.more(),
                        DerivedFields.of(output.fields(), equation, shown.state(), cells::orElseThrow))
                .flatMap(List::stream)
                .toList();
        if (!output.lines().isEmpty()) {
            new LineFiles(run).write(step, time, fields, cells.orElseThrow());
        }
        series.write(
                step,
                time,
                fields,
                shown.mesh().hasOwnPoints() ? shown.mesh().points().get() : null,
                shown.mesh().hasOwnCells() ? shown.mesh().cells().get() : null);
    }

    /** @param row its first columns */
    public void writeHistory(Map<String, Object> row, Level level) {
        writeHistory(row, level, level::load, Map.of());
    }

    /**
     * @param loads this rank's part, by the labels of a surface
     * @param last the row's last columns
     */
    public void writeHistory(
            Map<String, Object> row, Level level, Function<Set<Integer>, SurfaceLoad> loads, Map<String, Object> last) {
        run.timings().enter(Timings.Phase.IO);
        Map<String, SurfaceLoad> sums = new LinkedHashMap<>();
        run.setup()
                .output()
                .surfaces()
                .forEach(surface -> sums.put(
                        surface.name(),
                        new SurfaceLoad(run.comm()
                                        .sum(loads.apply(surface.labels()).sums()))
                                .ofWhole(equation.symmetry())));
        observers.forEach(observer -> observer.addColumns(new Observer.Row(row, level, sums, last)));
        run.history().append(row);
    }

    /** Writes a slab whose last coordinate is time, and its cuts at the case's times. Gives each of those to the caller too. */
    public void writeCuts(Discretisation.SpaceTimeSlab slab, Consumer<Level> action) {
        run.timings().enter(Timings.Phase.IO);
        run.checkFolder();
        slab.writeWhole(run.folder().spaceTimeResult());
        beginSeries(slab, -1);
        List<Double> times = run.setup().output().timesWithin(slab.bounds());
        for (int step = 0; step < times.size(); step++) {
            Level level = slab.at(times.get(step));
            action.accept(level);
            writeResult(step, level);
        }
    }

    public Map<String, Map<String, Object>> errors(Discretisation.Solution solution) {
        Fields exact = run.setup().exact();
        return exact.isEmpty() ? Map.of() : Errors.of(run.comm(), equation, solution.levelledTo(exact), exact);
    }

    public Map<String, Object> summary(int slabsDone, Level top, Map<String, Map<String, Object>> errors) {
        Map<String, Object> summary = Json.object("slabs_done", slabsDone, "time", top.time());
        observers.forEach(observer -> observer.summarise(summary, top));
        if (equation.symmetry() == Symmetry.AXIAL) {
            summary.put("axisymmetric", true);
        }
        if (!errors.isEmpty()) {
            summary.put("errors", errors);
        }
        return summary;
    }

    public void save(Checkpoint checkpoint) {
        observers.forEach(observer -> observer.save(checkpoint));
    }
}
