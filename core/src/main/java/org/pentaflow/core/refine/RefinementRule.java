package org.pentaflow.core.refine;

/** How the inside of a simplex is divided. Triangles have only one way. */
public enum RefinementRule {
    /** By the order of the corners, which are sorted once. Shapes never degenerate. */
    FREUDENTHAL,
    /** By the shortest diagonal of every tetrahedron, with the corners sorted at every level. */
    SHORTEST;

    public boolean sortsAt(int level) {
        return this == SHORTEST || level == 0;
    }
}
