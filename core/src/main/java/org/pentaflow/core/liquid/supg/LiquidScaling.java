package org.pentaflow.core.liquid.supg;

import java.util.Arrays;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.supg.NodeRates;
import org.pentaflow.core.supg.SlabMatrix;

/**
 * Makes the equations and unknowns dimensionless. Velocities count in U. A momentum equation is divided by ρ U and its
 * node's rate. Continuity and pressure are weighed against those by ρ c, where c is the mean speed at which time stepping,
 * advection and diffusion cross a cell.
 */
final class LiquidScaling {
    /** For each component. */
    final double[] unknowns;

    private final double[] equations;
    private final double[] perNode;

    /** Collective. */
    LiquidScaling(Ensemble ranks, LiquidProblem problem, NodeRates rates, int nodes, double speed) {
        perNode = new double[nodes];
        double logarithms = 0;
        for (int node = 0; node < nodes; node++) {
            perNode[node] = 1 / rates.rate(node, speed);
            logarithms -= Math.log(perNode[node] * rates.perSpeed(node));
        }
        double crossing = Math.exp(ranks.sum(logarithms) / ranks.sum(nodes));
        unknowns = new double[problem.components()];
        equations = new double[unknowns.length];
        Arrays.fill(unknowns, speed);
        unknowns[0] = problem.density() * crossing * speed;
        Arrays.fill(equations, 1 / (problem.density() * speed));
        equations[0] = crossing / speed;
    }

    /** The factor on one equation of a node. */
    double equation(int node, int row) {
        return perNode[node] * equations[row];
    }

    void scale(SlabMatrix matrix) {
        int m = unknowns.length;
        double[] entries = new double[m * m];
        Arrays.setAll(entries, at -> equations[at % m] * unknowns[at / m]);
        matrix.scale(perNode, entries);
    }
}
