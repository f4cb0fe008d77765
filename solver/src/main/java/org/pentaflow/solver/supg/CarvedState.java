package org.pentaflow.solver.supg;

import java.util.Arrays;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.carve.CarvedLevel;
import org.pentaflow.core.carve.SlabCarver;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.run.StartingState;

/**
 * All that a march among moving bodies carries from one slab to the next. All is collective.
 *
 * @param state Y at each point
 * @param earlier Y a slab before, at the same vertices and edges of the mesh
 * @param memory {@code [point][entry]}; empty at first
 */
record CarvedState(
        Partition partition, SlabCarver carver, LevelPoints points, double[] state, double[] earlier, double[] memory) {
    private static final String STATE = "carved_state";
    private static final String EARLIER = "carved_earlier_state";
    private static final String MEMORY = "carved_memory";

    /** The checkpoint's, or else the initial state. */
    static CarvedState first(RunContext run, Partition partition, double time) {
        return run.restored().map(saved -> load(run, partition, time, saved)).orElseGet(() -> {
            SlabCarver carver = carverOf(run, partition);
            LevelPoints points = new LevelPoints(run, partition, carver.levelAt(time));
            double[] state = points.fromSlice(
                    StartingState.at(run, points.coordinates(), points::cells),
                    run.equation().components());
            return new CarvedState(partition, carver, points, state, state, new double[0]);
        });
    }

    /** The same on another partition. */
    CarvedState on(RunContext run, Partition other) {
        Checkpoint tables = new Checkpoint();
        save(run, tables);
        return load(run, other, time(), tables);
    }

    double time() {
        return points.level.footprint().time();
    }

    void save(RunContext run, Checkpoint checkpoint) {
        int m = run.equation().components();
        checkpoint.put(STATE, points.toSlice(state, m), m);
        checkpoint.put(EARLIER, points.toSlice(earlier, m), m);
        int own = memory.length / Math.max(1, state.length / m); // 0 on a rank with no points
        int width = (int) run.comm().max(own);
        checkpoint.set("memory_width", width);
        if (width > 0) {
            checkpoint.put(MEMORY, points.toSlice(memory, width), width);
        }
    }

    /** Values at the points, for the vertices of the mesh: NaN where those are covered or on a surface. */
    double[] atVertices(double[] values, int width) {
        CarvedLevel level = points.level;
        int[] pointOf = new int[partition.local().mesh().vertexCount()];
        Arrays.setAll(
                pointOf,
                vertex -> level.footprint().isFree(vertex) ? level.origins().find(vertex, 0) : -1);
        double[] picked = Rows.picked(values, width, pointOf);
        partition.vertices().updateGhosts(picked, width);
        return picked;
    }

    private static CarvedState load(RunContext run, Partition partition, double time, Checkpoint saved) {
        int m = run.equation().components();
        SlabCarver carver = carverOf(run, partition);
        LevelPoints points = new LevelPoints(run, partition, carver.levelAt(time));
        if (run.comm().any(saved.table(STATE).length != points.sliceLength() * m)) {
            throw new InputException(run.folder().checkpoint() + ": the bodies no longer lie where they did at t = "
                    + Places.number(time));
        }
        return new CarvedState(
                partition,
                carver,
                points,
                points.fromSlice(saved.table(STATE), m),
                points.fromSlice(saved.table(EARLIER), m),
                saved.tableIfAny(MEMORY)
                        .map(rows -> points.fromSlice(rows, (int) saved.number("memory_width")))
                        .orElse(new double[0]));
    }

    private static SlabCarver carverOf(RunContext run, Partition partition) {
        return new SlabCarver(
                run.comm(),
                partition.vertices()::updateGhosts,
                partition.local(),
                run.setup().bodies(),
                CutOrder.fixed(run));
    }
}
