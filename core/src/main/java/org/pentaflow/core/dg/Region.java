package org.pentaflow.core.dg;

import org.pentaflow.core.Field;
import org.pentaflow.core.mesh.CellMesh;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;

/** Where a term is being integrated: a cell, a boundary facet or a face between two cells, and a point in it. */
public final class Region {
    /** The second is in use only on a face. */
    public final Element[] elements;
    /** The point's space-time coordinates. */
    public final double[] position;
    /** On a facet: the unit normal out of the first element, with time last. */
    public final double[] normal;

    private final SimplexMesh mesh;
    private final int dimension;
    private final double[] point;
    private int sides;
    /** The first element's corner opposite the facet; -1 in a cell. */
    private int opposite;

    private double measure;

    public Region(SimplexMesh mesh, LagrangeBasis basis) {
        this.mesh = mesh;
        dimension = mesh.dimension();
        elements = new Element[] {new Element(mesh, basis), new Element(mesh, basis)};
        position = new double[dimension];
        normal = new double[dimension];
        point = new double[dimension + 1];
    }

    public void loadCell(int cell) {
        sides = 1;
        opposite = -1;
        measure = elements[0].load(cell).simplex.measure();
    }

    public void loadFacet(int cell, int corner) {
        sides = 1;
        opposite = corner;
        Simplex simplex = elements[0].load(cell).simplex;
        double squared = 0;
        for (int axis = 0; axis < dimension; axis++) {
            normal[axis] = simplex.facetVector(corner, axis);
            squared += normal[axis] * normal[axis];
        }
        measure = Math.sqrt(squared);
        for (int axis = 0; axis < dimension; axis++) {
            normal[axis] /= measure;
        }
    }

    public void loadFace(CellMesh cells, int face) {
        loadFacet(cells.cell(face, 0), cells.opposite(face));
        elements[1].load(cells.cell(face, 1));
        sides = 2;
    }

    /** Takes barycentric coordinates in the cell or in the facet. */
    public void moveTo(double[] barycentric) {
        for (int a = 0; a <= dimension; a++) {
            point[a] = a == opposite ? 0 : barycentric[opposite >= 0 && a > opposite ? a - 1 : a];
        }
        moveWithinCell(point);
        if (sides == 2) {
            for (int a = 0; a <= dimension; a++) {
                point[a] = elements[1].simplex.barycentric(a, position);
            }
            elements[1].moveTo(point);
        }
    }

    /** Takes barycentric coordinates in the first element. */
    public void moveWithinCell(double[] barycentric) {
        elements[0].moveTo(barycentric);
        elements[0].position(barycentric, position);
    }

    public int sides() {
        return sides;
    }

    /** That of the cell or facet. */
    public double measure() {
        return measure;
    }

    public int label() {
        return mesh.facetLabel(elements[0].cell(), opposite);
    }

    /** |n_x|². */
    public double spatialNormalSquared() {
        double squared = 0;
        for (int axis = 0; axis < dimension - 1; axis++) {
            squared += normal[axis] * normal[axis];
        }
        return squared;
    }

    /** The measure of the smaller element. */
    public double smallerCell() {
        return Math.min(elements[0].simplex.measure(), elements[sides - 1].simplex.measure());
    }

    public double valueOf(Field field) {
        return field.at(position, 0, dimension - 1, position[dimension - 1]);
    }
}
