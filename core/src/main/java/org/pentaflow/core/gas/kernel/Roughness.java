package org.pentaflow.core.gas.kernel;

import java.util.Arrays;
import org.pentaflow.core.gas.Gas;

/** Tells how far {@link ShockCapturing} is switched on in an element, from its nodal values alone. */
final class Roughness extends GasSized {
    private final int nodes;
    private final double gamma;
    private final double gasConstant;
    private final double[] mean = new double[m];

    Roughness(int spaceDimension, Gas gas, int nodes) {
        super(spaceDimension);
        this.nodes = nodes;
        gamma = gas.gamma();
        gasConstant = gas.gasConstant();
    }

    /** v² / (v² + κ²), with the v and κ of the shock capturing: near 0 in smooth flow, and near 1 in a shock. */
    double of(double[] state) {
        Arrays.fill(mean, 0);
        for (int a = 0; a < nodes; a++) {
            for (int c = 0; c < m; c++) {
                mean[c] += state[a * m + c] / nodes;
            }
        }
        double squared = 0;
        for (int c = 0; c < m; c++) {
            double sum = 0;
            for (int a = 0; a < nodes; a++) {
                sum += (state[a * m + c] - mean[c]) * (state[a * m + c] - mean[c]);
            }
            double squaredScale = c == PRESSURE
                    ? gamma * gamma * mean[c] * mean[c]
                    : c == temperature ? mean[c] * mean[c] : gamma * gasConstant * mean[temperature];
            squared += sum / (nodes * squaredScale);
        }
        return squared / (squared + ShockCapturing.SMOOTH * ShockCapturing.SMOOTH);
    }
}
