package org.pentaflow.core.gas.assembly;

import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.equation.TimeMethod;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.gas.ShockSensor;
import org.pentaflow.core.slab.Slab;

/** Tells when a solve has met a shock, for which it is to take total energy and shock capturing. Collective. */
final class ShockWatch {
    /** The start of a steady solve sends out waves. A shock counts once it has stood for this many steps. */
    private static final int STANDING_STEPS = 4;

    private final Ensemble ranks;
    private final GasProblem problem;
    private final Slab slab;
    private final double[] state;
    private int steps;

    ShockWatch(Ensemble ranks, GasProblem problem, Slab slab, double[] state) {
        this.ranks = ranks;
        this.problem = problem;
        this.slab = slab;
        this.state = state;
    }

    /** After a step of a run of one system. */
    boolean seesStandingShock() {
        steps = seesShock() ? steps + 1 : 0;
        return steps >= STANDING_STEPS;
    }

    /** In the present state; in a march, at its top. */
    boolean seesShock() {
        return allowsShocks()
                && ranks.any(new ShockSensor(problem.spaceDimension(), problem.gas(), ShockSensor.WEAK)
                        .find(
                                slab.coordinates(),
                                problem.spaceDimension() + 1,
                                problem.marches() ? slab.top() : slab.elements(),
                                problem.spaceDimension() + (problem.method() == TimeMethod.UST ? 1 : 0),
                                state)
                        .isPresent());
    }

    /** A steady shock needs gas that is faster than sound. */
    boolean allowsShocks() {
        int m = problem.components();
        return problem.method() != TimeMethod.STEADY
                || ranks.any(IntStream.range(0, slab.ownedNodes())
                        .anyMatch(node -> Vectors.length(state, node * m + 1, m - 2)
                                > problem.gas().soundSpeed(state[node * m + m - 1])));
    }
}
