package org.pentaflow.solver.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.io.text.NumberTable;
import org.pentaflow.parallel.Communicator;

/** history.csv, which rank 0 writes. Collective. */
public final class History {
    private final Communicator comm;
    private final Path file;
    /** The header, with no rows. */
    private NumberTable layout = new NumberTable(List.of(), List.of());

    private final Set<String> columns = new LinkedHashSet<>();

    /** Known to rank 0. */
    private int rows;

    private final Runnable guard;

    /** @param guard fails if the folder is no longer this run's */
    public History(Communicator comm, Path file, Runnable guard) {
        this.guard = guard;
        this.comm = comm;
        this.file = file;
    }

    /** Drops the rows after this step, and any that a kill has cut off. */
    public void keepUpTo(int step) {
        comm.onRoot(() -> {
            guard.run();
            NumberTable table = NumberTable.read(file);
            layout = new NumberTable(table.columns(), List.of());
            columns.clear();
            columns.addAll(table.columns());
            NumberTable kept = new NumberTable(
                    table.columns(),
                    table.rows().stream()
                            .filter(row -> row.getOrDefault("slab", 0).intValue() <= step)
                            .toList());
            if (!table.columns().isEmpty()) {
                kept.write(file);
            }
            rows = kept.rows().size();
        });
    }

    /** A new column, as after a restart with more probes, is empty in the earlier rows. */
    public void append(Map<String, Object> values) {
        comm.onRoot(() -> {
            if (!columns.containsAll(values.keySet())) {
                guard.run();
                columns.addAll(values.keySet());
                layout = new NumberTable(List.copyOf(columns), List.of());
                new NumberTable(layout.columns(), NumberTable.read(file).rows()).write(file);
            }
            Map<String, Number> row = new HashMap<>();
            values.forEach((name, value) -> row.put(name, (Number) value));
            Folders.append(file, layout.line(row), guard);
            rows++;
        });
    }

    int rows() {
        return (int) comm.max(rows);
    }

    void flush() {
        comm.onRoot(() -> {
            if (Files.exists(file)) {
                AtomicFile.flush(file);
            }
        });
    }
}
