package org.pentaflow.core.incompressible.supg;

import java.util.Arrays;
import org.pentaflow.core.fluid.BoundaryNode;
import org.pentaflow.core.fluid.FlowBoundary;
import org.pentaflow.core.incompressible.GivenInTime;
import org.pentaflow.core.incompressible.IncompressibleProblem;
import org.pentaflow.core.slab.Slab;

/** A boundary node of a liquid. At the bottom of a slab, its given velocity is that of {@link GivenInTime}. */
final class LiquidNode extends BoundaryNode {
    private final IncompressibleProblem problem;

    LiquidNode(IncompressibleProblem problem, int node) {
        super(problem, node);
        this.problem = problem;
    }

    @Override
    protected double value(FlowBoundary boundary, int component, Slab slab, double start) {
        if (!problem.marches() || slab.time(node) > 0) {
            return super.value(boundary, component, slab, start);
        }
        double step = slab.stepAt(node);
        double[] point = new double[n];
        boolean follows = problem.meshMoves(); // then the next node is the same vertex's, a step later
        return GivenInTime.at(
                share -> {
                    Arrays.setAll(point, i -> {
                        double here = slab.coordinates()[node * (n + 1) + i];
                        return follows ? here + share * (slab.coordinates()[(node + 1) * (n + 1) + i] - here) : here;
                    });
                    return value(problem, boundary, component, point, 0, start + share * step);
                },
                0);
    }
}
