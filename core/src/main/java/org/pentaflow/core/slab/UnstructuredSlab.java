package org.pentaflow.core.slab;

import com.carrotsearch.hppc.IntArrayList;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.TimeCaps;

/** A mesh whose last coordinate is time, as one slab. Its nodes are its vertices, and its times are the mesh's own. */
public final class UnstructuredSlab {
    private UnstructuredSlab() {}

    /** The mesh must have its {@link TimeCaps} marked. */
    public static Slab of(LocalMesh local) {
        SimplexMesh mesh = local.mesh();
        int corners = mesh.corners();
        SlabBuilder.checkSize(mesh.cellCount(), corners);
        TimeCaps caps = TimeCaps.of(mesh.groups());
        IntArrayList sides = new IntArrayList();
        IntArrayList sideLabels = new IntArrayList();
        IntArrayList bottom = new IntArrayList();
        IntArrayList top = new IntArrayList();
        for (int facet = 0; facet < mesh.cells().length; facet++) {
            int label = mesh.facetLabels()[facet];
            if (caps.isLateral(label)) {
                sideLabels.add(label);
                sides.add(mesh.cells()[facet]);
                addFacet(mesh, facet, sides);
            } else if (label > 0) {
                addFacet(mesh, facet, label == caps.first() ? bottom : top);
            }
        }
        return new Slab(
                mesh.dimension() - 1,
                ElementType.SIMPLEX,
                0,
                local.ownedVertices(),
                IntStream.rangeClosed(0, mesh.vertexCount()).toArray(),
                mesh.coordinates(),
                mesh.cells(),
                sides.toArray(),
                sideLabels.toArray(),
                bottom.toArray(),
                top.toArray(),
                local.masters(),
                new int[0]);
    }

    private static void addFacet(SimplexMesh mesh, int facet, IntArrayList vertices) {
        for (int step = 1; step < mesh.corners(); step++) {
            vertices.add(mesh.vertex(facet / mesh.corners(), (facet + step) % mesh.corners()));
        }
    }
}
