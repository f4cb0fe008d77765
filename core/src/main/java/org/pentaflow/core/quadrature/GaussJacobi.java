package org.pentaflow.core.quadrature;

/** Gauss's rule on (0, 1) for the weight (1 - s)^α, with weights that sum to one. */
final class GaussJacobi {
    private final int alpha;
    private final double[] nodes;
    private final double[] weights;

    GaussJacobi(int order, int alpha) {
        this.alpha = alpha;
        nodes = new double[order];
        weights = new double[order];
        double[] polynomials = new double[order + 1];
        for (int i = 0; i < order; i++) {
            double low = -1;
            double high = 1;
            for (int halving = 0; halving < 60; halving++) {
                double middle = (low + high) / 2;
                if (evaluate(middle, polynomials) >= order - i) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            nodes[i] = (1 + low) / 2;
            double christoffel = 0;
            for (int k = 0; k < order; k++) {
                christoffel += polynomials[k] * polynomials[k];
            }
            weights[i] = 1 / christoffel;
        }
    }

    double node(int i) {
        return nodes[i];
    }

    double weight(int i) {
        return weights[i];
    }

    /** Fills the orthonormal polynomials at x in (-1, 1); their sign changes count the last one's zeros above x. */
    private int evaluate(double x, double[] polynomials) {
        polynomials[0] = 1;
        int changes = 0;
        for (int k = 0; k + 1 < polynomials.length; k++) {
            double sum = 2 * k + alpha;
            double centre = alpha == 0 ? 0 : -alpha * alpha / (sum * (sum + 2));
            double before = k == 0 ? 0 : coupling(k) * polynomials[k - 1];
            polynomials[k + 1] = ((x - centre) * polynomials[k] - before) / coupling(k + 1);
            changes += (polynomials[k + 1] < 0) != (polynomials[k] < 0) ? 1 : 0;
        }
        return changes;
    }

    private double coupling(int k) {
        double sum = 2 * k + alpha;
        return 2.0 * k * (k + alpha) / (sum * Math.sqrt(sum * sum - 1));
    }
}
