package org.pentaflow.core.adapt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.supg.SupgEquation;

/**
 * What a run's errors are held against. It remembers the largest features so far, so that the noise which they leave behind is not refined.
 *
 * @param shares for each component, the widest range that its conserved density has had, as a share of its size
 * @param finestError the largest error that the finest level would have left
 */
public record Yardstick(double[] shares, double finestError) {
    /** A range below this share of a density's size is noise. */
    private static final double LEAST_SHARE = 1e-5;

    /** So is one below this share of its own magnitude, if it has no others to be compared with. */
    private static final double LEAST_OF_ITSELF = 1e-3;

    /** Among comparable densities, each counts as having at least this share of the widest range. */
    private static final double LEAST_OF_OTHERS = 0.1;

    private static final String KEY = "yardstick_";

    /** The checkpoint's; at first, none. */
    public static Yardstick of(Notes saved, int components) {
        return new Yardstick(
                IntStream.range(0, components)
                        .mapToDouble(c -> saved.number(KEY + c, 0))
                        .toArray(),
                saved.number(KEY + "error", 0));
    }

    public void save(Notes notes) {
        IntStream.range(0, shares.length).forEach(c -> notes.set(KEY + c, shares[c]));
        notes.set(KEY + "error", finestError);
    }

    /** @param weights for each component, one over the range that it is judged by */
    record Widened(Yardstick yardstick, double[] weights) {}

    /** Collective. With the ranges of these densities, which are NaN where a body is. A vector's components share one. */
    Widened including(Ensemble ranks, double[] conserved, List<Variable> variables, SupgEquation.Run run) {
        int m = shares.length;
        double[] own = new double[2 * m];
        Arrays.fill(own, Double.NEGATIVE_INFINITY);
        for (int at = 0; at < conserved.length; at++) {
            own[at % m] = conserved[at] > own[at % m] ? conserved[at] : own[at % m];
            own[m + at % m] = -conserved[at] > own[m + at % m] ? -conserved[at] : own[m + at % m];
        }
        double[] ends = ranks.max(own);
        double[] largest = IntStream.range(0, m)
                .mapToDouble(c -> Math.max(ends[c], ends[m + c]))
                .toArray();
        double[] sizes = run.sizes(largest);
        int comparable = run.comparableComponents();
        double[] wider = new double[m];
        for (Variable variable : variables) {
            int end = variable.first() + variable.width();
            Arrays.fill(
                    wider,
                    variable.first(),
                    end,
                    IntStream.range(variable.first(), end)
                            .mapToDouble(c -> Math.max(
                                    Math.max(shares[c], LEAST_SHARE),
                                    Math.max(ends[c] + ends[m + c], c < comparable ? 0 : LEAST_OF_ITSELF * largest[c])
                                            / sizes[c]))
                            .max()
                            .orElseThrow());
        }
        double least =
                LEAST_OF_OTHERS * Arrays.stream(wider, 0, comparable).max().orElse(0);
        return new Widened(
                new Yardstick(wider, finestError),
                IntStream.range(0, m)
                        .mapToDouble(c -> 1 / (sizes[c] * Math.max(wider[c], c < comparable ? least : 0)))
                        .toArray());
    }
}
