package org.pentaflow.core.liquid.supg;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.pentaflow.core.boundary.BoundaryNode;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.liquid.GivenInTime;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;

/**
 * A boundary node of a liquid. On prisms its given velocity is that of {@link GivenInTime}. On simplices a jump between two slabs would
 * make the flow swing ({@link SimplexTop}), so a velocity that jumps at a node's time takes its value from before.
 */
final class LiquidNode extends BoundaryNode {
    /** A share of the step in which only a jump changes a value. */
    private static final double INSTANT = 1e-8;

    private final LiquidProblem problem;

    /** By inflow: the velocity that its {@link InflowProjection} adds here, per mass flow. */
    final Map<FlowBoundary, double[]> additions = new HashMap<>(0);

    LiquidNode(LiquidProblem problem, int node) {
        super(problem, node);
        this.problem = problem;
    }

    @Override
    protected double value(FlowBoundary boundary, int component, Slab slab, double start) {
        DoubleUnaryOperator given =
                time -> value(problem, boundary, component, slab.coordinates(), node * (n + 1), time);
        return boundary.values().get(component).isConstant()
                ? given.applyAsDouble(start + slab.time(node))
                : inTime(given, slab, start);
    }

    @Override
    protected double prescribed(FlowBoundary boundary, int component, Slab slab, double start) {
        double[] addition = additions.get(boundary);
        return value(boundary, component, slab, start)
                + (addition == null
                        ? 0
                        : addition[component - 1] * inTime(boundary.feed().orElseThrow()::massFlowAt, slab, start));
    }

    private double inTime(DoubleUnaryOperator given, Slab slab, double start) {
        if (!problem.marches()) {
            return given.applyAsDouble(start + slab.time(node));
        }
        double step = slab.stepAt(node);
        if (slab.type() == ElementType.PRISM) {
            return GivenInTime.at(share -> given.applyAsDouble(start + share * step), slab.time(node) / step);
        }
        double time = start + slab.time(node);
        double value = given.applyAsDouble(time);
        if (time <= 0) {
            return value;
        }
        double earlier = given.applyAsDouble(time - INSTANT * step);
        return Math.abs(value - earlier) > Math.sqrt(INSTANT) * (Math.abs(value) + Math.abs(earlier)) ? earlier : value;
    }
}
