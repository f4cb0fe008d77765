package org.pentaflow.core.supg;

import java.util.Arrays;
import org.pentaflow.core.algebra.OuterProduct;

/**
 * Makes a system's equations and unknowns dimensionless, with a diagonal of order one.
 *
 * @param perNode a factor on all equations of each owned node, from its {@link NodeRates}
 * @param equations a factor on each equation
 * @param unknowns the change of each unknown that counts as 1
 */
public record Scaling(double[] perNode, double[] equations, double[] unknowns) {
    /** The factor on one equation of a node. */
    public double equation(int node, int row) {
        return perNode[node] * equations[row];
    }

    /** The two arrays may be the same. */
    public void scaleResidual(double[] raw, double[] scaled) {
        int m = unknowns.length;
        for (int node = 0; node < perNode.length; node++) {
            for (int c = 0; c < m; c++) {
                scaled[node * m + c] = raw[node * m + c] * equation(node, c);
            }
        }
    }

    public void scaleMatrix(SlabMatrix matrix) {
        matrix.scale(perNode, equations, unknowns);
    }

    /** In place. */
    public void scale(OuterProduct product) {
        scaleResidual(product.left(), product.left());
        Arrays.setAll(product.right(), at -> product.right()[at] * unknowns[at % unknowns.length]);
    }

    /** The scaled step that leads from one state to another, at the owned nodes. */
    public double[] stepBetween(double[] from, double[] to) {
        double[] step = new double[perNode.length * unknowns.length];
        Arrays.setAll(step, at -> (from[at] - to[at]) / unknowns[at % unknowns.length]);
        return step;
    }

    /** Sets the owned state to {@code from} less a fraction of a scaled step. */
    public void advance(double[] from, double[] step, double fraction, double[] state) {
        int m = unknowns.length;
        for (int at = 0; at < step.length; at += m) {
            for (int c = 0; c < m; c++) {
                state[at + c] = from[at + c] - fraction * unknowns[c] * step[at + c];
            }
        }
    }
}
