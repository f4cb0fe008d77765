package org.pentaflow.core.carve;

/**
 * Where the nodes of a carved slab or level come from, in a form that all ranks and slabs share. A node belongs to a vertex of
 * the mesh: its own, or the outer end of the edge that it cuts. They ascend by that, and then by tag.
 *
 * @param parents those vertices, by their local numbers
 * @param tags in the high half 0, or 1 more than the global number of the edge's inner vertex; in the low half, the time levels
 */
public record Origins(int[] parents, long[] tags) {
    /** @param inner a global number, or -1 */
    static long tag(int inner, int outerLevel, int innerLevel) {
        return (inner + 1L) << 32 | (outerLevel + innerLevel) << 16 | outerLevel;
    }

    public int count() {
        return parents.length;
    }

    /** Whether it is a vertex of the mesh, rather than a cut through an edge in space. */
    public boolean isVertex(int node) {
        return tags[node] >> 32 == 0;
    }

    /** The time levels of its edge's ends, added; for an uncut node, twice its own. */
    int levelSum(int node) {
        return (int) tags[node] >> 16;
    }

    /** A negative number if there is none. */
    public int find(int parent, long tag) {
        int low = 0;
        int high = parents.length - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = parents[middle] != parent ? parents[middle] - parent : Long.compare(tags[middle], tag);
            if (order == 0) {
                return middle;
            }
            low = order < 0 ? middle + 1 : low;
            high = order > 0 ? middle - 1 : high;
        }
        return -1;
    }

    /** The one that stands, at any time, for the same vertex or edge as a node of another set. */
    int findPlace(Origins others, int node) {
        return find(others.parents[node], others.tags[node] >> 32 << 32);
    }

    boolean sharePlace(int node, int other) {
        return parents[node] == parents[other] && tags[node] >> 32 == tags[other] >> 32;
    }
}
