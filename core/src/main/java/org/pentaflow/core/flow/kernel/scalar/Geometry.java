package org.pentaflow.core.flow.kernel.scalar;

import org.pentaflow.core.flow.kernel.ElementRule;
import org.pentaflow.core.slab.ElementType;

/** An element's measure, metric and shape function gradients. */
final class Geometry extends Sized {
    /** Edges are padded to a 4 × 4 matrix with the identity, so that one formula serves every dimension. */
    private static final int PADDED = 4;

    /** The share of the element's measure that each point of the rule stands for. */
    final double[] weight = new double[1];
    /** N_a,q as {@code [node][axis]}. The time derivative of a spatial element is zero. */
    final double[] gradient;
    /** G as {@code [axis][axis]}. */
    final double[] metric;
    /** Like {@link #gradient}, for the barycentric coordinates of the simplex that the first nodes span. */
    final double[] cornerGradient;

    private final ElementRule rule;
    private final boolean prism;
    private final int dimension;
    private final double weightPerDeterminant;
    private final double metricFactor;
    private final double[] edges = new double[PADDED * PADDED];
    private final double[] cofactors = new double[PADDED];
    private final double[] perTimeStep = new double[1];

    Geometry(int spaceDimension, ElementRule rule) {
        super(spaceDimension);
        this.rule = rule;
        prism = rule.type() == ElementType.PRISM;
        dimension = rule.corners() - 1;
        int factorial = 1;
        for (int k = 2; k <= dimension; k++) {
            factorial *= k;
        }
        weightPerDeterminant = rule.weight() / factorial;
        metricFactor = Math.pow(dimension + 1, -1.0 / dimension);
        cornerGradient = new double[rule.corners() * axes];
        gradient = prism ? new double[rule.nodes() * axes] : cornerGradient;
        metric = new double[axes * axes];
        for (int k = dimension; k < PADDED; k++) {
            edges[k * PADDED + k] = 1;
        }
    }

    void load(double[] coordinates) {
        for (int a = 0; a < dimension; a++) {
            for (int i = 0; i < dimension; i++) {
                edges[a * PADDED + i] = coordinates[(a + 1) * axes + i] - coordinates[i];
            }
        }
        for (int i = 0; i < axes; i++) {
            cornerGradient[i] = 0;
        }
        for (int a = 0; a < dimension; a++) {
            crossProduct((a + 1) % PADDED * PADDED, (a + 2) % PADDED * PADDED, (a + 3) % PADDED * PADDED);
            setCornerGradient(a);
        }
        if (prism) {
            double timeStep = coordinates[axes * axes + n] - coordinates[n];
            perTimeStep[0] = 1 / timeStep;
            weight[0] *= timeStep;
        }
    }

    /** G = (d + 1)^(-1/d) Σ_a ∇λ_a ∇λ_aᵀ, which no order of the nodes changes. A prism adds G_tt = 4 / Δt². */
    void computeMetric() {
        for (int i = 0; i < axes; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int a = 0; a <= dimension; a++) {
                    sum += cornerGradient[a * axes + i] * cornerGradient[a * axes + j];
                }
                sum *= metricFactor;
                metric[i * axes + j] = sum;
                metric[j * axes + i] = sum;
            }
        }
        if (prism) {
            metric[n * axes + n] = 4 * perTimeStep[0] * perTimeStep[0];
        }
    }

    /** Sets the gradients for a point of the rule, and tells whether they differ from those of the point before. */
    boolean moveTo(int point) {
        if (!prism) {
            return point == 0 || point == rule.centroid();
        }
        double top = rule.timeFraction(point);
        double bottom = 1 - top;
        for (int a = 0; a < axes; a++) {
            for (int i = 0; i < n; i++) {
                gradient[a * axes + i] = bottom * cornerGradient[a * axes + i];
                gradient[(a + axes) * axes + i] = top * cornerGradient[a * axes + i];
            }
            double rate = rule.barycentric(point, a) * perTimeStep[0];
            gradient[a * axes + n] = -rate;
            gradient[(a + axes) * axes + n] = rate;
        }
        return true;
    }

    /** A vector normal to the three edges that start at u, v and w, as long as the volume that they span. */
    private void crossProduct(int u, int v, int w) {
        for (int i = 0; i < PADDED; i++) {
            int j = (i + 1) % PADDED;
            int k = (i + 2) % PADDED;
            int l = (i + 3) % PADDED;
            double minor = edges[u + j] * (edges[v + k] * edges[w + l] - edges[v + l] * edges[w + k])
                    + edges[u + k] * (edges[v + l] * edges[w + j] - edges[v + j] * edges[w + l])
                    + edges[u + l] * (edges[v + j] * edges[w + k] - edges[v + k] * edges[w + j]);
            cofactors[i] = (1 - 2 * (i % 2)) * minor;
        }
    }

    /** The gradient at the far end of an edge is normal to all other edges, and rises by one along its own. */
    private void setCornerGradient(int edge) {
        double determinant = 0;
        for (int i = 0; i < PADDED; i++) {
            determinant += cofactors[i] * edges[edge * PADDED + i];
        }
        weight[0] = Math.abs(determinant) * weightPerDeterminant;
        double reciprocal = 1 / determinant;
        for (int i = 0; i < dimension; i++) {
            double derivative = cofactors[i] * reciprocal;
            cornerGradient[(edge + 1) * axes + i] = derivative;
            cornerGradient[i] -= derivative;
        }
    }
}
