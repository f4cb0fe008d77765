package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.Sides;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.liquid.GivenInTime;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementRule;

/**
 * The volume that each solid facet of a liquid's slab lets out, at each of its quadrature points. A facet's mean is that of
 * {@link Sides}. In a march it also varies in time as the wall's velocity does, since a flat facet moves at a constant speed:
 * without that, the liquid would gain all its speed in the jump, and the pressure at the top would have the wrong sign.
 */
final class WallFlow {
    /** {@code [side][point]}, per measure in space and time. */
    final double[] outflows;

    private final LiquidProblem problem;
    private final Slab slab;
    private final Sides sides;
    private final ElementRule rule;
    private final int n;

    /** {@code [node][axis]}; empty unless the mesh of a march moves. */
    private double[] meshVelocity = new double[0];

    WallFlow(LiquidProblem problem, Slab slab, Sides sides) {
        this.problem = problem;
        this.slab = slab;
        this.sides = sides;
        n = slab.spaceDimension();
        rule = ElementRule.onSide(slab.type(), n);
        outflows = new double[sides.count() * rule.points()];
    }

    /** Takes the mesh's velocities by node, and returns those that {@link GivenInTime} makes of them. */
    double[] meshMoved(double[] nodeVelocities) {
        if (!problem.marches()) {
            return nodeVelocities;
        }
        double[] given = nodeVelocities.clone();

        for (int vertex = 0; vertex < slab.vertexCount(); vertex++) {
            int bottom = slab.firstNode()[vertex];
            for (int i = 0; i < n; i++) {
                double mean =
                        (slab.coordinates()[(bottom + 1) * (n + 1) + i] - slab.coordinates()[bottom * (n + 1) + i])
                                / slab.stepAt(bottom);
                given[bottom * n + i] = 2 * mean - given[(bottom + 1) * n + i];
            }
        }
        meshVelocity = given;
        return given;
    }

    void startAt(double time) {
        sides.startAt(time);
        for (int k = 0; k < sides.count(); k++) {
            double mean = sides.toldOutflows.length > 0 ? sides.toldOutflows[k] : 0;
            Arrays.fill(outflows, k * rule.points(), (k + 1) * rule.points(), mean);
            if (problem.marches() && sides.boundary(k).isDrivenWall()) {
                addGivenChange(k, time);
            } else if (meshVelocity.length > 0) {
                addMeshChange(k);
            }
        }
    }

    /** The given velocity is taken at the facet's centre, as its variation in space is left to the nodes. */
    private void addGivenChange(int side, double start) {
        double[] normal = unitNormal(side);
        double[] point = new double[n + 1];
        double[] centre = new double[n + 1];
        double[] times = new double[rule.points()];
        for (int q = 0; q < times.length; q++) {
            rule.interpolate(q, slab.coordinates(), sides.nodes, side * rule.nodes(), point);
            Vectors.add(centre, rule.weight(), point);
            times[q] = point[n];
        }
        Fields velocity = sides.boundary(side).values();
        DoubleUnaryOperator outflow = time -> {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += normal[i] * velocity.get(1 + i).at(centre, 0, n, start + time);
            }
            return sum;
        };
        double step = slab.stepAt(sides.nodes[side * rule.nodes() + 1]);
        double mean = 0;
        for (double time : times) {
            mean += outflow.applyAsDouble(time) / times.length;
        }
        DoubleUnaryOperator line = GivenInTime.line(share -> outflow.applyAsDouble(share * step));
        for (int q = 0; q < times.length; q++) {
            double change = line.applyAsDouble(times[q] / step) - mean;
            outflows[side * times.length + q] += Double.isFinite(change) ? change : 0;
        }
    }

    /** A wall that moves with the mesh passes what the mesh's velocity differs from the facet's. */
    private void addMeshChange(int side) {
        double[] normal = unitNormal(side);
        double[] velocity = new double[n];
        for (int q = 0; q < rule.points(); q++) {
            rule.interpolate(q, meshVelocity, sides.nodes, side * rule.nodes(), velocity);
            outflows[side * rule.points() + q] = Vectors.dot(velocity, normal, n) + normal[n];
        }
    }

    private double[] unitNormal(int side) {
        return Vectors.unit(sides.normal(side));
    }
}
