package org.pentaflow.solver.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;

/**
 * Anderson's acceleration of the iteration x ← x - d(x). From the last few changes Δx and Δd it takes the step
 * d + Σ γ_k (Δx_k - Δd_k), with the γ that make ‖d - Σ γ_k Δd_k‖ least. Collective.
 */
final class AndersonMixing {
    private static final int DEPTH = 4;
    /** Added to the unit diagonal of the normal equations, as the changes may be nearly parallel. */
    private static final double REGULARISATION = 1e-8;

    private record Entry(double[] proposed, double[] taken) {}

    private final Ensemble ranks;
    private final List<Entry> entries = new ArrayList<>();

    AndersonMixing(Ensemble ranks) {
        this.ranks = ranks;
    }

    void forget() {
        entries.clear();
    }

    /** Keeps both arrays: d, and the step that was subtracted in its place. */
    void remember(double[] proposed, double[] taken) {
        entries.add(new Entry(proposed, taken));
        if (entries.size() > DEPTH) {
            entries.remove(0);
        }
    }

    /** Sets the mixed step for this d, and tells whether there is one. */
    boolean mix(double[] proposed, double[] step) {
        int count = entries.size();
        if (count == 0) {
            return false;
        }
        double[][] changes = new double[count + 1][];
        changes[count] = proposed;
        for (int k = 0; k < count; k++) {
            changes[k] = (k + 1 < count ? entries.get(k + 1).proposed : proposed).clone();
            Vectors.add(changes[k], -1, entries.get(k).proposed);
        }
        double[] own = new double[count * (count + 1)];
        Arrays.setAll(own, at -> Vectors.dot(changes[at / (count + 1)], changes[at % (count + 1)], step.length));
        double[] products = ranks.sum(own);
        double[][] matrix = new double[count][];
        double[] weights = new double[count];
        for (int k = 0; k < count; k++) {
            matrix[k] = Arrays.copyOfRange(products, k * (count + 1), k * (count + 1) + count);
            matrix[k][k] *= 1 + REGULARISATION;
            weights[k] = products[k * (count + 1) + count];
        }
        Vectors.solvePositive(matrix, weights);
        System.arraycopy(proposed, 0, step, 0, step.length);
        for (int k = 0; k < count; k++) {
            Vectors.add(step, -weights[k], entries.get(k).taken);
            Vectors.add(step, -weights[k], changes[k]);
        }
        return Arrays.stream(weights).allMatch(Double::isFinite);
    }
}
