package org.pentaflow.verification.validation;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/** The lift of the NACA 0012 in potential flow, by vortex panels that make the surface a streamline. */
public final class PotentialFlow {
    private static final int PANELS = 600;

    private PotentialFlow() {}

    /** @param incidence in radians */
    public static double liftCoefficient(double incidence) {
        double[][] matrix = new double[PANELS + 1][PANELS + 1];
        double[] right = new double[PANELS + 1];
        for (int row = 0; row < PANELS; row++) {
            double[] point = {(node(row)[0] + node(row + 1)[0]) / 2, (node(row)[1] + node(row + 1)[1]) / 2};
            for (int panel = 0; panel < PANELS; panel++) {
                matrix[row][panel] = streamFunction(node(panel), node(panel + 1), point);
            }
            matrix[row][PANELS] = -1;
            right[row] = point[0] * Math.sin(incidence) - point[1] * Math.cos(incidence);
        }
        // The Kutta condition: the flow leaves both sides at one speed.
        matrix[PANELS][0] = 1;
        matrix[PANELS][PANELS - 1] = 1;
        double[] strengths = new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 0)
                .getSolver()
                .solve(new ArrayRealVector(right))
                .toArray();
        return 2
                * IntStream.range(0, PANELS)
                        .mapToDouble(panel -> strengths[panel] * distance(node(panel), node(panel + 1)))
                        .sum();
    }

    /** From the closed trailing edge, over the top and back. */
    private static double[] node(int k) {
        double x = (1 + Math.cos(2 * Math.PI * k / PANELS)) / 2;
        double y = 0.6 * (0.2969 * Math.sqrt(x) + x * (-0.1260 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
        return new double[] {x, 2 * k <= PANELS ? y : -y};
    }

    /** ∫ ln r ds / 2π along a panel: that of a clockwise sheet of unit strength. */
    private static double streamFunction(double[] from, double[] to, double[] point) {
        double length = distance(from, to);
        double along = ((point[0] - from[0]) * (to[0] - from[0]) + (point[1] - from[1]) * (to[1] - from[1])) / length;
        double off =
                Math.abs((point[1] - from[1]) * (to[0] - from[0]) - (point[0] - from[0]) * (to[1] - from[1])) / length;
        DoubleUnaryOperator integral = s -> s * Math.log(Math.hypot(s, off)) - s + off * Math.atan2(s, off);
        return (integral.applyAsDouble(along) - integral.applyAsDouble(along - length)) / (2 * Math.PI);
    }

    private static double distance(double[] from, double[] to) {
        return Math.hypot(to[0] - from[0], to[1] - from[1]);
    }
}
