package org.pentaflow.solver.run;

import java.util.List;
import java.util.function.Supplier;
import org.pentaflow.core.equation.NodalField;

/**
 * A level as a result shows it: linear on simplices. Each rank has a run of the points, and any of the cells.
 *
 * @param state {@code [point][component]}
 * @param more fields beside those of the equation
 */
public record Shown(double[] state, List<NodalField> more, Shown.Mesh mesh) {
    /**
     * Its parts are collective, and are worked out only if they are needed.
     *
     * @param cells with the numbers that the points have over all ranks
     * @param hasOwnPoints whether they differ from those of the series' mesh; and likewise the cells
     */
    public record Mesh(Supplier<double[]> points, Supplier<int[]> cells, boolean hasOwnPoints, boolean hasOwnCells) {
        public static Mesh ofItsOwn(double[] points, int[] cells) {
            return new Mesh(() -> points, () -> cells, true, true);
        }
    }
}
