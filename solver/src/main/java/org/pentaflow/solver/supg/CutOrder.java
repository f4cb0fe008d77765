package org.pentaflow.solver.supg;

import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.SimplexTable;
import org.pentaflow.core.slab.Cut;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.setup.TimeRefinement;

/**
 * The direction along which SST cuts its prisms. A wave has a quarter of the error if the vertices ahead of it advance first, so
 * the cut follows the mean direction in which the solution's features travel, -Σ ΔY ∇Y, whenever they agree on one.
 *
 * @param heading that of the cut, in whole numbers, so that round-off does not change it; empty if the cut does not follow the flow
 * @param sums over the recent slabs: that vector, then the sum of its cells' lengths, and the largest that this has been
 */
record CutOrder(double[] heading, double[] sums) {
    /** It tilts the heading, so that no edge of a regular mesh lies across it. */
    private static final double[] TILT = {0.0137035999, 0.0071828183, 0.0031415927};

    /** The weight that the earlier slabs keep. */
    private static final double MEMORY = 0.8;

    /** The features agree if their mean direction is this long. */
    private static final double AGREEMENT = 0.5;

    /** The cut stays while the cosine of its angle to them is above this; a new one costs a new matrix. */
    private static final double NEAR_ENOUGH = 0.7;

    /** It also stays once the changes have died down to this share, so that a flow can settle. */
    private static final double CALM = 0.01;

    /** A scaled change below this is noise. */
    private static final double ROUND_OFF = 1e-9;

    private static final int SAMPLED_CELLS = 20_000;

    /** The checkpoint's; at first, against the axes. */
    static CutOrder first(RunContext run) {
        int n = run.equation().spaceDimension();
        return new CutOrder(
                IntStream.range(0, run.setup().refinement().cutting() == TimeRefinement.Cutting.FLOW ? n : 0)
                        .mapToDouble(i -> run.saved().number("cut_heading_" + i, -1))
                        .toArray(),
                IntStream.range(0, n + 2)
                        .mapToDouble(k -> run.saved().number("cut_sum_" + k, 0))
                        .toArray());
    }

    void save(Checkpoint checkpoint) {
        IntStream.range(0, heading.length).forEach(i -> checkpoint.set("cut_heading_" + i, heading[i]));
        IntStream.range(0, sums.length).forEach(k -> checkpoint.set("cut_sum_" + k, sums[k]));
    }

    /** The cut of a run in which it does not follow the flow. */
    static Cut fixed(RunContext run) {
        return run.setup().refinement().cutting() == TimeRefinement.Cutting.NUMBERS ? Cut.BY_NUMBERS : Cut.SCATTERED;
    }

    Cut cut(RunContext run) {
        return heading.length == 0
                ? fixed(run)
                : Cut.toward(IntStream.range(0, heading.length)
                        .mapToDouble(i -> heading[i] - TILT[i])
                        .toArray());
    }

    /** Collective. That for the slab after one which has led from one state to another. */
    CutOrder next(RunContext run, Partition partition, double[] before, double[] after, double[] scales) {
        int n = heading.length;
        if (n == 0) {
            return this;
        }
        double[] next = run.comm()
                .sum(travel(
                        partition.local(),
                        before,
                        after,
                        scales,
                        1 + partition.slice().cellSlices().total() / SAMPLED_CELLS));
        Vectors.add(next, MEMORY, sums);
        next[n + 1] = Math.max(sums[n + 1], next[n]);
        double length = Vectors.length(next, 0, n);
        boolean turns = length > AGREEMENT * next[n]
                && next[n] > CALM * next[n + 1]
                && Vectors.dot(next, heading, n) < NEAR_ENOUGH * length * Vectors.length(heading, 0, n);
        return new CutOrder(
                turns
                        ? IntStream.range(0, n)
                                .mapToDouble(i -> Math.round(3 * next[i] / length))
                                .toArray()
                        : heading,
                next);
    }

    /** Over one cell in so many, chosen alike on any ranks. */
    private static double[] travel(LocalMesh local, double[] before, double[] after, double[] scales, int stride) {
        SimplexMesh mesh = local.mesh();
        int n = mesh.dimension();
        int m = scales.length;
        Simplex simplex = new Simplex(n);
        double[] sums = new double[n + 2];
        int[] numbers = new int[n + 1];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int a = 0; a <= n; a++) {
                numbers[a] = local.globalVertices()[mesh.vertex(cell, a)];
            }
            if (SimplexTable.hash(numbers) % stride != 0 || !local.ownsCell(cell)) {
                continue;
            }
            double measure = simplex.load(mesh, cell).measure();
            double[] own = new double[sums.length];
            for (int c = 0; c < m; c++) {
                int first = mesh.vertex(cell, 0) * m + c;
                double change = 0;
                for (int a = 0; a <= n; a++) {
                    change += after[mesh.vertex(cell, a) * m + c] - before[mesh.vertex(cell, a) * m + c];
                }
                for (int k = n; Math.abs(change) > ROUND_OFF * scales[c] && k < (n + 1) * n; k++) {
                    int at = mesh.vertex(cell, k / n) * m + c;
                    own[k % n] -= measure
                            * change
                            * simplex.gradient(k / n, k % n)
                            * (before[at] - before[first] + after[at] - after[first])
                            / (scales[c] * scales[c]);
                }
            }
            own[n] = Vectors.length(own, 0, n);
            Vectors.add(sums, 1, own);
        }
        return sums;
    }
}
