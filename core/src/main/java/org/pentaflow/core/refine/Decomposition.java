package org.pentaflow.core.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The 2^d children of a simplex. A node is the set of the parent's corners that it lies between, as bits: one for a
 * corner, two for a midpoint.
 */
public final class Decomposition {
    private final int[][] children;
    /** {@code [child][corner]}: the parent's facet that holds the opposite facet, or -1 inside. */
    private final int[][] parentFacets;

    Decomposition(List<int[]> children) {
        this.children = children.toArray(int[][]::new);
        parentFacets = children.stream()
                .map(child -> IntStream.range(0, child.length)
                        .map(corner -> parentFacet(child, corner))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** With m(i, j) the midpoint of corners i ≤ j, each monotone path from m(0, k) to m(k, d) is a child, in path order. */
    public static Decomposition freudenthal(int dimension) {
        List<int[]> children = new ArrayList<>();
        for (int k = 0; k <= dimension; k++) {
            for (int steps = 0; steps < 1 << dimension; steps++) {
                if (Integer.bitCount(steps) == k) { // the set bits are the steps that raise i
                    int[] child = new int[dimension + 1];
                    for (int step = 0; step <= dimension; step++) {
                        int i = Integer.bitCount(steps & (1 << step) - 1);
                        child[step] = (1 << i) | (1 << (k + step - i));
                    }
                    children.add(child);
                }
            }
        }
        return new Decomposition(children);
    }

    /** The corners of a tetrahedron, and four children around one of the diagonals of {@link #diagonal}. */
    static Decomposition ofTetrahedron(int choice) {
        List<int[]> children = corners(3);
        int[] axis = diagonal(0b1111, choice);
        for (int one : diagonal(0b1111, (choice + 1) % 3)) {
            for (int other : diagonal(0b1111, (choice + 2) % 3)) {
                children.add(new int[] {axis[0], axis[1], one, other});
            }
        }
        return new Decomposition(children);
    }

    /** Each corner with the midpoints of its edges. */
    static List<int[]> corners(int dimension) {
        List<int[]> children = new ArrayList<>();
        for (int corner = 0; corner <= dimension; corner++) {
            int own = 1 << corner;
            children.add(IntStream.rangeClosed(0, dimension)
                    .map(other -> own | 1 << other)
                    .toArray());
        }
        return children;
    }

    /** In the tetrahedron a < b < c < d, diagonals 0, 1 and 2 join the midpoints of ab and cd, ac and bd, ad and bc. */
    static int[] diagonal(int tetrahedron, int choice) {
        int first = Integer.lowestOneBit(tetrahedron);
        int rest = tetrahedron ^ first;
        for (int k = 0; k < choice; k++) {
            rest &= rest - 1;
        }
        int end = first | Integer.lowestOneBit(rest);
        return new int[] {end, tetrahedron ^ end};
    }

    public int childCount() {
        return children.length;
    }

    public int node(int child, int corner) {
        return children[child][corner];
    }

    int parentFacet(int child, int corner) {
        return parentFacets[child][corner];
    }

    private static int parentFacet(int[] child, int opposite) {
        int unused = (1 << child.length) - 1;
        for (int corner = 0; corner < child.length; corner++) {
            unused &= corner == opposite ? -1 : ~child[corner];
        }
        return unused == 0 ? -1 : Integer.numberOfTrailingZeros(unused);
    }
}
