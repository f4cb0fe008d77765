package org.pentaflow.core.mesh;

/**
 * Simplices of dimension 1 to 4 that fill a region of that dimension. Cells may have either orientation.
 *
 * @param coordinates {@code [vertex][axis]}, flat
 * @param cells {@code [cell][corner]} vertex numbers, flat
 * @param facetLabels {@code [cell][corner]}: the label, as in {@link Groups}, of the facet opposite that corner
 */
public record SimplexMesh(int dimension, double[] coordinates, int[] cells, int[] facetLabels, Groups groups) {
    public int corners() {
        return dimension + 1;
    }

    public int vertexCount() {
        return coordinates.length / dimension;
    }

    public int cellCount() {
        return cells.length / corners();
    }

    public int vertex(int cell, int corner) {
        return cells[cell * corners() + corner];
    }

    public int facetLabel(int cell, int corner) {
        return facetLabels[cell * corners() + corner];
    }

    public SimplexMesh movedTo(double[] positions) {
        return new SimplexMesh(dimension, positions, cells, facetLabels, groups);
    }
}
