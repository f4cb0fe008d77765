package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.List;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.slab.Slab;

/**
 * The error of a slab's change, as a share of that change. With θ the jump at the slab's bottom over the change, the share in time is 3 θ³.
 * With φ the change's distance from the mean of its neighbours', over the change, the share in space is about φ². So a residual below
 * θ³ + φ² of the first one no longer counts.
 */
final class SlabError {
    private static final int CHANGE = 0;
    private static final int JUMP = 1;
    private static final int ROUGHNESS = 2;
    private static final int KINDS = 3;

    private SlabError() {}

    /**
     * Collective. The variable that is resolved best decides.
     *
     * @param before Y⁻ by vertex
     * @param solution by node
     */
    static double share(
            Ensemble ranks, List<Variable> variables, Slab slab, BlockGraph graph, double[] before, double[] solution) {
        double[] squares = ranks.sum(squares(
                slab,
                graph,
                before,
                solution,
                variables.stream().mapToInt(Variable::width).sum()));
        double share = 1;
        for (Variable variable : variables) {
            double[] sums = new double[KINDS];
            for (int at = KINDS * variable.first(); at < KINDS * (variable.first() + variable.width()); at++) {
                sums[at % KINDS] += squares[at];
            }
            if (sums[CHANGE] > 0) {
                share = Math.min(share, Math.pow(sums[JUMP] / sums[CHANGE], 1.5) + sums[ROUGHNESS] / sums[CHANGE]);
            }
        }
        return share;
    }

    /** Sums over the owned vertices, as {@code [component][kind]}. */
    private static double[] squares(Slab slab, BlockGraph graph, double[] before, double[] solution, int m) {
        double[] change = new double[before.length];
        slab.takeTop(solution, m, change);
        for (int at = 0; at < change.length; at++) {
            change[at] -= before[at];
        }
        int[] vertices = slab.verticesOfNodes();
        double[] sums = new double[KINDS * m];
        double[] around = new double[m];
        for (int vertex = 0; vertex < slab.vertexCount() && slab.topNode(vertex) < slab.ownedNodes(); vertex++) {
            int top = slab.topNode(vertex);
            int neighbours = 0;
            Arrays.fill(around, 0);
            for (int entry = graph.rowStart()[top]; entry < graph.rowStart()[top + 1]; entry++) {
                int other = vertices[graph.columns()[entry]];
                if (graph.columns()[entry] == slab.topNode(other)) {
                    neighbours++;
                    for (int c = 0; c < m; c++) {
                        around[c] += change[other * m + c];
                    }
                }
            }
            for (int c = 0; c < m; c++) {
                double own = change[vertex * m + c];
                double jump = solution[slab.firstNode()[vertex] * m + c] - before[vertex * m + c];
                double roughness = own - around[c] / neighbours;
                sums[KINDS * c + CHANGE] += own * own;
                sums[KINDS * c + JUMP] += jump * jump;
                sums[KINDS * c + ROUGHNESS] += roughness * roughness;
            }
        }
        return sums;
    }
}
