package org.pentaflow.solver.observe;

import java.util.Map;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.solver.run.Level;

/** One thing that a run records of its levels. Each method has a part in one kind of output. All is collective. */
interface Observer {
    /**
     * A row of the history, while it is put together.
     *
     * @param loads by the name of each of the case's surfaces, over all ranks
     * @param ofSolver the columns in which the time strategy tells of its work
     */
    record Row(
            Map<String, Object> columns, Level level, Map<String, SurfaceLoad> loads, Map<String, Object> ofSolver) {}

    void addColumns(Row row);

    /** Takes the level from which this process starts. */
    default void begin(Level first) {}

    /** Writes its own files, for a step that has a result. */
    default void write(int step, Level level) {}

    default void summarise(Map<String, Object> summary, Level top) {}

    default void save(Checkpoint checkpoint) {}
}
