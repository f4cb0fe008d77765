package org.pentaflow.core.flow;

import java.util.Arrays;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * One rank's part of the flow at one time. Integrals cover the cells that the rank owns, so they add up over ranks.
 *
 * @param state {@code [vertex][component]}, ghosts included
 * @param meshVelocity {@code [vertex][axis]}; empty for a mesh at rest
 */
public record FlowLevel(LocalMesh local, double time, double[] state, double[] meshVelocity) {
    /** Gauss points per direction for error norms: degree 7. */
    private static final int ERROR_ORDER = 4;

    public FlowLevel(LocalMesh local, double time, double[] state) {
        this(local, time, state, new double[0]);
    }

    public static FlowLevel interpolate(LocalMesh local, FlowFields fields, double time) {
        return new FlowLevel(
                local, time, fields.at(local.mesh().coordinates(), local.mesh().dimension(), time));
    }

    public int components() {
        return local.mesh().dimension() + 2;
    }

    public double pressure(int vertex) {
        return state[vertex * components()];
    }

    public double temperature(int vertex) {
        return state[(vertex + 1) * components() - 1];
    }

    public double speed(int vertex) {
        double squared = 0;
        for (int at = vertex * components() + 1; at < (vertex + 1) * components() - 1; at++) {
            squared += state[at] * state[at];
        }
        return Math.sqrt(squared);
    }

    /** Y at a point of a cell. */
    public double[] valueAt(int cell, double[] barycentric) {
        double[] value = new double[components()];
        interpolate(state, cell, barycentric, value);
        return value;
    }

    /** ∫ ρ dx, ∫ ρ (e + |u|² / 2) dx and ∫ ρ |u| dx, by the rule that the jump between slabs uses. */
    public double[] totals(Gas gas) {
        double[] sums = new double[3];
        integrate(Quadrature.degreeTwo(local.mesh().dimension()), (weight, point, y) -> {
            double mass = weight * gas.density(y[0], y[y.length - 1]);
            sums[0] += mass;
            double speed = Vectors.length(y, 1, y.length - 2);
            sums[1] += weight * y[0] / (gas.gamma() - 1) + mass * speed * speed / 2;
            sums[2] += mass * speed;
        });
        return sums;
    }

    /** ∫ e² dx for each component; zero where there is no exact solution. */
    public double[] squaredErrors(FlowFields exact) {
        int n = local.mesh().dimension();
        double[] sums = new double[components()];
        integrate(Quadrature.collapsed(n, ERROR_ORDER), (weight, point, y) -> {
            for (int c = 0; c < y.length; c++) {
                double error = exact.has(c) ? y[c] - exact.get(c).at(point, 0, n, time) : 0;
                sums[c] += weight * error * error;
            }
        });
        return sums;
    }

    /** The largest errors of p, |u| and T at the vertices of the cells. */
    public double[] largestErrors(FlowFields exact) {
        FlowLevel error = interpolate(local, exact, time);
        Arrays.setAll(error.state, at -> exact.has(at % components()) ? state[at] - error.state[at] : 0);
        double[] largest = new double[3];
        for (int vertex : local.mesh().cells()) {
            largest[0] = Math.max(largest[0], Math.abs(error.pressure(vertex)));
            largest[1] = Math.max(largest[1], error.speed(vertex));
            largest[2] = Math.max(largest[2], Math.abs(error.temperature(vertex)));
        }
        return largest;
    }

    private interface Integrand {
        void add(double weight, double[] point, double[] value);
    }

    private void integrate(Quadrature rule, Integrand integrand) {
        SimplexMesh mesh = local.mesh();
        Simplex simplex = new Simplex(mesh.dimension());
        double[] point = new double[mesh.dimension()];
        double[] value = new double[components()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (local.ownsCell(cell)) {
                double measure = simplex.load(mesh, cell).measure();
                for (int q = 0; q < rule.size(); q++) {
                    interpolate(mesh.coordinates(), cell, rule.barycentric()[q], point);
                    interpolate(state, cell, rule.barycentric()[q], value);
                    integrand.add(measure * rule.weights()[q], point, value);
                }
            }
        }
    }

    private void interpolate(double[] atVertices, int cell, double[] barycentric, double[] value) {
        Arrays.fill(value, 0);
        for (int a = 0; a < barycentric.length; a++) {
            int at = local.mesh().vertex(cell, a) * value.length;
            for (int c = 0; c < value.length; c++) {
                value[c] += barycentric[a] * atVertices[at + c];
            }
        }
    }
}
