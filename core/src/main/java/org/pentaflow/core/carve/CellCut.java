package org.pentaflow.core.carve;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.function.BiConsumer;
import org.pentaflow.core.refine.Edges;

/** Splits cells at the new vertices on their crossed edges. All take those in the order of their numbers, so neighbours conform. */
final class CellCut {
    private CellCut() {}

    /**
     * @param facets the label of the facet opposite each corner; those that a split makes get 0
     * @param sides of all vertices, the new ones too
     * @param vertexOnEdge by {@link Edges#pack}
     * @param pieces takes each piece, inside or outside, with its labels
     */
    static void split(
            int[] cell, int[] facets, int[] sides, LongIntHashMap vertexOnEdge, BiConsumer<int[], int[]> pieces) {
        int cut = Integer.MAX_VALUE;
        int outer = -1;
        int inner = -1;
        for (int a = 0; a < cell.length; a++) {
            for (int b = 0; b < cell.length && sides[cell[a]] == Crossings.OUTSIDE; b++) {
                int vertex = sides[cell[b]] == Crossings.INSIDE ? vertexOnEdge.get(Edges.pack(cell[a], cell[b])) : cut;
                if (vertex < cut) {
                    cut = vertex;
                    outer = a;
                    inner = b;
                }
            }
        }
        if (outer < 0) {
            pieces.accept(cell, facets);
            return;
        }
        // The facet between the two halves is opposite the end of the edge that each half keeps.
        split(with(cell, inner, cut), with(facets, outer, 0), sides, vertexOnEdge, pieces);
        split(with(cell, outer, cut), with(facets, inner, 0), sides, vertexOnEdge, pieces);
    }

    /** The body that most corners of a cell lie on or in, leaving one corner out. */
    static int commonestBody(int[] bodyOf, int bodies, int[] cell, int without) {
        int[] votes = new int[bodies];
        for (int a = 0; a < cell.length; a++) {
            if (a != without) {
                votes[bodyOf[cell[a]]]++;
            }
        }
        int best = 0;
        for (int body = 1; body < votes.length; body++) {
            best = votes[body] > votes[best] ? body : best;
        }
        return best;
    }

    private static int[] with(int[] values, int at, int value) {
        int[] changed = values.clone();
        changed[at] = value;
        return changed;
    }
}
