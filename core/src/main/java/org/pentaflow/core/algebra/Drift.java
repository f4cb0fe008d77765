package org.pentaflow.core.algebra;

/** How much a step has changed a field, against the field's own size. */
public final class Drift {
    private Drift() {}

    /**
     * Collective. The root mean square of the change of a vector, over that of the vector itself.
     *
     * @param before {@code [node][component]} at the owned nodes; the vector is {@code width} components from {@code first} on
     * @param level is taken off each of its components
     * @param floor the least size that the vector counts as having
     */
    public static double of(
            Ensemble ranks,
            double[] before,
            double[] after,
            int components,
            int first,
            int width,
            double level,
            double floor) {
        double[] sums = new double[2];
        for (int node = 0; node < before.length; node += components) {
            sums[1] += floor * floor;
            for (int at = node + first; at < node + first + width; at++) {
                sums[0] += (after[at] - before[at]) * (after[at] - before[at]);
                sums[1] += (after[at] - level) * (after[at] - level);
            }
        }
        sums = ranks.sum(sums);
        return sums[0] == 0 ? 0 : Math.sqrt(sums[0] / sums[1]);
    }
}
