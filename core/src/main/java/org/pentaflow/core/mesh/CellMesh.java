package org.pentaflow.core.mesh;

import java.util.Arrays;
import org.pentaflow.core.algebra.BlockGraph;

/**
 * One rank's part of a mesh whose cells are partitioned: its own cells, then their neighbours across facets.
 *
 * @param faces for each pair of neighbours with an owned cell in it: a cell, the cell across, and the corner of the first
 *     that is opposite the face. The face is a whole facet of the first cell, and may be part of one of the second.
 */
public record CellMesh(LocalMesh local, int ownedCells, int[] faces) {
    public static final int FACE_WIDTH = 3;

    public SimplexMesh mesh() {
        return local.mesh();
    }

    public int faceCount() {
        return faces.length / FACE_WIDTH;
    }

    /** @param side 0 or 1 */
    public int cell(int face, int side) {
        return faces[face * FACE_WIDTH + side];
    }

    public int opposite(int face) {
        return faces[face * FACE_WIDTH + 2];
    }

    /** Each owned cell couples to itself and to its neighbours. */
    public BlockGraph graph() {
        int[] pairs = new int[2 * (faceCount() + ownedCells)];
        Arrays.setAll(pairs, at -> at / 2 < faceCount() ? cell(at / 2, at % 2) : at / 2 - faceCount());
        return BlockGraph.ofElements(pairs, 2, ownedCells);
    }
}
