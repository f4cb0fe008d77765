package org.pentaflow.core.dg;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.mesh.CellMesh;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.TimeCaps;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * The discontinuous polynomials on a rank's cells. Coefficients lie as {@code [cell][node][component]}. On a mesh
 * of space alone, points and gradients still have an entry for time, which is zero.
 *
 * @param dataOrder Gauss points per direction for integrals of the user's formulas
 */
public record DgSpace(CellMesh cells, int spaceDimension, LagrangeBasis basis, int components, int dataOrder) {
    /** The quadrature points at which the case's formulas may be taken in all, which is some seconds of work. */
    private static final double POINT_BUDGET = 2e7;

    private static final int HIGHEST_ORDER = 8;

    /** Few cells are large against the data's features, and can afford many points. */
    public static DgSpace of(CellMesh cells, int spaceDimension, int degree, int components, long cellsOfAllRanks) {
        int d = cells.mesh().dimension();
        int affordable =
                (int) Math.min(HIGHEST_ORDER, Math.pow(POINT_BUDGET / (double) cellsOfAllRanks / components, 1.0 / d));
        return new DgSpace(
                cells,
                spaceDimension,
                new LagrangeBasis(d, degree),
                components,
                Math.max(degree + 2, cellsOfAllRanks > 1000 ? Math.min(affordable, degree + 4) : affordable));
    }

    public SimplexMesh mesh() {
        return cells.mesh();
    }

    public int dimension() {
        return mesh().dimension();
    }

    public int blockSize() {
        return basis.size() * components;
    }

    public boolean isSteady() {
        return dimension() == spaceDimension;
    }

    /** The coefficients of the owned cells. */
    public int ownedSize() {
        return cells.ownedCells() * blockSize();
    }

    public Region region() {
        return new Region(this);
    }

    public Element element() {
        return new Element(this);
    }

    /** Calls back at each point of the rule for data, on each boundary facet of the owned cells, with the point's weight. */
    public void forEachBoundaryPoint(IntPredicate labels, ObjDoubleConsumer<Region> action) {
        Quadrature rule = Quadrature.collapsed(dimension() - 1, dataOrder);
        Region region = region();
        int corners = mesh().corners();
        for (int facet = 0; facet < cells.ownedCells() * corners; facet++) {
            int label = mesh().facetLabels()[facet];
            if (label > 0 && labels.test(label)) {
                region.loadFacet(facet / corners, facet % corners);
                for (int q = 0; q < rule.size(); q++) {
                    region.moveTo(rule.barycentric()[q]);
                    action.accept(region, region.measure() * rule.weights()[q]);
                }
            }
        }
    }

    /** Whether a label is that of a boundary facet that needs a condition. */
    public IntPredicate lateral() {
        return TimeCaps.of(mesh().groups())::isLateral;
    }

    /** ∫ φ_a φ_b over a cell of measure 1, as {@code [a][b]}. */
    public double[] massMatrix() {
        Quadrature rule = Quadrature.exactFor(dimension(), 2 * basis.degree());
        double[] shapes = new double[basis.size()];
        double[] mass = new double[shapes.length * shapes.length];
        for (int q = 0; q < rule.size(); q++) {
            basis.values(rule.barycentric()[q], shapes);
            for (int pair = 0; pair < mass.length; pair++) {
                mass[pair] += rule.weights()[q] * shapes[pair / shapes.length] * shapes[pair % shapes.length];
            }
        }
        return mass;
    }

    /** Receives a point of an owned cell. */
    public interface Visitor {
        /** @param shapes φ by node */
        void visit(int cell, double weight, double[] position, double[] shapes);
    }

    /** Visits every point of the rule for data. */
    public void integrate(Visitor visitor) {
        integrate(Quadrature.collapsed(dimension(), dataOrder), visitor);
    }

    public void integrate(Quadrature rule, Visitor visitor) {
        double[][] shapes = new double[rule.size()][basis.size()];
        IntStream.range(0, rule.size()).forEach(q -> basis.values(rule.barycentric()[q], shapes[q]));
        Element element = element();
        double[] position = new double[spaceDimension + 1];
        for (int cell = 0; cell < cells.ownedCells(); cell++) {
            double measure = element.load(cell).simplex.measure();
            for (int q = 0; q < rule.size(); q++) {
                element.position(rule.barycentric()[q], position);
                visitor.visit(cell, measure * rule.weights()[q], position, shapes[q]);
            }
        }
    }

    public double valueAt(double[] state, int cell, int component, double[] shapes) {
        double value = 0;
        for (int node = 0; node < shapes.length; node++) {
            value += shapes[node] * state[(cell * shapes.length + node) * components + component];
        }
        return value;
    }

    /** The space-time coordinates of each node of each owned cell. */
    public double[] nodePositions() {
        int d = dimension();
        double[] positions = new double[cells.ownedCells() * basis.size() * (spaceDimension + 1)];
        double[][] nodes =
                IntStream.range(0, basis.size()).mapToObj(basis::node).toArray(double[][]::new);
        for (int node = 0; node < cells.ownedCells() * nodes.length; node++) {
            for (int a = 0; a <= d; a++) {
                int from = mesh().vertex(node / nodes.length, a) * d;
                for (int axis = 0; axis < d; axis++) {
                    positions[node * (spaceDimension + 1) + axis] +=
                            nodes[node % nodes.length][a] * mesh().coordinates()[from + axis];
                }
            }
        }
        return positions;
    }

    /** For a message: where an owned node is. */
    public String placeOf(int node) {
        double[] position = new double[dimension()];
        element().load(node / basis.size()).position(basis.node(node % basis.size()), position);
        return isSteady()
                ? Places.describe(position, 0, spaceDimension)
                : Places.describe(position, 0, spaceDimension, position[spaceDimension]);
    }

    /** For each node of each owned cell, the global numbers of the p vertices whose mean it is. */
    public int[] nodeVertices() {
        int[] corners = IntStream.range(0, basis.size())
                .flatMap(node -> IntStream.of(basis.cornersOf(node)))
                .toArray();
        int[] vertices = new int[cells.ownedCells() * corners.length];
        Arrays.setAll(
                vertices,
                at -> cells.local().globalVertices()[mesh().vertex(at / corners.length, corners[at % corners.length])]);
        return vertices;
    }
}
