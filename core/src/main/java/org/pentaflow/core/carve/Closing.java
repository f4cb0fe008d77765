package org.pentaflow.core.carve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;

/**
 * Closes the gaps that the cells cannot show. Fluid in a gap with no free vertex across it, or in a pocket of a few cells,
 * could not give way as the body moves. A vertex that is closed counts as on the body. Collective.
 */
record Closing(Ensemble ranks, Halo halo, Stars stars, int owned, int[] sides, int[] bodyOf) {
    /** Changes {@link #sides} and {@link #bodyOf}. */
    void run() {
        int[] beside = IntStream.range(0, owned)
                .filter(vertex -> isFree(vertex) && stars.differs(vertex, this::isFree))
                .toArray();
        close(pockets(
                IntStream.of(beside).filter(vertex -> stars.depths[vertex] == 0).toArray()));
        for (int depth = 1; depth <= Stars.REMOTE + 1; depth++) {
            int own = depth;
            close(IntStream.range(0, owned)
                    .filter(vertex -> isUnsupported(vertex, own))
                    .toArray());
        }
    }

    private boolean isFree(int vertex) {
        return sides[vertex] == Crossings.OUTSIDE;
    }

    /** Of the inner vertices beside a body, those that no path through free, inner vertices leads away from it. */
    private int[] pockets(int[] beside) {
        double[] open = new double[sides.length];
        Arrays.setAll(open, vertex -> isFree(vertex) && stars.depths[vertex] == 0 ? 1 : 0);
        IntStream.of(beside).forEach(vertex -> open[vertex] = 0);
        int[] left = beside;
        boolean spread = true;
        while (ranks.any(spread)) {
            halo.update(open, 1);
            spread = false;
            for (int vertex : left) {
                if (stars.differs(vertex, other -> open[other] > 0)) {
                    open[vertex] = 1;
                    spread = true;
                }
            }
            left = IntStream.of(left).filter(vertex -> open[vertex] == 0).toArray();
        }
        return left;
    }

    /** One on the boundary needs a free neighbour of a lesser depth, if it has any such; and at last, each needs a free neighbour. */
    private boolean isUnsupported(int vertex, int depth) {
        boolean last = depth > Stars.REMOTE;
        if (!isFree(vertex) || !(last || stars.depths[vertex] == depth) || !stars.differs(vertex, this::isFree)) {
            return false;
        }
        int[] supports = IntStream.of(stars.neighbours(vertex))
                .filter(other -> other != vertex && (last || stars.depths[other] < depth))
                .toArray();
        return supports.length > 0 && IntStream.of(supports).noneMatch(this::isFree);
    }

    /** Each joins the first of the bodies beside it. */
    private void close(int[] vertices) {
        if (!ranks.any(vertices.length > 0)) {
            return;
        }
        double[] joined = IntStream.of(bodyOf).asDoubleStream().toArray();
        for (int vertex : vertices) {
            joined[vertex] = IntStream.of(stars.neighbours(vertex))
                    .map(other -> bodyOf[other])
                    .filter(body -> body != Body.NONE)
                    .min()
                    .orElseThrow();
        }
        halo.update(joined, 1);
        for (int vertex = 0; vertex < sides.length; vertex++) {
            bodyOf[vertex] = (int) joined[vertex];
            sides[vertex] = isFree(vertex) && bodyOf[vertex] != Body.NONE ? Crossings.ON : sides[vertex];
        }
    }
}
