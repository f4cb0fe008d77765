package org.pentaflow.core.adapt;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.pentaflow.core.Field;

/**
 * How far a mesh may be refined.
 *
 * @param where a condition that is not 0 where it may
 * @param mostUnknowns of a slab
 */
public record Bound(int levels, Field where, long mostUnknowns) {
    /** For a mesh that stays as it is given. */
    public static final Bound NONE = new Bound(0, Field.constant(1), Integer.MAX_VALUE);

    public boolean adapts() {
        return levels > 0;
    }

    public Bound upTo(int fewerLevels) {
        return new Bound(fewerLevels, where, mostUnknowns);
    }

    /** Of the forest's vertices. */
    public IntPredicate allowed(Forest forest, double time) {
        int d = forest.mesh.dimension();
        return vertex -> where.at(forest.mesh.coordinates(), vertex * d, d, time) != 0;
    }

    /**
     * Collective. The forest that a demand asks for, unless it has too many unknowns.
     *
     * @param unknowns counts those of a forest, over all ranks
     */
    public Optional<Forest> grow(Forest forest, Demand demand, boolean coarsens, ToDoubleFunction<Forest> unknowns) {
        // A mesh of simplices has at most about d! cells for each vertex, and a vertex at least one unknown.
        long mostLeaves = 7 * mostUnknowns;
        int[] plan = demand.plan(coarsens, mostLeaves);
        return forest.ranks.sum((double) plan.length) > mostLeaves
                ? Optional.empty()
                : Optional.of(new Forest(forest.ranks, forest.roots, plan))
                        .filter(grown -> unknowns.applyAsDouble(grown) <= mostUnknowns);
    }
}
