package org.pentaflow.core.adapt;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.pentaflow.core.mesh.SimplexMesh;

/** Refines a mesh where the surfaces of bodies cross it, level by level. Each level finds more of a thin edge or a narrow gap. All is collective. */
public final class Sharpening {
    /** The cells that a surface may still move by, at each level. */
    private static final double MARGIN = 1;

    /** A blade of 2° gains some cells in each round, and has been followed to its end after so many for each level. */
    private static final int ROUNDS_A_LEVEL = 8;

    /** What the bodies cover. */
    public interface Cover {
        /** For each of some times, the body at each point; or -1. */
        List<int[]> of(double[] points);
    }

    private Sharpening() {}

    /**
     * The same forest, if it is fine enough. It stops short of a round that would pass the bound.
     *
     * @param time that of the bound's condition
     */
    public static Forest apply(Forest first, Bound bound, double time, Cover cover, ToDoubleFunction<Forest> unknowns) {
        Forest forest = first;
        for (int round = 0; round < ROUNDS_A_LEVEL * bound.levels(); round++) {
            Demand demand = new Demand(forest, bound.levels(), MARGIN);
            addTo(demand, forest, cover);
            Optional<Forest> finer = demand.spread(bound.allowed(forest, time)).unmet() == 0
                    ? Optional.empty()
                    : bound.grow(forest, demand, false, unknowns);
            if (finer.isEmpty()) {
                break;
            }
            forest = finer.get();
        }
        return forest;
    }

    /** Asks for the next level at each cell whose corners differ in their cover, from each other or from one time to the next. */
    public static void addTo(Demand demand, Forest forest, Cover cover) {
        SimplexMesh mesh = forest.mesh;
        List<int[]> covers = forest.ranks.agreeing(() -> cover.of(mesh.coordinates()));
        for (int leaf = 0; leaf < mesh.cellCount() && !covers.isEmpty(); leaf++) {
            int first = covers.get(0)[mesh.vertex(leaf, 0)];
            boolean isCrossed = false;
            for (int[] bodies : covers) {
                for (int a = 0; a < mesh.corners(); a++) {
                    isCrossed |= bodies[mesh.vertex(leaf, a)] != first;
                }
            }
            for (int a = 0; isCrossed && a < mesh.corners(); a++) {
                demand.wantNear(mesh.vertex(leaf, a), forest.depths[leaf] / mesh.dimension() + 1, MARGIN);
            }
        }
    }
}
