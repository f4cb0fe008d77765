package org.pentaflow.core.mesh;

import java.util.stream.IntStream;

/**
 * One rank's part of a mesh whose vertices are partitioned: every cell that touches an owned vertex. Owned vertices
 * come first, then the ghosts. Cells keep the corner order and the facet labels of the whole mesh.
 *
 * @param globalVertices each local vertex's number in the whole mesh
 * @param masters for each local vertex, the one whose values it has: itself, unless it is a periodic image. Images come last.
 */
public record LocalMesh(SimplexMesh mesh, int ownedVertices, int[] globalVertices, int[] masters) {
    public LocalMesh(SimplexMesh mesh, int ownedVertices, int[] globalVertices) {
        this(
                mesh,
                ownedVertices,
                globalVertices,
                IntStream.range(0, globalVertices.length).toArray());
    }

    /** A mesh that is all in one place. */
    public static LocalMesh whole(SimplexMesh mesh) {
        return new LocalMesh(
                mesh, mesh.vertexCount(), IntStream.range(0, mesh.vertexCount()).toArray());
    }

    public LocalMesh movedTo(double[] coordinates) {
        return new LocalMesh(mesh.movedTo(coordinates), ownedVertices, globalVertices, masters);
    }

    /** Whether this rank counts the cell in sums over the mesh: it does if it owns the lowest-numbered vertex. */
    public boolean ownsCell(int cell) {
        int lowest = mesh.vertex(cell, 0);
        for (int corner = 1; corner < mesh.corners(); corner++) {
            int vertex = mesh.vertex(cell, corner);
            if (globalVertices[vertex] < globalVertices[lowest]) {
                lowest = vertex;
            }
        }
        return masters[lowest] < ownedVertices;
    }
}
