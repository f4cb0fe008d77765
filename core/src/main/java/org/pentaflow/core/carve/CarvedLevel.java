package org.pentaflow.core.carve;

import java.util.Arrays;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slab.SlabBuilder;

/**
 * A rank's part of the domain at one time. Its points are vertices of the mesh, and cuts through its edges.
 *
 * @param masters for each point, itself or the one whose periodic image it is
 */
public record CarvedLevel(Footprint footprint, SimplexMesh mesh, int ownedPoints, Origins origins, int[] masters) {
    static CarvedLevel of(Footprints source, Footprint footprint) {
        SimplexMesh whole = source.local.mesh();
        int n = whole.dimension();
        Remainder left =
                new Remainder(source, SlabBuilder.steady(source.local), whole.facetLabels(), node -> footprint);
        double[] points = new double[left.origins.count() * n];
        Arrays.setAll(points, at -> left.coordinates[at + at / n]);
        return new CarvedLevel(
                footprint,
                new SimplexMesh(n, points, left.elements, left.labels, whole.groups()),
                left.ownedNodes,
                left.origins,
                left.masters);
    }
}
