package org.pentaflow.solver.supg;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.solver.run.Averages;
import org.pentaflow.solver.run.RunContext;

/**
 * All that a run carries from one step to the next, by name. It never changes, so a rollback is a return to an earlier one. Checkpoints
 * and new partitions are loops over it. All is collective.
 *
 * @param fields at the sites, ghosts included
 * @param factors the intervals that each vertex of the mesh is to have in the next slab; empty unless the run marches
 * @param values numbers that all ranks hold alike
 */
record CarriedState(Sites sites, Map<String, CarriedState.Field> fields, int[] factors, Map<String, String> values) {
    /** Y; Y a slab before; and what the equation remembers beside it, which is absent at first. */
    static final String STATE = "state";

    static final String EARLIER = "earlier_state";
    static final String MEMORY = "memory";

    /** Y_,t at the top of the last slab, if the mesh adapts. */
    static final String RATE = "rate";

    static final String FACTORS = "time_factor";

    /** @param values {@code [site][entry]} */
    record Field(double[] values, int width) {}

    /** With the fields that the checkpoint has, of those whose widths are given. The states that it lacks are the starting one, and other fields stay absent. */
    static CarriedState first(RunContext run, Sites sites, double[] start, Map<String, Integer> widths, int[] factors) {
        Map<String, Field> fields = new TreeMap<>();
        new TreeMap<>(widths)
                .forEach((name, width) -> run.restored()
                        .filter(saved -> width > 0)
                        .flatMap(saved -> saved.tableIfAny(sites.prefix() + name))
                        .or(() -> Optional.of(start).filter(rows -> name.equals(STATE) || name.equals(EARLIER)))
                        .ifPresent(rows -> fields.put(name, new Field(sites.fromSlice(rows, width), width))));
        return new CarriedState(sites, fields, factors, Map.of());
    }

    /** Empty if it is absent. */
    double[] field(String name) {
        return fields.getOrDefault(name, new Field(new double[0], 0)).values;
    }

    Averages averages(int components) {
        Field field = fields.get(Averages.TABLE);
        return field == null ? Averages.none(components) : new Averages(components, field.width, field.values);
    }

    /** A field of no width is left out. */
    CarriedState with(String name, double[] atSites, int width) {
        Map<String, Field> more = new TreeMap<>(fields);
        if (width > 0) {
            more.put(name, new Field(atSites, width));
        }
        return new CarriedState(sites, more, factors, values);
    }

    CarriedState planning(int[] next) {
        return new CarriedState(sites, fields, next, values);
    }

    /** With the values that the writer sets now. */
    CarriedState noting(Consumer<Checkpoint> writer) {
        Checkpoint notes = new Checkpoint();
        writer.accept(notes);
        return new CarriedState(sites, fields, factors, notes.section(""));
    }

    /** The same at the same points on another partition. */
    CarriedState on(Sites other) {
        Map<String, Field> moved = new TreeMap<>();
        fields.forEach((name, field) -> moved.put(
                name, new Field(other.fromSlice(sites.toSlice(field.values, field.width), field.width), field.width)));
        return new CarriedState(
                other, moved, other.partition().fromSlice(sites.partition().toSlice(factors)), values);
    }

    void save(Checkpoint checkpoint, boolean marches) {
        values.forEach(checkpoint::set);
        fields.forEach((name, field) ->
                checkpoint.put(sites.prefix() + name, sites.toSlice(field.values, field.width), field.width));
        if (marches) {
            checkpoint.put(FACTORS, sites.partition().toSlice(factors), 1);
        }
    }
}
