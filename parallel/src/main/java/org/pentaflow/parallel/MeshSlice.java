package org.pentaflow.parallel;

import java.util.Arrays;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.refine.CellSplitter;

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

    public MeshSlice movedTo(double[] positions) {
        return new MeshSlice(dimension, vertices, positions, cellSlices, cells, facetLabels, groups);
    }

    /** Collective. Those of the whole mesh. */
    public Bounds bounds(Communicator comm) {
        Bounds own = Bounds.of(coordinates, dimension);
        double[] low = comm.max(Arrays.stream(own.low()).map(x -> -x).toArray());
        return new Bounds(Arrays.stream(low).map(x -> 0 - x).toArray(), comm.max(own.high()));
    }

    public MeshSlice withSortedCorners() {
        CellSplitter.Cells sorted = new CellSplitter.Cells(corners(), cells, facetLabels).sorted();
        return new MeshSlice(dimension, vertices, coordinates, cellSlices, sorted.vertices(), sorted.labels(), groups);
    }
}
