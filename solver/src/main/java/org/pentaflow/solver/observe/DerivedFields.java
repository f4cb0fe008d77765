package org.pentaflow.solver.observe;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.Symmetry;
import org.pentaflow.solver.setup.OutputSettings;

/** The fields that {@code output.fields} asks for. Gradients are the means of those of a point's cells. Collective. */
final class DerivedFields {
    /** A row holds u_i,j as 3 × 3 entries. Round an axis, the last is the rate of strain along the ring. */
    private static final int WIDTH = 9;

    private DerivedFields() {}

    static List<NodalField> of(
            List<OutputSettings.DerivedField> wanted, Equation equation, double[] state, Supplier<ResultCells> cells) {
        int m = equation.components();
        int points = state.length / m;
        double[] slopes = wanted.stream().allMatch(OutputSettings.DerivedField.TOTAL_PRESSURE::equals)
                ? new double[0]
                : gradients(equation, state, cells.get());
        return wanted.stream()
                .map(field -> switch (field) {
                    case TOTAL_PRESSURE ->
                        NodalField.scalar(
                                field.key(),
                                IntStream.range(0, points)
                                        .mapToDouble(point -> equation.totalPressure(state, point * m))
                                        .toArray());
                    case VORTICITY ->
                        equation.spaceDimension() == 3
                                ? NodalField.vector(
                                        field.key(),
                                        IntStream.range(0, 3 * points)
                                                .mapToDouble(at -> curl(slopes, at / 3, at % 3))
                                                .toArray(),
                                        3)
                                : NodalField.scalar(
                                        field.key(),
                                        IntStream.range(0, points)
                                                .mapToDouble(point -> curl(slopes, point, 2))
                                                .toArray());
                    case Q_CRITERION ->
                        NodalField.scalar(
                                field.key(),
                                IntStream.range(0, points)
                                        .mapToDouble(point -> qCriterion(slopes, point))
                                        .toArray());
                })
                .toList();
    }

    private static double[] gradients(Equation equation, double[] state, ResultCells cells) {
        int n = equation.spaceDimension();
        int m = equation.components();
        double[] values = cells.atCorners(state, m);
        Simplex simplex = new Simplex(n);
        double[] byCell = new double[cells.mesh.cellCount() * WIDTH];
        for (int cell = 0; cell < cells.mesh.cellCount(); cell++) {
            simplex.load(cells.mesh, cell);
            double outward = 0;
            double radius = 0;
            for (int a = 0; a <= n; a++) {
                int at = (cell * (n + 1) + a) * m + 1;
                for (int k = 0; k < n * n; k++) {
                    byCell[cell * WIDTH + k / n * 3 + k % n] += values[at + k / n] * simplex.gradient(a, k % n);
                }
                outward += n == 2 ? values[at + Symmetry.RADIAL] : 0;
                radius += n == 2 ? simplex.coordinate(a, Symmetry.RADIAL) : 0;
            }
            byCell[(cell + 1) * WIDTH - 1] += equation.symmetry().hoopRate(outward, radius);
        }
        return cells.meanAtPoints(byCell, WIDTH);
    }

    private static double curl(double[] slopes, int point, int axis) {
        int j = (axis + 1) % 3;
        int k = (axis + 2) % 3;
        return slopes[point * WIDTH + 3 * k + j] - slopes[point * WIDTH + 3 * j + k];
    }

    /** (|Ω|² - |ε|²) / 2 = -u_i,j u_j,i / 2. */
    private static double qCriterion(double[] slopes, int point) {
        double sum = 0;
        for (int k = 0; k < WIDTH; k++) {
            sum -= slopes[point * WIDTH + k] * slopes[point * WIDTH + k % 3 * 3 + k / 3] / 2;
        }
        return sum;
    }
}
