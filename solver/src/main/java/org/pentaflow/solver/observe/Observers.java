package org.pentaflow.solver.observe;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pentaflow.core.Timings;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.ForceReference;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.results.ResultSeries;
import org.pentaflow.io.text.Json;
import org.pentaflow.solver.run.Discretisation;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.RunContext;

/** The history, the results, the surface files and the summary of a run. Collective. */
public final class Observers {
    private final RunContext run;
    private final Equation equation;
    private final ResultSeries series;
    private final Probes probes;
    private final SurfaceFiles surfaces;
    /** The first of the equation's totals at the start of the run; NaN if that is not known. */
    private double startTotal = Double.NaN;

    public Observers(RunContext run) {
        this.run = run;
        equation = run.equation();
        series = run.series();
        probes = new Probes(run);
        surfaces = new SurfaceFiles(run, run.setup().output().surfaces());
    }

    /** Takes the state from which this process starts. */
    public void begin(Level first) {
        startKey()
                .ifPresent(key -> startTotal =
                        run.saved().number(key, first.totals().length > 0 ? first.totals()[0] : Double.NaN));
    }

    /** Goes on with the results in the folder, without those after this step. */
    public void beginSeries(Discretisation.Solution solution, int lastKept) {
        run.timings().enter(Timings.Phase.IO);
        run.checkFolder();
        solution.beginSeries(series);
        series.keepUpTo(lastKept);
        surfaces.keepUpTo(lastKept);
    }

    public boolean hasResult(int step) {
        return series.lastStep() >= step;
    }

    public void writeResult(int step, Level level) {
        run.timings().enter(Timings.Phase.IO);
        run.checkFolder();
        surfaces.write(step, level);
        run.checkFolder();
        level.write(series, step);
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
        addTotals(row, level, true);
        probes.addColumns(row, level);
        SurfaceColumns.add(row, run, loads, () -> {
            addTotals(row, level, false);
            row.putAll(last);
        });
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
        if (!Double.isNaN(startTotal)) {
            summary.put(equation.totals().get(0).name(), Json.object("start", startTotal, "end", top.totals()[0]));
        }
        summary.put("probes", probes.summary(top));
        ForceReference reference = run.setup().output().reference();
        if (reference.dynamicPressure() > 0) {
            summary.put(
                    "reference",
                    Json.object(
                            "p",
                            reference.pressure(),
                            "dynamic_pressure",
                            reference.dynamicPressure(),
                            "direction",
                            reference.drag()));
        }
        if (!errors.isEmpty()) {
            summary.put("errors", errors);
        }
        return summary;
    }

    public void save(Checkpoint checkpoint) {
        startKey().ifPresent(key -> checkpoint.set(key, startTotal));
        probes.save(checkpoint);
    }

    private Optional<String> startKey() {
        return equation.totals().stream().findFirst().map(Equation.Total::startKey);
    }

    private void addTotals(Map<String, Object> row, Level level, boolean leading) {
        double[] totals = level.totals();
        for (int k = 0; k < totals.length; k++) {
            if (equation.totals().get(k).leads() == leading) {
                row.put(equation.totals().get(k).name(), totals[k]);
            }
        }
    }
}
