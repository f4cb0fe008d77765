package org.pentaflow.core.boundary;

import java.util.Arrays;
import org.pentaflow.core.algebra.Ensemble;

/** Tells for each opening whether it resists backflow. The choice is kept in a solve until it is clearly wrong. */
public final class Backflow {
    /** The net outflow over the gross flow above which an opening counts as an outlet, and the margin for changing that. */
    private static final double LEAVING = -0.25;

    private static final double MARGIN = 0.2;

    private final Fluid problem;
    private final boolean[] leaving;
    /** An outlet that feeds a reservoir must act as one too: between two static pressures, only friction would bound the flow. */
    private final boolean hasReservoir;
    /** By label: the net and the gross outflow. */
    private final double[] flows;

    public Backflow(Fluid problem) {
        this.problem = problem;
        hasReservoir = problem.conditions().anyMatch(FlowBoundary::isReservoir);
        leaving = new boolean[problem.boundaries().size() + 1];
        flows = new double[2 * leaving.length];
    }

    public boolean isResisted(int label) {
        return problem.boundary(label).resistsBackflow(leaving[label] || hasReservoir);
    }

    /** Counts a volume that leaves, for the next choice. */
    public void add(int label, double outflow) {
        flows[2 * label] += outflow;
        flows[2 * label + 1] += Math.abs(outflow);
    }

    /** Collective. Tells whether the equations have changed. */
    public boolean choose(Ensemble ranks, boolean afresh) {
        double[] sums = ranks.sum(flows);
        Arrays.fill(flows, 0);
        boolean changed = false;
        for (int label = 1; label < leaving.length; label++) {
            double threshold = LEAVING + (afresh ? 0 : leaving[label] ? -MARGIN : MARGIN);
            boolean before = sums[2 * label + 1] > 0 && isResisted(label);
            leaving[label] = sums[2 * label] >= threshold * sums[2 * label + 1];
            changed |= sums[2 * label + 1] > 0 && isResisted(label) != before;
        }
        return changed;
    }
}
