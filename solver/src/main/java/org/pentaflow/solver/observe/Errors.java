package org.pentaflow.solver.observe;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.equation.DiscreteFunction;
import org.pentaflow.core.equation.Equation;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.io.text.Json;

/** The distance from an exact solution. Collective. */
public final class Errors {
    private Errors() {}

    /** For each variable that has one: the L2 error over the function's mesh, and the largest at a node. */
    public static Map<String, Map<String, Object>> of(
            Ensemble ranks, Equation equation, DiscreteFunction function, Fields exact) {
        List<Variable> known = equation.variables().stream()
                .filter(variable -> exact.has(variable.first()))
                .toList();
        double[] squares = new double[known.size()];
        function.integrate(true, (weight, point, value) -> {
            for (int k = 0; k < squares.length; k++) {
                squares[k] += weight * squared(known.get(k), exact, point, value);
            }
        });
        int axes = equation.spaceDimension() + 1;
        int m = equation.components();
        double[] points = function.nodePoints();
        double[] values = function.nodeValues();
        double[] largest = new double[squares.length];
        for (int node = 0; node < values.length / m; node++) {
            double[] point = Arrays.copyOfRange(points, node * axes, (node + 1) * axes);
            double[] value = Arrays.copyOfRange(values, node * m, (node + 1) * m);
            Arrays.setAll(largest, k -> Math.max(largest[k], squared(known.get(k), exact, point, value)));
        }
        double[] sums = ranks.sum(squares);
        double[] maxima = ranks.max(largest);
        Map<String, Map<String, Object>> errors = new LinkedHashMap<>();
        for (int k = 0; k < sums.length; k++) {
            errors.put(known.get(k).name(), Json.object("l2", Math.sqrt(sums[k]), "max", Math.sqrt(maxima[k])));
        }
        return errors;
    }

    /** The function's node values, with a free component shifted so that its mean is the exact one. */
    public static double[] levelled(
            Ensemble ranks, DiscreteFunction function, int components, OptionalInt free, Fields exact) {
        double[] values = function.nodeValues().clone();
        if (free.isPresent() && exact.has(free.getAsInt())) {
            int c = free.getAsInt();
            double[] own = new double[2];
            function.integrate(true, (weight, point, value) -> {
                own[0] += weight * (exact.get(c).at(point, 0, point.length - 1, point[point.length - 1]) - value[c]);
                own[1] += weight;
            });
            double[] sums = ranks.sum(own);
            for (int at = c; at < values.length; at += components) {
                values[at] += sums[0] / sums[1];
            }
        }
        return values;
    }

    private static double squared(Variable variable, Fields exact, double[] point, double[] value) {
        int n = point.length - 1;
        double sum = 0;
        for (int c = variable.first(); c < variable.first() + variable.width(); c++) {
            double error = value[c] - exact.get(c).at(point, 0, n, point[n]);
            sum += error * error;
        }
        return sum;
    }
}
