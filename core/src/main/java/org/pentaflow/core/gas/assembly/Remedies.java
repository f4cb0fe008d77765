package org.pentaflow.core.gas.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.Slab;

/** What is done when Newton's method cannot keep p and T positive. Collective. */
final class Remedies {
    /** A node has collapsed if its p or T is below this share of a neighbour's, and in a march of its own before. */
    private static final double COLLAPSED = 1e-3;

    /** The {@link TroubledNodes#roughness} from which a failed slab marks a node, at first and then; and to which a mark stays. */
    private static final double ROUGH = 1;

    private static final double UNEVEN = 0.1;
    private static final double STILL_ROUGH = 0.2;

    /** A run of one system marks all nodes at this collapse. */
    private static final int LAST_COLLAPSE = 12;
    /** Up to this one it only turns shock capturing on round the trouble. */
    private static final int MILD_REMEDIES = 3;

    /** It is stuck if the residual has not fallen to this share in so many steps, of which p or T shortened some. */
    private static final double PROGRESS = 0.7;

    private static final int MOST_IDLE_STEPS = 16;
    private static final int STEPS_PER_CELL = 3;

    /** The Mach number of the fastest shock that a sudden start is expected to send into the gas. */
    private static final double STRONG_SHOCK = 10;

    final TroubledNodes troubled;

    /** Whether each node shortens its own step, rather than all alike. */
    boolean dampsEachNode;

    /** Whether a step of the present attempt had to be shortened at one of this rank's nodes. */
    boolean wasLimited;

    /** In a march, the failed attempts at this slab; otherwise the collapses so far. */
    int failures;

    /** Whether a run of one system has tried to do without its marks. */
    boolean hasReleased;

    private final Ensemble ranks;
    private final GasProblem problem;
    private final Slab slab;
    private final Halo halo;
    private final double[] state;
    private final int m;

    /** The steps that a shock may take to cross the mesh. The residual does not fall before it stands. */
    private final int crossingSteps;

    private final IntToDoubleFunction cellsPerSpeed;

    /** Each owned node's share of the residual, summed over the later idle steps. */
    private final double[] blame;

    private double leastNorm = Double.POSITIVE_INFINITY;
    private int idleSteps;
    private int idleLimits;

    /** The marks that were dropped, until they prove to be needed. */
    private double[] released = new double[0];

    Remedies(
            Ensemble ranks,
            Halo halo,
            GasProblem problem,
            Slab slab,
            BlockGraph graph,
            double[] state,
            IntToDoubleFunction cellsPerSpeed) {
        this.ranks = ranks;
        this.halo = halo;
        this.problem = problem;
        this.slab = slab;
        this.state = state;
        this.cellsPerSpeed = problem.marches() ? cellsPerSpeed : node -> 0;
        m = problem.components();
        blame = new double[slab.ownedNodes()];
        crossingSteps = problem.method() == TimeMethod.STEADY
                ? (int) (STEPS_PER_CELL * Math.pow(ranks.sum(slab.ownedNodes()), 1.0 / slab.spaceDimension()))
                : 0;
        troubled = new TroubledNodes(ranks, halo, problem.gas(), slab, graph);
    }

    /** Takes the marks by vertex. A march that captures shocks drops them. In any other, those that are still needed move on with their waves. */
    void recall(double[] marks, boolean capturesShocks) {
        slab.spread(marks, 1, troubled.speeds);
        wasLimited = false;
        boolean any = ranks.any(DoubleStream.of(marks).anyMatch(mark -> mark != 0));
        if (any && problem.marches()) {
            double[] before = troubled.speeds.clone();
            Arrays.fill(troubled.speeds, 0);
            halo.update(state, m);
            any = !capturesShocks
                    && troubled.mark(
                            node -> before[node] > 0 && troubled.roughness(state, node, true) > STILL_ROUGH,
                            state,
                            cellsPerSpeed,
                            1,
                            TroubledNodes.Cure.KEEP);
        }
        failures = problem.marches() ? 0 : failures;
        dampsEachNode = any && problem.method() != TimeMethod.STEADY;
    }

    /**
     * After a slab has failed, and its state is the first guess again. The marks follow from that guess, which does not
     * depend on the ranks. Tells whether another attempt is worth while.
     *
     * @param mayMark whether marks are due; with shock capturing, a shorter slab is the better remedy
     * @param residual the guess's scaled residual. It shows the jumps that an opening or a source is about to make.
     */
    boolean escalate(boolean mayMark, double[] residual) {
        if (!ranks.any(wasLimited)) {
            return false;
        }
        wasLimited = false;
        boolean changed = !dampsEachNode;
        dampsEachNode = true;
        while (mayMark && failures < 4) {
            double threshold = failures < 2 ? ROUGH : UNEVEN;
            changed |= troubled.mark(
                    node -> troubled.roughness(state, node, false) > threshold
                            || Vectors.length(residual, node * m, m) > threshold,
                    state,
                    cellsPerSpeed,
                    failures < 3 ? 1 : 4,
                    failures == 0 ? TroubledNodes.Cure.SPREAD : TroubledNodes.Cure.SMEAR);
            failures++;
            if (changed) {
                return true;
            }
        }
        return changed;
    }

