package org.pentaflow.core.adapt;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.SimplexMesh;

/**
 * The levels that a mesh is to have. For each level, a vertex knows how far it lies within the region that wants it, in cells of that level.
 * A new mesh gives each region a margin, so it serves until a wanted cell has crossed that.
 */
public final class Demand {
    private static final double FAR = -1e9;

    private final Forest forest;
    private final SimplexMesh mesh;
    private final int d;
    private final int levels;
    private final double margin;

    /** {@code [vertex][level - 1]}; at least 0 within the margin. */
    private double[] reach;

    private long mostLeaves;

    /** @param margin in cells of each level */
    public Demand(Forest forest, int levels, double margin) {
        this.forest = forest;
        this.levels = levels;
        this.margin = margin;
        mesh = forest.mesh;
        d = mesh.dimension();
        reach = new double[mesh.vertexCount() * levels];
        Arrays.fill(reach, FAR);
    }

    /** @param radius round the vertex, in cells of the given mesh */
    public void want(int vertex, int level, double radius) {
        for (int k = 0; k < Math.min(level, levels); k++) {
            reach[vertex * levels + k] = Math.max(reach[vertex * levels + k], margin + Math.scalb(radius, k + 1));
        }
    }

    /** @param cells round the vertex, of each level, margin included */
    void wantNear(int vertex, int level, double cells) {
        for (int k = 0; k < Math.min(level, levels); k++) {
            reach[vertex * levels + k] = Math.max(reach[vertex * levels + k], cells);
        }
    }

    /** Collective. Spreads what has been wanted along the edges, and then drops it at the vertices that may not be refined. */
    public Demand spread(IntPredicate isAllowed) {
        if (levels == 0) {
            return this;
        }
        double[] before;
        do {
            for (boolean forward = true; sweep(forward); ) {
                forward = !forward;
            }
            before = reach.clone();
            reach = forest.twins.max(reach, levels);
        } while (forest.ranks.any(!Arrays.equals(before, reach)));
        IntStream.range(0, mesh.vertexCount())
                .filter(isAllowed.negate())
                .forEach(vertex -> Arrays.fill(reach, vertex * levels, (vertex + 1) * levels, FAR));
        return this;
    }

    /** Collective. The leaves that are coarser than wanted, margin aside. */
    public double unmet() {
        return forest.ranks.sum((double) IntStream.range(0, mesh.cellCount())
                .filter(leaf -> d * levelOf(cornerRows(leaf), margin) > forest.depths[leaf])
                .count());
    }

    /**
     * The depths of the wanted cells, for a new {@link Forest}.
     *
     * @param coarsens whether cells that nothing wants are joined again
     * @param most a plan that has passed this length bisects no further
     */
    public int[] plan(boolean coarsens, long most) {
        mostLeaves = most;
        IntArrayList plan = new IntArrayList();
        int[] next = {0};
        for (int root = 0; root < forest.roots.count(); root++) {
            planBelow(forest.roots.depth(root), next, coarsens, plan);
        }
        return plan.toArray();
    }

    /** For the present subtree at this depth, which starts at the next leaf. Gives the highest level that it wants. */
    private int planBelow(int depth, int[] next, boolean coarsens, IntArrayList plan) {
        int leaf = next[0];
        if (forest.depths[leaf] == depth) {
            next[0]++;
            return bisect(cornerRows(leaf), forest.marks[leaf], depth, plan);
        }
        int start = plan.size();
        int level = Math.max(planBelow(depth + 1, next, coarsens, plan), planBelow(depth + 1, next, coarsens, plan));
        if (coarsens && d * level <= depth) {
            plan.resize(start);
            plan.add(depth);
        }
        return level;
    }

    /** The reach is linear within a present leaf. */
    private int bisect(double[] rows, int marks, int depth, IntArrayList plan) {
        int level = levelOf(rows, 0);
        boolean isLeaf = d * level <= depth || plan.size() > mostLeaves;
        if (isLeaf) {
            plan.add(depth);
        }
        for (int side = 0; !isLeaf && side < 2; side++) {
            double[] child = rows.clone();
            for (int k = 0; k < levels; k++) {
                child[Marks.end(marks, 1 - side) * levels + k] =
                        (rows[Marks.end(marks, 0) * levels + k] + rows[Marks.end(marks, 1) * levels + k]) / 2;
            }
            bisect(child, Marks.child(d, marks, side), depth + 1, plan);
        }
        return level;
    }

    private double[] cornerRows(int leaf) {
        double[] rows = new double[(d + 1) * levels];
        for (int a = 0; a <= d; a++) {
            System.arraycopy(reach, mesh.vertex(leaf, a) * levels, rows, a * levels, levels);
        }
        return rows;
    }

    private int levelOf(double[] rows, double least) {
        int level = 0;
        for (int at = 0; at < rows.length; at++) {
            level = rows[at] >= least ? Math.max(level, at % levels + 1) : level;
        }
        return level;
    }

    private boolean sweep(boolean forward) {
        boolean hasGrown = false;
        int edges = Roots.edges(d);
        int count = mesh.cellCount();
        for (int step = 0; step < count; step++) {
            int leaf = forward ? step : count - 1 - step;
            for (int edge = 0; edge < edges; edge++) {
                int one = mesh.vertex(leaf, Roots.EDGES[edge][0]) * levels;
                int other = mesh.vertex(leaf, Roots.EDGES[edge][1]) * levels;
                double length = forest.lengths[leaf * edges + edge];
                for (int k = 0; k < levels; k++) {
                    length *= 2;
                    double higher = reach[one + k] > reach[other + k] ? reach[one + k] : reach[other + k];
                    int lower = (higher == reach[one + k] ? other : one) + k;
                    if (higher >= 0 && higher - length > reach[lower]) {
                        reach[lower] = higher - length;
                        hasGrown = true;
                    }
                }
            }
        }
        return hasGrown;
    }
}
