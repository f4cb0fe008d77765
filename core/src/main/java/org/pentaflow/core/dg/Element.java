package org.pentaflow.core.dg;

import java.util.Arrays;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;

/** One cell at a time, and its basis functions at one point. */
public final class Element {
    public final Simplex simplex;
    /** φ by node, and ∇φ as {@code [node][axis]}. */
    final double[] values;

    final double[] gradients;
    final double[] barycentric;
    private final SimplexMesh mesh;
    private final LagrangeBasis basis;
    private final int dimension;
    private int cell = -1;
    /** Whether the gradients are those of this cell, which is all that degree 1 needs. */
    private boolean hasGradients;

    public Element(SimplexMesh mesh, LagrangeBasis basis) {
        this.mesh = mesh;
        this.basis = basis;
        dimension = mesh.dimension();
        simplex = new Simplex(dimension);
        values = new double[basis.size()];
        gradients = new double[basis.size() * dimension];
        barycentric = new double[dimension + 1];
    }

    public Element load(int newCell) {
        if (newCell != cell) {
            cell = newCell;
            simplex.load(mesh, cell);
            hasGradients = false;
        }
        return this;
    }

    public int cell() {
        return cell;
    }

    public void moveTo(double[] point) {
        System.arraycopy(point, 0, barycentric, 0, barycentric.length);
        basis.values(point, values);
        if (!hasGradients || basis.degree() > 1) {
            basis.gradients(point, simplex, gradients);
            hasGradients = true;
        }
    }

    /** A derivative of one basis function at the present point. */
    public double gradient(int node, int axis) {
        return gradients[node * dimension + axis];
    }

    /** The space-time coordinates of a point of the cell. */
    public void position(double[] point, double[] position) {
        interpolate(mesh.coordinates(), point, position);
    }

    /** Linear interpolation, at the present point, of values at the mesh's vertices. */
    public void interpolate(double[] atVertices, double[] result) {
        interpolate(atVertices, barycentric, result);
    }

    /** The solution at the present point, from {@code [cell][node][component]}. */
    public void trace(double[] state, Trace trace) {
        int m = trace.value.length;
        trace.clear();
        for (int node = 0; node < values.length; node++) {
            for (int c = 0; c < m; c++) {
                double coefficient = state[(cell * values.length + node) * m + c];
                trace.value[c] += coefficient * values[node];
                for (int axis = 0; axis < dimension; axis++) {
                    trace.gradient[c * dimension + axis] += coefficient * gradients[node * dimension + axis];
                }
            }
        }
    }

    /** Σ_a |∇λ_a|² over space: about one over the squared width. */
    public double spatialStiffness() {
        double sum = 0;
        for (int at = 0; at < (dimension + 1) * (dimension - 1); at++) {
            double slope = simplex.gradient(at / (dimension - 1), at % (dimension - 1));
            sum += slope * slope;
        }
        return sum;
    }

    /** The largest |λ_a,t|: about one over the duration. */
    public double rate() {
        double largest = 0;
        for (int a = 0; a <= dimension; a++) {
            largest = Math.max(largest, Math.abs(simplex.gradient(a, dimension - 1)));
        }
        return largest;
    }

    /** Sets a trace to one basis function of one component. */
    void trial(int node, int component, Trace trace) {
        trace.value[component] = values[node];
        System.arraycopy(gradients, node * dimension, trace.gradient, component * dimension, dimension);
    }

    /** Adds the weighted product of a trace with each test function, as {@code [node][component]}. */
    void addTested(Trace flux, double weight, double[] target, int at) {
        int m = flux.value.length;
        for (int node = 0; node < values.length; node++) {
            for (int c = 0; c < m; c++) {
                double sum = flux.value[c] * values[node];
                for (int axis = 0; axis < dimension; axis++) {
                    sum += flux.gradient[c * dimension + axis] * gradients[node * dimension + axis];
                }
                target[at + node * m + c] += weight * sum;
            }
        }
    }

    private void interpolate(double[] atVertices, double[] point, double[] result) {
        Arrays.fill(result, 0);
        for (int a = 0; a <= dimension; a++) {
            int from = mesh.vertex(cell, a) * result.length;
            for (int k = 0; k < result.length; k++) {
                result[k] += point[a] * atVertices[from + k];
            }
        }
    }
}
