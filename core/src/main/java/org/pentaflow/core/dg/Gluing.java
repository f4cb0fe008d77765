package org.pentaflow.core.dg;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.CellMesh;

/**
 * The coarse space in which a rank's nodes are merged across every face that is not flat in time. It holds all functions
 * on which the interior penalty vanishes, so the penalty's size does not slow the solver.
 */
public final class Gluing {
    /** Below this share of the cell's stiffness, a facet's diffusion is round-off, as on a facet at one time. */
    private static final double FLAT = 1e-12;

    private final int[] parents;

    private Gluing(int nodes) {
        parents = IntStream.range(0, nodes).toArray();
    }

    /** For each node of each owned cell, its group; -1 for the nodes that are left out. */
    public static int[] groups(DgSpace space, IntPredicate leftOut) {
        CellMesh cells = space.cells();
        int size = space.basis().size();
        int degree = space.basis().degree();
        int[] vertices = space.nodeVertices();
        for (int at = 0; at < vertices.length; at += degree) {
            Arrays.sort(vertices, at, at + degree);
        }
        Gluing gluing = new Gluing(cells.ownedCells() * size);
        Region region = space.region();
        for (int face = 0; face < cells.faceCount(); face++) {
            int one = cells.cell(face, 0);
            int other = cells.cell(face, 1);
            region.loadFacet(one, cells.opposite(face));
            double slope = region.measure() / (space.dimension() * region.smallerCell());
            if (Math.max(one, other) < cells.ownedCells()
                    && region.spatialNormalSquared() * slope * slope > FLAT * region.elements[0].spatialStiffness()) {
                for (int a = one * size; a < (one + 1) * size; a++) {
                    for (int b = other * size; b < (other + 1) * size; b++) {
                        if (vertices[a * degree] == vertices[b * degree]
                                && Arrays.equals(
                                        vertices,
                                        a * degree,
                                        (a + 1) * degree,
                                        vertices,
                                        b * degree,
                                        (b + 1) * degree)) {
                            gluing.join(a, b);
                        }
                    }
                }
            }
        }
        return gluing.number(leftOut);
    }

    /** The lowest node stands for its group. */
    private void join(int one, int other) {
        int first = root(one);
        int second = root(other);
        parents[Math.max(first, second)] = Math.min(first, second);
    }

    private int root(int node) {
        int at = node;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    private int[] number(IntPredicate leftOut) {
        int[] groups = new int[parents.length];
        int count = 0;
        for (int node = 0; node < groups.length; node++) {
            groups[node] = root(node) < node ? groups[root(node)] : leftOut.test(node) ? -1 : count++;
        }
        return groups;
    }
}
