package org.pentaflow.core.adapt;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Meeting;
import org.pentaflow.core.algebra.Vectors;

/**
 * Curves the edges of some {@link Roots}: those on the boundary by {@link WallCurves}, and those of thin cells with the wall beneath them, so
 * that its layers stay layers. Bulges that would still squash a cell are reduced. All is collective.
 */
final class Bulges {
    /** A bulge fades by a factor of e over this share of its edge's length. */
    private static final double FADING = 0.5;

    /** One below this share of a layer's thickness does not pass that layer. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The cells are tried at these many levels. Beyond them a bulge falls twice as fast as a cell's thickness. */
    private static final int TRIED_LEVELS = 2;

    /** After so many halvings a bulge is dropped. */
    private static final int MOST_HALVINGS = 6;

    /** An edge is free to follow any triangle, only a flat boundary facet, or none. */
    private static final double INNER = 0;

    private static final double FLAT = 1;
    private static final double FIXED = 2;

    private final Ensemble ranks;
    private final Roots roots;
    private final int d;
    private final int edges;
    private final int[] all;

    private Bulges(Ensemble ranks, Roots roots) {
        this.ranks = ranks;
        this.roots = roots;
        d = roots.dimension();
        edges = Roots.edges(d);
        all = IntStream.range(0, roots.count()).toArray();
    }

    static void fit(Ensemble ranks, Roots roots) {
        WallCurves walls = new WallCurves(ranks, roots);
        walls.bend();
        if (ranks.any(IntStream.range(0, roots.count()).anyMatch(roots::isCurved))) {
            new Bulges(ranks, roots).fit(walls);
        }
    }

    private void fit(WallCurves walls) {
        Meeting everywhere = meet(all);
        double[] own = new double[all.length * edges];
        for (int k = 0; k < walls.sides.size(); k++) {
            WallCurves.Side side = walls.sides.get(k);
            own[side.root() * edges + Roots.edgeOf(side.from(), side.to())] =
                    walls.isCrease(k) || size(side.root(), side.from(), side.to()) > 0 ? FIXED : FLAT;
        }
        double[] kinds = everywhere.max(own, 1);
        share(all, everywhere);
        int[] thin = IntStream.of(all).filter(this::isThin).toArray();
        Meeting inLayers = meet(thin);
        while (ranks.any(IntStream.of(thin).filter(root -> passOn(root, kinds)).count() > 0)) {
            share(thin, inLayers);
        }
        share(all, everywhere);
        for (int round = 0; reduce(everywhere, round < MOST_HALVINGS ? 0.5 : 0); ) {
            round++;
        }
    }

    private Meeting meet(int[] chosen) {
        return ranks.meet(IntStream.range(0, chosen.length * edges)
                .mapToLong(k -> roots.edgeKey(chosen[k / edges], Roots.EDGES[k % edges][0], Roots.EDGES[k % edges][1]))
                .toArray());
    }

    /** Gives each edge the largest bulge that any of its cells has for it. A row has the size, and then the bulge at the lower master and at the higher. */
    private void share(int[] chosen, Meeting meeting) {
        int width = 1 + 2 * d;
        double[] rows = new double[chosen.length * edges * width];
        int[] places = new int[2 * chosen.length * edges];
        for (int k = 0; k < chosen.length * edges; k++) {
            int root = chosen[k / edges];
            int[] ends = Roots.EDGES[k % edges];
            int low = roots.master(root, ends[0]) < roots.master(root, ends[1]) ? 0 : 1;
            rows[k * width] = size(root, ends[0], ends[1]);
            for (int end = 0; end < 2; end++) {
                places[2 * k + end] = roots.bulgeAt(root, ends[low ^ end], ends[1 ^ low ^ end]);
                System.arraycopy(roots.rows(), places[2 * k + end], rows, k * width + 1 + end * d, d);
            }
        }
        double[] best = meeting.best(rows, width);
        for (int k = 0; k < places.length; k++) {
            System.arraycopy(best, k / 2 * width + 1 + k % 2 * d, roots.rows(), places[k], d);
        }
    }

    private boolean isThin(int root) {
        DoubleSummaryStatistics lengths = IntStream.range(0, edges)
                .mapToDouble(edge -> length(root, Roots.EDGES[edge][0], Roots.EDGES[edge][1]))
                .summaryStatistics();
        return lengths.getMin() < FADING * lengths.getMax();
    }

    /** In each triangle abc whose side bc is short, from ab to ac. Tells whether a bulge has grown. */
    private boolean passOn(int root, double[] kinds) {
        boolean hasGrown = false;
        for (int k = 0; k < (d + 1) * (d + 1) * (d + 1); k++) {
            int a = k % (d + 1);
            int b = k / (d + 1) % (d + 1);
            int c = k / (d + 1) / (d + 1);
            if (a == b || a == c || b == c || size(root, a, b) <= size(root, a, c)) {
                continue;
            }
            double kind = kinds[root * edges + Roots.edgeOf(a, c)];
            double share = 1 - length(root, b, c) / (FADING * length(root, a, b));
            if ((kind == INNER || (kind == FLAT && roots.label(root, 6 - a - b - c) > 0))
                    && share * size(root, a, b) > size(root, a, c) + NEGLIGIBLE * length(root, b, c)) {
                for (int i = 0; i < d; i++) {
                    roots.rows()[roots.bulgeAt(root, a, c) + i] = share * roots.rows()[roots.bulgeAt(root, a, b) + i];
                    roots.rows()[roots.bulgeAt(root, c, a) + i] = share * roots.rows()[roots.bulgeAt(root, b, a) + i];
                }
                hasGrown = true;
            }
        }
        return hasGrown;
    }

    /** Multiplies the bulges of the roots that they squash. Tells whether there were any. */
    private boolean reduce(Meeting everywhere, double factor) {
        double[] own = new double[all.length * edges];
        Arrays.setAll(own, k -> k % edges > 0 ? own[k - 1] : isSquashed(k / edges) ? 1 : 0);
        double[] isDue = everywhere.max(own, 1);
        for (int k = 0; k < isDue.length; k++) {
            int at = roots.bulgeAt(k / edges, Roots.EDGES[k % edges][0], Roots.EDGES[k % edges][1]);
            for (int i = 0; isDue[k] > 0 && i < 2 * d; i++) {
                roots.rows()[at + i] *= factor;
            }
        }
        return ranks.any(DoubleStream.of(isDue).anyMatch(due -> due > 0));
    }

    private boolean isSquashed(int root) {
        int width = Roots.width(d);
        for (int level = 1; level <= TRIED_LEVELS && roots.isCurved(root); level++) {
            int[] plan = new int[1 << (d * level)];
            Arrays.fill(plan, roots.depth(root) + d * level);
            if (new Trees(new Roots(d, Arrays.copyOfRange(roots.rows(), root * width, (root + 1) * width)), plan)
                    .squashed()
                    .findAny()
                    .isPresent()) {
                return true;
            }
        }
        return false;
    }

    private double size(int root, int a, int b) {
        return Vectors.length(roots.rows(), roots.bulgeAt(root, a, b), d)
                + Vectors.length(roots.rows(), roots.bulgeAt(root, b, a), d);
    }

    private double length(int root, int a, int b) {
        return Vectors.length(roots.chord(root, a, b), 0, d);
    }
}
