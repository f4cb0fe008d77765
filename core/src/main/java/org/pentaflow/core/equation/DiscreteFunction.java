package org.pentaflow.core.equation;

import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.SimplexMesh;

/** One rank's part of a solution, in space at one time or in space and time. Points have time as their last coordinate. */
public interface DiscreteFunction {
    interface Integrand {
        void add(double weight, double[] point, double[] value);
    }

    SimplexMesh mesh();

    /** Whether this rank counts the cell, in sums that add up over the ranks. */
    boolean counts(int cell);

    /** All components. */
    double[] valueAt(int cell, double[] barycentric);

    /** @param forErrors whether the rule must suit the user's formulas, rather than products of the solution */
    void integrate(boolean forErrors, Integrand integrand);

    double[] nodePoints();

    /** {@code [node][component]}. */
    double[] nodeValues();

    /** This rank's part of the equation's totals. */
    default double[] totals(Equation equation) {
        double[] sums = new double[equation.totals().size()];
        double[] densities = new double[sums.length];
        if (sums.length > 0) {
            integrate(false, (weight, point, value) -> {
                equation.densities(value, densities);
                Vectors.add(sums, weight, densities);
            });
        }
        return sums;
    }
}
