package org.pentaflow.solver.supg;

import org.pentaflow.core.supg.SlabModel;
import org.pentaflow.core.supg.SupgEquation;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.solver.run.RunContext;

/**
 * What an equation remembers at each vertex, beside its state. All is collective.
 *
 * @param values {@code [vertex][entry]} on the partition, ghosts included
 * @param width 0 while there is nothing
 */
record Memory(Partition partition, double[] values, int width) {
    private static final String TABLE = "memory";

    /** The checkpoint's, if it has one. */
    static Memory first(RunContext run, SupgEquation.Run shared, Partition partition) {
        int width = shared.memoryWidth();
        return run.restored()
                .flatMap(saved -> saved.tableIfAny(TABLE))
                .map(rows -> new Memory(partition, partition.fromSlice(rows, width), width))
                .orElseGet(() -> new Memory(partition, new double[0], 0));
    }

    static Memory of(SlabModel model, SupgEquation.Run shared, Partition partition) {
        double[] values = model.memory();
        if (shared.memoryWidth() > 0) {
            partition.vertices().updateGhosts(values, shared.memoryWidth());
        }
        return new Memory(partition, values, shared.memoryWidth());
    }

    double[] on(Partition other) {
        return width == 0 || other.equals(partition)
                ? values
                : other.fromSlice(partition.toSlice(values, width), width);
    }

    void save(Checkpoint checkpoint) {
        if (width > 0) {
            checkpoint.put(TABLE, partition.toSlice(values, width), width);
        }
    }
}
