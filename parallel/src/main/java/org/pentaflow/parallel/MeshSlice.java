package org.pentaflow.parallel;

import org.pentaflow.core.mesh.Groups;

/** A rank's run of the vertices and of the cells of a whole mesh. Cells hold global vertex numbers. */
public record MeshSlice(
        int dimension,
        Slices vertices,
        double[] coordinates,
        Slices cellSlices,
        int[] cells,
        int[] facetLabels,
        Groups groups) {

    public int corners() {
        return dimension + 1;
    }

    public int cellCount() {
        return cells.length / corners();
    }
}
