package org.pentaflow.core.supg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * A continuous, linear function.
 *
 * @param time ignored if the mesh's last coordinate is time
 * @param state {@code [vertex][component]}, ghosts included
 * @param meshVelocity {@code [vertex][axis]}; empty for a mesh at rest
 */
public record NodalFunction(Equation equation, LocalMesh local, double time, double[] state, double[] meshVelocity)
        implements DiscreteFunction {
    /** Gauss points per direction for error norms: degree 7. */
    private static final int ERROR_ORDER = 4;

    public NodalFunction(Equation equation, LocalMesh local, double time, double[] state) {
        this(equation, local, time, state, new double[0]);
    }

    @Override
    public SimplexMesh mesh() {
        return local.mesh();
    }

    @Override
    public boolean counts(int cell) {
        return local.ownsCell(cell);
    }

    @Override
    public double[] valueAt(int cell, double[] barycentric) {
        int m = equation.components();
        double[] value = new double[m];
        interpolate(state, m, cell, barycentric, value);
        return value;
    }

    /** The plain rule is that of the jump between slabs. */
    @Override
    public void integrate(boolean forErrors, Integrand integrand) {
        int d = mesh().dimension();
        Quadrature rule = forErrors ? Quadrature.collapsed(d, ERROR_ORDER) : Quadrature.degreeTwo(d);
        Simplex simplex = new Simplex(d);
        double[] point = new double[equation.spaceDimension() + 1];
        point[point.length - 1] = time;
        double[] value = new double[equation.components()];
        for (int cell = 0; cell < mesh().cellCount(); cell++) {
            if (counts(cell)) {
                double measure = simplex.load(mesh(), cell).measure();
                for (int q = 0; q < rule.size(); q++) {
                    interpolate(mesh().coordinates(), d, cell, rule.barycentric()[q], point);
                    interpolate(state, value.length, cell, rule.barycentric()[q], value);
                    integrand.add(
                            measure * rule.weights()[q] * equation.symmetry().girthAt(point, 0), point, value);
                }
            }
        }
    }

    /** As by {@link #integrate}, but with no points: a total is taken after each step. */
    @Override
    public double[] totals(Equation of) {
        if (equation.symmetry() == Symmetry.AXIAL) {
            return DiscreteFunction.super.totals(of);
        }
        int corners = mesh().corners();
        double[] shares = Quadrature.degreeTwo(corners - 1).barycentric()[0];
        double far = shares[1];
        double near = shares[0] - far;
        int[] cells = mesh().cells();
        Simplex simplex = new Simplex(corners - 1);
        int m = equation.components();
        double[] common = new double[m];
        double[] value = new double[m];
        double[] sums = new double[of.totals().size()];
        double[] densities = sums.clone();
        for (int cell = 0; sums.length > 0 && cell < mesh().cellCount(); cell++) {
            if (!counts(cell)) {
                continue;
            }
            Arrays.fill(common, 0);
            for (int at = cell * corners; at < (cell + 1) * corners; at++) {
                for (int c = 0; c < m; c++) {
                    common[c] += far * state[cells[at] * m + c];
                }
            }
            double weight = simplex.load(mesh(), cell).measure() / corners;
            for (int at = cell * corners; at < (cell + 1) * corners; at++) {
                for (int c = 0; c < m; c++) {
                    value[c] = common[c] + near * state[cells[at] * m + c];
                }
                of.densities(value, densities);
                Vectors.add(sums, weight, densities);
            }
        }
        return sums;
    }

    @Override
    public double[] nodePoints() {
        int n = equation.spaceDimension();
        return mesh().dimension() > n ? mesh().coordinates() : MeshMotion.withTime(mesh().coordinates(), n, time);
    }

    @Override
    public double[] nodeValues() {
        return state;
    }

    /** √(2 ε:ε) of a flow, in a cell that is loaded. It is never quite 0, at which a power law has no value. */
    public double shearRate(Simplex simplex, int cell) {
        int n = mesh().dimension();
        double[][] gradient = new double[n][n];
        for (int a = 0; a <= n; a++) {
            for (int k = 0; k < n * n; k++) {
                gradient[k / n][k % n] +=
                        state[mesh().vertex(cell, a) * equation.components() + 1 + k / n] * simplex.gradient(a, k % n);
            }
        }
        double squared = 2 * Math.pow(hoopRate(cell), 2);
        for (int k = 0; k < n * n; k++) {
            squared += gradient[k / n][k % n] * (gradient[k / n][k % n] + gradient[k % n][k / n]);
        }
        return Math.sqrt(Math.max(squared, 1e-30));
    }

    /** Of a flow, at a cell's centre. */
    public double hoopRate(int cell) {
        if (equation.symmetry() == Symmetry.NONE) {
            return 0;
        }
        double[] centre = {1.0 / 3, 1.0 / 3, 1.0 / 3};
        double[] point = new double[2];
        interpolate(mesh().coordinates(), 2, cell, centre, point);
        return equation.symmetry().hoopRate(valueAt(cell, centre)[1 + Symmetry.RADIAL], point[Symmetry.RADIAL]);
    }

    private void interpolate(double[] atVertices, int width, int cell, double[] barycentric, double[] value) {
        Arrays.fill(value, 0, width, 0);
        for (int a = 0; a < barycentric.length; a++) {
            int at = mesh().vertex(cell, a) * width;
            for (int c = 0; c < width; c++) {
                value[c] += barycentric[a] * atVertices[at + c];
            }
        }
    }

    /**
     * Works out each facet that has a chosen label and a cell that this rank counts, in their order in the mesh.
     *
     * @param evaluate takes the cell, loaded, and the facet's place among the mesh's facet labels
     */
    public List<SurfaceFacet> facets(Set<Integer> labels, BiFunction<Simplex, Integer, SurfaceFacet> evaluate) {
        SimplexMesh mesh = mesh();
        Simplex simplex = new Simplex(mesh.dimension());
        List<SurfaceFacet> facets = new ArrayList<>();
        for (int facet = 0; facet < mesh.cells().length; facet++) {
            int label = mesh.facetLabels()[facet];
            int cell = facet / mesh.corners();
            if (label > 0
                    && labels.contains(label)
                    && counts(cell)
                    && simplex.load(mesh, cell).measure() > 0) {
                facets.add(evaluate.apply(simplex, facet));
            }
        }
        return facets;
    }
}
