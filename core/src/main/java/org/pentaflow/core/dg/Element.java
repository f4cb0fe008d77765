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
    /** The number of axes, time included. */
    private final int axes;

    private int cell = -1;
    /** Whether the gradients are those of this cell, which is all that degree 1 needs. */
    private boolean hasGradients;

    Element(DgSpace space) {
        mesh = space.mesh();
        basis = space.basis();
        axes = space.spaceDimension() + 1;
        dimension = mesh.dimension();
        simplex = new Simplex(dimension);
        values = new double[basis.size()];
        gradients = new double[basis.size() * axes];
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
        return gradients[node * axes + axis];
    }

    /** The space-time coordinates of a point of the cell. */
    public void position(double[] point, double[] position) {
        interpolate(mesh.coordinates(), dimension, point, position);
    }

    /** Linear interpolation, at the present point, of values at the mesh's vertices. */
    public void interpolate(double[] atVertices, double[] result) {
        interpolate(atVertices, result.length, barycentric, result);
    }

    /** The solution at the present point, from {@code [cell][node][component]}. */
    public void trace(double[] state, Trace trace) {
        int m = trace.value.length;
        trace.clear();
        for (int node = 0; node < values.length; node++) {
            for (int c = 0; c < m; c++) {
                double coefficient = state[(cell * values.length + node) * m + c];
                trace.value[c] += coefficient * values[node];
                for (int axis = 0; axis < axes; axis++) {
                    trace.gradient[c * axes + axis] += coefficient * gradients[node * axes + axis];
                }
            }
        }
    }

    /** Σ_a |∇λ_a|² over space: about one over the squared width. */
    public double spatialStiffness() {
        double sum = 0;
        for (int at = 0; at < (dimension + 1) * (axes - 1); at++) {
            double slope = simplex.gradient(at / (axes - 1), at % (axes - 1));
            sum += slope * slope;
        }
        return sum;
    }

    /** The largest |λ_a,t|: about one over the duration. */
    public double rate() {
        double largest = 0;
        for (int a = 0; a <= dimension && dimension == axes; a++) {
            largest = Math.max(largest, Math.abs(simplex.gradient(a, dimension - 1)));
        }
        return largest;
    }

    /** Sets a trace to one basis function of one component. */
    void trial(int node, int component, Trace trace) {
        trace.value[component] = values[node];
        System.arraycopy(gradients, node * axes, trace.gradient, component * axes, axes);
    }

    /** Adds the weighted product of a trace with each test function, as {@code [node][component]}. */
    void addTested(Trace flux, double weight, double[] target, int at) {
        int m = flux.value.length;
        for (int node = 0; node < values.length; node++) {
            for (int c = 0; c < m; c++) {
                double sum = flux.value[c] * values[node];
                for (int axis = 0; axis < axes; axis++) {
                    sum += flux.gradient[c * axes + axis] * gradients[node * axes + axis];
                }
                target[at + node * m + c] += weight * sum;
            }
        }
    }

    private void interpolate(double[] atVertices, int width, double[] point, double[] result) {
        Arrays.fill(result, 0);
        for (int a = 0; a <= dimension; a++) {
            int from = mesh.vertex(cell, a) * width;
            for (int k = 0; k < width; k++) {
                result[k] += point[a] * atVertices[from + k];
            }
        }
    }
}
