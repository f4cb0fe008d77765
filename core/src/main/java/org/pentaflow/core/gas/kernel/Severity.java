package org.pentaflow.core.gas.kernel;

/**
 * Tells how near p or T is to collapse in an element, from their contrast between its nodes:
 *
 * <pre>s = x² / (1 + x²),    x = max(0, r - r₀) / r₁,    r = mean(p) mean(1 / p) + mean(T) mean(1 / T) - 2</pre>
 *
 * r grows without bound as p or T at a node falls toward 0, so the diffusion that s switches on keeps both positive.
 */
final class Severity extends GasSized {
    /** r₀, which a ratio of about 7 between two nodes reaches, and r₁. */
    private static final double ONSET = 1;

    private static final double WIDTH = 6;

    /** s, and its derivative by each unknown. */
    double value;

    final double[] slopes = new double[mostNodes * m];

    private final int nodes;

    Severity(int spaceDimension, int nodes) {
        super(spaceDimension);
        this.nodes = nodes;
    }

    void evaluate(double[] state) {
        double excess = Math.max(0, contrast(state, PRESSURE) + contrast(state, temperature) - ONSET) / WIDTH;
        double rest = 1 / (1 + excess * excess);
        value = 1 - rest;
        for (int a = 0; a < nodes; a++) {
            slopes[a * m + PRESSURE] *= 2 * excess * rest * rest / WIDTH;
            slopes[a * m + temperature] *= 2 * excess * rest * rest / WIDTH;
        }
    }

    /** One component's part of r. Leaves its derivatives in the slopes. */
    private double contrast(double[] state, int c) {
        double mean = 0;
        double meanInverse = 0;
        for (int a = 0; a < nodes; a++) {
            slopes[a * m + c] = 1 / state[a * m + c];
            mean += state[a * m + c] / nodes;
            meanInverse += slopes[a * m + c] / nodes;
        }
        for (int a = 0; a < nodes; a++) {
            slopes[a * m + c] = (meanInverse - mean * slopes[a * m + c] * slopes[a * m + c]) / nodes;
        }
        return mean * meanInverse - 1;
    }
}
