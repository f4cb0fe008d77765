package org.pentaflow.solver.observe;

import java.util.List;
import java.util.Map;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.text.Json;
import org.pentaflow.solver.run.Level;
import org.pentaflow.solver.run.RunContext;

/** The equation's integrals over the domain. The summary has the first of them at the start and at the end of the run. */
final class Totals implements Observer {
    private final RunContext run;
    private final List<Equation.Total> totals;
    /** NaN if it is not known. */
    private double atStart = Double.NaN;

    Totals(RunContext run) {
        this.run = run;
        totals = run.equation().totals();
    }

    @Override
    public void addColumns(Row row) {
        add(row, true);
    }

    /** The totals that stand after the loads. */
    void addLastColumns(Row row) {
        add(row, false);
    }

    @Override
    public void begin(Level first) {
        if (!totals.isEmpty()) {
            atStart = run.saved()
                    .number(totals.get(0).startKey(), first.totals().length > 0 ? first.totals()[0] : Double.NaN);
        }
    }

    @Override
    public void summarise(Map<String, Object> summary, Level top) {
        if (!Double.isNaN(atStart)) {
            summary.put(totals.get(0).name(), Json.object("start", atStart, "end", top.totals()[0]));
        }
    }

    @Override
    public void save(Checkpoint checkpoint) {
        totals.stream().limit(1).forEach(total -> checkpoint.set(total.startKey(), atStart));
    }

    private void add(Row row, boolean leading) {
        double[] values = row.level().totals();
        for (int k = 0; k < values.length; k++) {
            if (totals.get(k).leads() == leading) {
                row.columns().put(totals.get(k).name(), values[k]);
            }
        }
    }
}
