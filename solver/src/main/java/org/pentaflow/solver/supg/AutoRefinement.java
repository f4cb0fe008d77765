package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.solver.run.RunContext;
import org.pentaflow.solver.setup.TimeRefinement;

/**
 * Chooses each vertex's intervals per slab. Linear interpolation over Δt / k errs by Δt² |Y_,tt| / (8 k²), and the second
 * difference of three slab tops gives Δt² Y_,tt whatever k was. All is collective.
 */
final class AutoRefinement {
    /** A slab that needed this many times its intervals is solved again. */
    private static final double REDO = 2;
    /** The next slab may need this many times its intervals before the plan changes. */
    private static final double REPLAN = 1.3;
    /** A plan is also replaced once it has this many times the nodes of a fresh one. */
    private static final double WASTE = 1.25;
    /** A plan covers the features' travel over this many slabs. */
    private static final double HORIZON = 2;

    private static final int MOST_LAYERS = 64;
    /** A few vertices do not pay for a new plan: this share of those refined is ignored. */
    private static final double NEGLIGIBLE = 0.01;
    /** Scaled differences below this are noise. */
    private static final double SMALLEST_RANGE = 1e-6;

    /**
     * @param factors the intervals that each vertex needed in the last slab, not rounded
     * @param travel how many edges the solution's features cross in a slab
     */
    record Demand(double[] factors, double travel) {}

    private final Communicator comm;
    private final TimeRefinement settings;
    private final double[] scales;
    /** The widest range that any scaled component has had. */
    private double range;

    AutoRefinement(RunContext run, double[] scales) {
        comm = run.comm();
        settings = run.setup().refinement();
        this.scales = scales;
        range = run.saved().number("solution_range", SMALLEST_RANGE);
    }

    void save(Checkpoint checkpoint) {
        checkpoint.set("solution_range", range);
    }

    /**
     * From the states at three successive slab tops, which are NaN where a body is.
     *
     * @param stretch the last slab's duration over that of the one before
     */
    Demand demand(LocalMesh local, double[] earlier, double[] before, double[] after, double stretch) {
        int m = scales.length;
        Bounds values = Bounds.of(
                DoubleStream.of(after).filter(value -> !Double.isNaN(value)).toArray(), m);
        double[] highest = comm.max(values.high());
        double[] lowest =
                comm.max(Arrays.stream(values.low()).map(value -> -value).toArray());
        for (int c = 0; c < m; c++) {
            range = Math.max(range, (highest[c] + lowest[c]) / scales[c]);
        }
        double[] factors = new double[after.length / m];
        for (int at = 0; at < after.length; at++) {
            double bend =
                    Math.abs(secondDifference(earlier[at], before[at], after[at], stretch)) / (scales[at % m] * range);
            factors[at / m] = Double.isNaN(bend)
                    ? 0
                    : Math.max(
                            factors[at / m],
                            Math.min(settings.largestFactor(), Math.sqrt(bend / (8 * settings.tolerance()))));
        }
        return new Demand(factors, travel(local, before, after));
    }

    /** Δt² Y_,tt, for the last slab's Δt. */
    static double secondDifference(double earlier, double before, double after, double stretch) {
        return 2 * stretch / (1 + stretch) * (after - before - stretch * (before - earlier));
    }

    /** Whether the slab just solved was too coarse to keep. */
    boolean mustRedo(Partition partition, Demand demand, int[] factors) {
        return exceeds(partition.local(), demand.factors(), factors, REDO);
    }

    /** The factors for the next slab: the present ones, for as long as they serve. */
    int[] next(Partition partition, Demand demand, int[] factors) {
        int[] fresh = plan(partition, demand);
        int owned = partition.local().ownedVertices();
        boolean wasteful = nodes(factors, owned) > WASTE * nodes(fresh, owned);
        return wasteful || exceeds(partition.local(), widen(partition, demand, 1), factors, REPLAN) ? fresh : factors;
    }

    int[] plan(Partition partition, Demand demand) {
        return Arrays.stream(widen(partition, demand, HORIZON))
                .mapToInt(factor -> (int) Math.max(1, Math.ceil(factor)))
                .toArray();
    }

    private double nodes(int[] factors, int owned) {
        return comm.sum(Arrays.stream(factors, 0, owned)
                .mapToDouble(factor -> factor + 1.0)
                .sum());
    }

    private boolean exceeds(LocalMesh local, double[] needed, int[] factors, double ratio) {
        double[] counts = new double[2];
        for (int vertex = 0; vertex < local.ownedVertices(); vertex++) {
            counts[0] += needed[vertex] > ratio * factors[vertex] ? 1 : 0;
            counts[1] += needed[vertex] > 1 ? 1 : 0;
        }
        counts = comm.sum(counts);
        return counts[0] > NEGLIGIBLE * counts[1];
    }

    /** Spreads the demand over as many layers of cells as the features cross in these slabs. */
    private double[] widen(Partition partition, Demand demand, double slabs) {
        SimplexMesh mesh = partition.local().mesh();
        double[] factors = demand.factors();
        for (int layer = 0; layer < Math.min(MOST_LAYERS, Math.round(slabs * demand.travel())); layer++) {
            double[] wider = factors.clone();
            for (int cell = 0; cell < mesh.cellCount(); cell++) {
                double largest = 0;
                for (int a = 0; a < mesh.corners(); a++) {
                    largest = Math.max(largest, factors[mesh.vertex(cell, a)]);
                }
                for (int a = 0; a < mesh.corners(); a++) {
                    int master = partition.local().masters()[mesh.vertex(cell, a)];
                    wider[master] = Math.max(wider[master], largest);
                }
            }
            partition.vertices().updateGhosts(wider, 1);
            factors = wider;
        }
        return factors;
    }

    /** The change over a slab against the change across a cell, both as root mean squares. */
    private double travel(LocalMesh local, double[] before, double[] after) {
        SimplexMesh mesh = local.mesh();
        int m = scales.length;
        double[] squares = new double[2];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int c = local.ownsCell(cell) ? 0 : m; c < m; c++) {
                double low = Double.POSITIVE_INFINITY;
                double high = Double.NEGATIVE_INFINITY;
                for (int a = 0; a < mesh.corners(); a++) {
                    low = Math.min(low, after[mesh.vertex(cell, a) * m + c]);
                    high = Math.max(high, after[mesh.vertex(cell, a) * m + c]);
                }
                int at = mesh.vertex(cell, 0) * m + c;
                if (Double.isNaN(high + before[at])) {
                    continue;
                }
                squares[0] += Math.pow((after[at] - before[at]) / scales[c], 2);
                squares[1] += Math.pow((high - low) / scales[c], 2);
            }
        }
        squares = comm.sum(squares);
        return squares[1] > 0 ? Math.sqrt(squares[0] / squares[1]) : 0;
    }
}
