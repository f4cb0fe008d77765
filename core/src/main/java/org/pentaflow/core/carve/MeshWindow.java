package org.pentaflow.core.carve;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.MeshBuilder;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.SimplexTable;

/** Cuts the part of a mesh round a box out of it, so that a small body can be tried there alone. */
public final class MeshWindow {
    private MeshWindow() {}

    /** The cells that may meet the box, and a layer more. The facets where it is cut off take the first label. Empty if there are none. */
    public static Optional<SimplexMesh> around(SimplexMesh mesh, Bounds box) {
        int d = mesh.dimension();
        int[] beyond = new int[mesh.vertexCount()]; // a bit for each side of the box
        for (int at = 0; at < mesh.coordinates().length; at++) {
            double x = mesh.coordinates()[at];
            beyond[at / d] |= (x < box.low()[at % d] ? 1 : x > box.high()[at % d] ? 2 : 0) << (2 * (at % d));
        }
        BitSet near = new BitSet();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int common = -1;
            for (int a = 0; a <= d; a++) {
                common &= beyond[mesh.vertex(cell, a)];
            }
            for (int a = 0; a <= d && common == 0; a++) {
                near.set(mesh.vertex(cell, a));
            }
        }
        IntArrayList kept = new IntArrayList();
        IntArrayList keptLabels = new IntArrayList();
        for (int at = 0; at < mesh.cells().length; at++) {
            if (near.get(mesh.cells()[at])) {
                int first = at - at % (d + 1);
                kept.add(mesh.cells(), first, d + 1);
                keptLabels.add(mesh.facetLabels(), first, d + 1);
                at = first + d;
            }
        }
        if (kept.isEmpty() || kept.size() == mesh.cells().length) {
            return Optional.of(mesh).filter(whole -> !kept.isEmpty());
        }
        int[] cells = kept.toArray();
        int[] labels = keptLabels.toArray();
        int[] copies = SimplexTable.ofFacets(cells, d + 1).copies();
        Arrays.setAll(labels, facet -> copies[facet] == 1 && labels[facet] <= 0 ? 1 : labels[facet]);
        return Optional.of(new SimplexMesh(
                d, MeshBuilder.dropUnusedVertices(d, mesh.coordinates(), cells), cells, labels, mesh.groups()));
    }
}
