package org.pentaflow.core.dg;

import java.util.Arrays;
import org.pentaflow.core.Field;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.WallCell;
import org.pentaflow.core.mesh.CellMesh;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;

/** Where a term is being integrated: a cell, a boundary facet or a face between two cells, and a point in it. */
public final class Region {
    /** The share of the way to a cell's centre at which a point counts as inside it. */
    private static final double NUDGE = 1e-7;

    /** The second is in use only on a face. */
    public final Element[] elements;
    /** The point's space-time coordinates. */
    public final double[] position;
    /** On a facet: the unit normal out of the first element, with time last. */
    public final double[] normal;

    private final SimplexMesh mesh;
    private final int[] globalVertices;
    private final int dimension;
    private final int n;
    private final double[] inside;
    private final double[] point;
    private int sides;

    /** On a periodic face, from the point to where the second element has it; otherwise empty. */
    private double[] shift = new double[0];
    /** The first element's corner opposite the facet; -1 in a cell. */
    private int opposite;

    private double measure;

    Region(DgSpace space) {
        mesh = space.mesh();
        globalVertices = space.cells().local().globalVertices();
        n = space.spaceDimension();
        dimension = mesh.dimension();
        elements = new Element[] {space.element(), space.element()};
        position = new double[n + 1];
        normal = new double[n + 1];
        inside = new double[n + 1];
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
        shift = mesh.groups().shiftOf(label());
        sides = 2;
    }

    /** Takes barycentric coordinates in the cell or in the facet. */
    public void moveTo(double[] barycentric) {
        for (int a = 0; a <= dimension; a++) {
            point[a] = a == opposite ? 0 : barycentric[opposite >= 0 && a > opposite ? a - 1 : a];
        }
        moveWithinCell(point);
        if (sides == 2) {
            seenFrom(1);
            for (int a = 0; a <= dimension; a++) {
                point[a] = elements[1].simplex.barycentric(a, inside);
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

    /** The length, area or volume of the cell or facet. */
    public double measure() {
        return measure;
    }

    public int label() {
        return mesh.facetLabel(elements[0].cell(), opposite);
    }

    /** |n_x|². */
    public double spatialNormalSquared() {
        double squared = 0;
        for (int axis = 0; axis < n; axis++) {
            squared += normal[axis] * normal[axis];
        }
        return squared;
    }

    /** The measure of the smaller element. */
    public double smallerCell() {
        return Math.min(elements[0].simplex.measure(), elements[sides - 1].simplex.measure());
    }

    public double valueOf(Field field) {
        return field.at(position, 0, n, position[n]);
    }

    /** The value just inside one of the elements, for a field that may jump between them. */
    public double valueWithin(int side, Field field) {
        if (field.isConstant()) {
            return valueOf(field);
        }
        seenFrom(side);
        for (int axis = 0; axis < dimension; axis++) {
            double centre = 0;
            for (int a = 0; a <= dimension; a++) {
                centre += elements[side].simplex.coordinate(a, axis) / (dimension + 1);
            }
            inside[axis] += NUDGE * (centre - inside[axis]);
        }
        return field.at(inside, 0, n, inside[n]);
    }

    /**
     * The present point of a boundary facet, from fluxes that are per measure in space-time.
     *
     * @param force on the boundary, pressure included; may be empty
     */
    public SurfaceFacet onSurface(
            double area, double[] state, double pressure, double[] force, double heat, double mass, WallCell cell) {
        double length = Math.sqrt(spatialNormalSquared());
        double[] unit = new double[n];
        Arrays.setAll(unit, i -> normal[i] / length);
        double[] traction = new double[n];
        Arrays.setAll(traction, i -> force.length == 0 ? 0 : force[i] / length - pressure * unit[i]);
        return new SurfaceFacet(
                globalVertices[mesh.vertex(elements[0].cell(), 0)],
                Arrays.copyOf(position, n),
                area,
                unit,
                state,
                pressure,
                traction,
                heat / length,
                mass / length,
                cell);
    }

    /** Of the first element, above the facet and within space. */
    public double height() {
        return dimension * elements[0].simplex.measure() / (measure * Math.sqrt(spatialNormalSquared()));
    }

    private void seenFrom(int side) {
        for (int axis = 0; axis <= n; axis++) {
            inside[axis] = position[axis] + (side == 1 && axis < shift.length ? shift[axis] : 0);
        }
    }
}
