package org.pentaflow.core.adapt;

/**
 * Which edge of a cell is bisected, and which of its children's, after Arnold, Mukherjee and Pouly (2000). Each triangle has a marked edge, at
 * first its longest, and later that opposite its newest vertex. After as many bisections as there are axes, each edge has been halved once.
 *
 * <p>A child keeps one end of the bisected edge, which is its side, and has the midpoint in the other end's place. The marks are packed
 * into an int, as places among the corners: the two ends; for each side, the corner that faces the marked edge of the facet which that child
 * inherits; and a flag.
 */
final class Marks {
    /** Ranks the edges of a cell strictly, and alike in all cells that share them. */
    interface EdgeOrder {
        boolean isLonger(int a, int b, int otherA, int otherB);
    }

    private static final int FLAG = 1 << 8;

    private Marks() {}

    static int end(int marks, int side) {
        return marks >> (2 * side) & 3;
    }

    /** Those of a cell of the given mesh. */
    static int first(int dimension, EdgeOrder order) {
        int edge = longest(dimension, -1, order);
        int one = end(edge, 0);
        int other = end(edge, 1);
        return dimension < 3 ? edge : pack(one, other, apexWithout(other, order), apexWithout(one, order));
    }

    static int child(int dimension, int marks, int side) {
        int fresh = end(marks, 1 - side);
        if (dimension < 3) {
            return dimension == 1 ? marks : pack((fresh + 1) % 3, (fresh + 2) % 3, 0, 0);
        }
        int apex = marks >> (4 + 2 * side) & 3;
        int one = Integer.numberOfTrailingZeros(~(1 << fresh | 1 << apex));
        int other = 6 - fresh - apex - one;
        // If the marked edges lie in one plane twice in a row, the facet between the children turns them out of it.
        boolean isPlanar = apex == (marks >> (6 - 2 * side) & 3);
        boolean isFlagged = (marks & FLAG) != 0;
        int between = isPlanar && isFlagged ? apex : fresh;
        int kept = end(marks, side);
        return pack(one, other, other == kept ? between : fresh, one == kept ? between : fresh)
                | (isPlanar && !isFlagged ? FLAG : 0);
    }

    private static int apexWithout(int corner, EdgeOrder order) {
        int edge = longest(3, corner, order);
        return 6 - corner - end(edge, 0) - end(edge, 1);
    }

    private static int longest(int dimension, int without, EdgeOrder order) {
        int best = -1;
        for (int a = 0; a < dimension; a++) {
            for (int b = a + 1; b <= dimension; b++) {
                if (a != without && b != without && (best < 0 || order.isLonger(a, b, end(best, 0), end(best, 1)))) {
                    best = pack(a, b, 0, 0);
                }
            }
        }
        return best;
    }

    private static int pack(int one, int other, int apexOfOne, int apexOfOther) {
        return one | other << 2 | apexOfOne << 4 | apexOfOther << 6;
    }
}
