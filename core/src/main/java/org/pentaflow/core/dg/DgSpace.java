package org.pentaflow.core.dg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.mesh.CellMesh;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * The discontinuous polynomials on a rank's cells. Coefficients lie as {@code [cell][node][component]}.
 *
 * @param dataOrder Gauss points per direction for integrals of the user's formulas
 */
public record DgSpace(CellMesh cells, LagrangeBasis basis, int components, int dataOrder) {
    private static final double POINT_BUDGET = 2e7;
    private static final int HIGHEST_ORDER = 8;

    /** Few cells are large against the data's features, and can afford many points. */
    public static DgSpace of(CellMesh cells, int degree, int components, long cellsOfAllRanks) {
        int d = cells.mesh().dimension();
        int affordable =
                (int) Math.min(HIGHEST_ORDER, Math.pow(POINT_BUDGET / (double) cellsOfAllRanks / components, 1.0 / d));
        return new DgSpace(
                cells,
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

    public Region region() {
        return new Region(mesh(), basis);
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
        Element element = new Element(mesh(), basis);
        double[] position = new double[dimension()];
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
        double[] positions = new double[cells.ownedCells() * basis.size() * d];
        double[][] nodes =
                IntStream.range(0, basis.size()).mapToObj(basis::node).toArray(double[][]::new);
        for (int at = 0; at < positions.length; at++) {
            for (int a = 0; a <= d; a++) {
                positions[at] += nodes[at / d % nodes.length][a]
                        * mesh().coordinates()[mesh().vertex(at / d / nodes.length, a) * d + at % d];
            }
        }
        return positions;
    }

    /** For a message: where an owned node is. */
    public String placeOf(int node) {
        double[] position = new double[dimension()];
        new Element(mesh(), basis).load(node / basis.size()).position(basis.node(node % basis.size()), position);
        return Places.describe(position, 0, dimension() - 1, position[dimension() - 1]);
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