    /** After a slab has failed for good, and its state is the first guess again: whether p or T limited its steps, and it is long enough for a shock to cross a cell. */
    boolean wavesOutranCells() {
        return dampsEachNode
                && ranks.any(IntStream.range(0, slab.ownedNodes())
                        .anyMatch(node -> STRONG_SHOCK
                                        * problem.gas().soundSpeed(state[node * m + m - 1])
                                        * cellsPerSpeed.applyAsDouble(node)
                                > 1));
    }

    /** In a march. */
    boolean hasCollapsed(double[] previous) {
        return ranks.any(wasLimited)
                && ranks.any(IntStream.range(0, slab.ownedNodes() * m)
                        .anyMatch(at -> (at % m == 0 || at % m == m - 1)
                                && state[at] < COLLAPSED * previous[at]
                                && troubled.isBelow(state, at / m, at % m, COLLAPSED)));
    }

    /** After a step of a run of one system: marks the nodes that have collapsed, or where the residual stays. Tells whether there were any. */
    boolean mend(double[] first, double[] residual, boolean capturesShocks) {
        double norm = Math.sqrt(ranks.sum(Vectors.dot(residual, residual, residual.length)));
        int patience = MOST_IDLE_STEPS + (capturesShocks ? crossingSteps : 0);
        idleSteps = norm < PROGRESS * leastNorm ? 0 : idleSteps + 1;
        leastNorm = idleSteps == 0 ? norm : leastNorm;
        for (int node = 0; node < blame.length; node++) {
            blame[node] = idleSteps < patience - MOST_IDLE_STEPS / 2
                    ? 0
                    : blame[node] + Vectors.length(residual, node * m, m) / norm;
        }
        idleLimits = idleSteps == 0 ? 0 : idleLimits + (ranks.any(wasLimited) ? 1 : 0);
        boolean collapsed = hasCollapsed(first);
        wasLimited = false;
        if (failures >= LAST_COLLAPSE || !(collapsed || (idleSteps >= patience && idleLimits > 0))) {
            return false;
        }
        double worst = ranks.max(DoubleStream.of(blame).max().orElse(0));
        BitSet lifted = lift(first);
        failures++;
        dampsEachNode = problem.method() != TimeMethod.STEADY;
        restartWatch();
        if (released.length > 0) {
            System.arraycopy(released, 0, troubled.speeds, 0, released.length);
            released = new double[0];
            return true;
        }
        troubled.mark(
                node -> failures == LAST_COLLAPSE || (collapsed ? lifted.get(node) : blame[node] == worst),
                state,
                cellsPerSpeed,
                Math.pow(1.5, failures),
                failures <= MILD_REMEDIES && !capturesShocks ? TroubledNodes.Cure.CAPTURE : TroubledNodes.Cure.SMEAR);
        return true;
    }

    /** Gives the nodes that are on their way to collapse the mean of their neighbours. */
    private BitSet lift(double[] first) {
        double[] before = state.clone();
        BitSet lifted = new BitSet();
        double share = Math.sqrt(COLLAPSED);
        for (int at = 0; at < slab.ownedNodes() * m; at++) {
            int c = at % m;
            if ((c == 0 || c == m - 1)
                    && before[at] < share * first[at]
                    && troubled.isBelow(before, at / m, c, share)) {
                lifted.set(at / m);
                state[at] = troubled.neighbours(at / m)
                        .mapToDouble(other -> before[other * m + c])
                        .average()
                        .orElseThrow();
            }
        }
        halo.update(state, m);
        return lifted;
    }

    private void restartWatch() {
        leastNorm = Double.POSITIVE_INFINITY;
        idleSteps = 0;
    }

    /** Once such a run has converged, its marks may have served only the way there. Tells whether they have been dropped. */
    boolean release() {
        if (problem.marches() || hasReleased || failures == 0) {
            return false;
        }
        hasReleased = true;
        failures = Math.min(failures, LAST_COLLAPSE - 1) - 1;
        released = troubled.speeds.clone();
        restartWatch();
        Arrays.fill(troubled.speeds, 0);
        return true;
    }
}
