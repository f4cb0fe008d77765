package org.pentaflow.core.gas.assembly;

import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Sides;
import org.pentaflow.core.gas.Gas;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.SlabMatrix;

/**
 * The facets of a moving body are off its surface by a little, so some gas passes them. Where that enters, nothing gives its
 * entropy, and the equations of a node can be nearly singular. So each node of such a facet mixes its heat with the free node
 * opposite, in step with the rate at which gas passes. That conserves energy, and vanishes with the error of the cut.
 */
final class BodyMixing {
    /** 1 outweighs the inflow at a node alone. With more, those that share a free node stay near its temperature too. */
    private static final double STRENGTH = 4;

    private final Slab slab;
    private final Gas gas;
    private final ElementRule rule;
    private final int nodes;
    private final int m;

    /** The sides whose T is not given. */
    private final Sides sides;

    /** For each, ρ c_p times the volume that passes at one of its nodes. */
    private final double[] conductances;

    private final double[] blocks;

    BodyMixing(GasProblem problem, Slab slab) {
        this.slab = slab;
        gas = problem.gas();
        rule = ElementRule.onSide(slab.type(), slab.spaceDimension());
        nodes = slab.nodesPerElement();
        m = problem.components();
        sides = new Sides(
                problem, slab, side -> mixes(problem.boundary(slab.sideLabels()[side]), problem.components()));
        conductances = new double[sides.count()];
        blocks = new double[nodes * nodes * m * m];
    }

    /** @param guess Y by node */
    void startAt(double time, double[] guess) {
        sides.startAt(time);
        for (int k = 0; k < conductances.length; k++) {
            int at = sides.nodes[k * nodes] * m;
            double volume = Math.abs(sides.toldOutflows[k])
                    * Vectors.length(sides.normal(k), 0, m - 1)
                    * sides.girth(k, rule, rule.centroid());
            conductances[k] = STRENGTH
                    * gas.density(guess[at], guess[at + m - 1])
                    * gas.gamma()
                    * gas.heatCapacity()
                    * volume
                    / (nodes - 1);
        }
    }

    void addResidual(double[] state, double[] residual) {
        for (int k = 0; k < conductances.length; k++) {
            int free = sides.nodes[k * nodes];
            for (int a = 1; a < nodes; a++) {
                int node = sides.nodes[k * nodes + a];
                double heat = conductances[k] * (state[node * m + m - 1] - state[free * m + m - 1]);
                if (slab.owns(node)) {
                    residual[node * m + m - 1] += heat;
                }
                if (slab.owns(free)) {
                    residual[free * m + m - 1] -= heat;
                }
            }
        }
    }

    void addJacobian(SlabMatrix matrix) {

        for (int k = 0; k < conductances.length; k++) {
            blocks[entry(0, 0)] = (nodes - 1) * conductances[k];
            for (int a = 1; a < nodes; a++) {
                blocks[entry(a, a)] = conductances[k];
                blocks[entry(a, 0)] = -conductances[k];
                blocks[entry(0, a)] = -conductances[k];
            }
            matrix.add(sides.nodes, k * nodes, nodes, blocks);
        }
    }

    private static boolean mixes(FlowBoundary boundary, int components) {
        return boundary.isCarved() && !boundary.holds(components - 1);
    }

    /** The place of the derivative of energy by T, in the block of two nodes. */
    private int entry(int row, int column) {
        return (row * nodes + column + 1) * m * m - 1;
    }
}
