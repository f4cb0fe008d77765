package org.pentaflow.core.supg;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.formula.Functions;

/** Runs the {@link Expression#code} of a few formulas within a kernel. A sweep backward through the steps gives all derivatives at once. */
final class LawMachine {
    /** A derivative beyond this is infinite, as that of a root at 0, and counts as 0. */
    private static final double HUGE = 1e300;

    @Uniform
    private final double[] code;
    /** The first step of each formula, and then the end. */
    @Uniform
    private final double[] starts;

    /** For each step: its value, its derivatives by its two operands, and the derivative of the result by it. */
    @Scratch
    private final double[] results = new double[Expression.MOST_STEPS];

    @Scratch
    private final double[] byFirst = new double[Expression.MOST_STEPS];

    @Scratch
    private final double[] bySecond = new double[Expression.MOST_STEPS];

    @Scratch
    private final double[] weights = new double[Expression.MOST_STEPS];

    LawMachine(LawSet set, int count) {
        List<String> names =
                Stream.concat(LawSet.LEADING.stream(), set.fields().stream()).toList();
        DoubleArrayList all = new DoubleArrayList();
        starts = new double[count + 1];
        for (int law = 0; law < count; law++) {
            double[] own = set.laws().containsKey(law) ? set.laws().get(law).code(names) : new double[0];
            all.add(own, 0, own.length);
            starts[law + 1] = starts[law] + Objects.checkIndex(own.length / 4, Expression.MOST_STEPS + 1);
        }
        code = all.toArray();
    }

    boolean has(int law) {
        return starts[law + 1] > starts[law];
    }

    double evaluate(int law, double[] variables) {
        int first = (int) starts[law];
        int count = (int) starts[law + 1] - first;
        for (int k = 0; k < count; k++) {
            int at = 4 * (first + k);
            int operation = (int) code[at];
            if (operation == Expression.CONSTANT) {
                results[k] = code[at + 1];
            } else if (operation == Expression.VARIABLE) {
                results[k] = variables[(int) code[at + 1]];
            } else if (operation <= Expression.SELECT) {
                arithmetic(
                        k,
                        operation,
                        results[(int) code[at + 1]],
                        results[(int) code[at + 2]],
                        results[(int) code[at + 3]]);
            } else {
                function(k, operation, results[(int) code[at + 1]], results[(int) code[at + 2]]);
            }
        }
        return results[count - 1];
    }

    /** Adds the derivatives by the variables of the formula that was evaluated last, from the entry {@code from} on. */
    void differentiate(int law, double[] slopes, int from) {
        int first = (int) starts[law];
        int count = (int) starts[law + 1] - first;
        for (int k = 0; k < count; k++) {
            weights[k] = k == count - 1 ? 1.0 : 0.0;
        }
        for (int k = count - 1; k >= 0; k--) {
            int at = 4 * (first + k);
            int operation = (int) code[at];
            if (operation == Expression.VARIABLE) {
                slopes[from + (int) code[at + 1]] += weights[k];
            } else if (operation != Expression.CONSTANT) {
                weights[(int) code[at + 1]] += finite(weights[k] * byFirst[k]);
                weights[(int) code[at + 2]] += finite(weights[k] * bySecond[k]);
            }
        }
    }

    private static double finite(double value) {
        return Math.abs(value) < HUGE ? value : 0.0;
    }

    private void arithmetic(int k, int operation, double a, double b, double condition) {
        if (operation == Expression.ADD) {
            set(k, a + b, 1, 1);
        } else if (operation == Expression.MULTIPLY) {
            set(k, a * b, b, a);
        } else if (operation == Expression.SUBTRACT) {
            set(k, a - b, 1, -1);
        } else if (operation == Expression.DIVIDE) {
            set(k, a / b, 1 / b, -a / (b * b));
        } else if (operation == Expression.LESS) {
            set(k, a < b ? 1.0 : 0.0, 0, 0);
        } else if (operation == Expression.EQUAL) {
            set(k, a == b ? 1.0 : 0.0, 0, 0);
        } else {
            set(k, condition != 0 ? a : b, condition != 0 ? 1.0 : 0.0, condition != 0 ? 0.0 : 1.0);
        }
    }

    private void function(int k, int operation, double a, double b) {
        if (operation == Expression.POWER) {
            double power = Math.pow(a, b);
            set(k, power, b * power / a, power * Math.log(a));
        } else if (operation == Expression.ATAN2) {
            set(k, Math.atan2(a, b), b / (a * a + b * b), -a / (a * a + b * b));
        } else if (operation == Expression.SQRT) {
            set(k, Math.sqrt(a), 0.5 / Math.sqrt(a), 0);
        } else if (operation == Expression.EXP) {
            double power = Math.exp(a);
            set(k, power, power, 0);
        } else if (operation == Expression.LOG) {
            set(k, Math.log(a), 1 / a, 0);
        } else if (operation == Expression.FLOOR) {
            set(k, Math.floor(a), 0, 0);
        } else if (operation == Expression.SIN) {
            set(k, Math.sin(a), Math.cos(a), 0);
        } else if (operation == Expression.COS) {
            set(k, Math.cos(a), -Math.sin(a), 0);
        } else {
            set(k, Functions.erf(a), 2 * Math.exp(-a * a) / Math.sqrt(Math.PI), 0);
        }
    }

    private void set(int k, double value, double first, double second) {
        results[k] = value;
        byFirst[k] = first;
        bySecond[k] = second;
    }
}
