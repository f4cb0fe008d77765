package org.pentaflow.core.formula;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pentaflow.core.Field;

/**
 * A formula that may use the solution, in the few operations that kernels can run and differentiate. Its variables are known by name.
 * Operands may be shared, so it is compared by identity.
 */
public final class Expression {
    /** The most operations in one expression. */
    public static final int MOST_STEPS = 1024;

    /** The operations. A comparison gives 1 or 0, and SELECT takes its first operand where its third is not 0, and else its second. */
    public static final int CONSTANT = 0;

    public static final int VARIABLE = 1;
    public static final int ADD = 2;
    public static final int MULTIPLY = 3;
    public static final int SUBTRACT = 4;
    public static final int DIVIDE = 5;
    public static final int LESS = 6;
    public static final int EQUAL = 7;
    public static final int SELECT = 8;
    public static final int POWER = 9;
    public static final int ATAN2 = 10;
    public static final int SQRT = 11;
    public static final int EXP = 12;
    public static final int LOG = 13;
    public static final int FLOOR = 14;
    public static final int SIN = 15;
    public static final int COS = 16;
    public static final int ERF = 17;

    public static final Expression ZERO = constant(0);
    public static final Expression ONE = constant(1);

    private final int operation;
    private final double constant;
    private final String name;
    private final List<Expression> operands;
    private final int depth;

    private Expression(int operation, double constant, String name, Expression... operands) {
        this.operation = operation;
        this.constant = constant;
        this.name = name;
        this.operands = List.of(operands);
        depth = 1 + Stream.of(operands).mapToInt(operand -> operand.depth).max().orElse(0);
    }

    public static Expression constant(double value) {
        return new Expression(CONSTANT, value, "");
    }

    public static Expression variable(String name) {
        return new Expression(VARIABLE, 0, name);
    }

    /** @param field a {@link Formula} */
    public static Expression of(Field field) {
        return Lowering.of((Formula) field);
    }

    static Expression apply(int operation, Expression... operands) {
        return new Expression(operation, 0, "", operands);
    }

    public Expression plus(Expression other) {
        return apply(ADD, this, other);
    }

    public Expression minus(Expression other) {
        return apply(SUBTRACT, this, other);
    }

    public Expression times(Expression other) {
        return apply(MULTIPLY, this, other);
    }

    public Expression over(Expression other) {
        return apply(DIVIDE, this, other);
    }

    /** This where it is not negative, and else the other. */
    public Expression ifNegative(Expression other) {
        return variables().isEmpty() ? this : apply(SELECT, other, this, apply(LESS, this, ZERO));
    }

    /** A property that must be positive has no value where it is not, so Newton's method keeps away from there, or fails and names the place. */
    public Expression asProperty() {
        return ifNegative(constant(Double.NaN));
    }

    public Expression sqrt() {
        return apply(SQRT, this);
    }

    /** With these expressions in place of the variables that they name. */
    public Expression substitute(Map<String, Expression> meanings) {
        return fold((step, parts) -> step.operation == VARIABLE
                ? meanings.getOrDefault(step.name, step)
                : new Expression(step.operation, step.constant, "", parts.toArray(Expression[]::new)));
    }

    public Set<String> variables() {
        return steps().stream()
                .filter(step -> step.operation == VARIABLE)
                .map(step -> step.name)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public boolean isTooLong() {
        return depth > MOST_STEPS || steps().size() > MOST_STEPS;
    }

    /** For a few points: kernels have a faster way. */
    public double value(ToDoubleFunction<String> variables) {
        return this.<Double>fold((step, parts) -> step.operation == VARIABLE
                ? variables.applyAsDouble(step.name)
                : step.valueFrom(
                        parts.isEmpty() ? step.constant : parts.get(0),
                        parts.size() < 2 ? 0 : parts.get(1),
                        parts.size() < 3 ? 0 : parts.get(2)));
    }

    /**
     * For many points.
     *
     * @param table {@code [point][variable]}
     * @param otherwise the value of a variable that is not named
     */
    public double[] values(List<String> names, double[] table, double otherwise) {
        int count = table.length / names.size();
        return this.<double[]>fold((step, parts) -> {
            int column = names.indexOf(step.name);
            double[] results = new double[count];
            for (int point = 0; point < count; point++) {
                results[point] = step.operation == VARIABLE
                        ? column < 0 ? otherwise : table[point * names.size() + column]
                        : step.valueFrom(
                                parts.isEmpty() ? step.constant : parts.get(0)[point],
                                parts.size() < 2 ? 0 : parts.get(1)[point],
                                parts.size() < 3 ? 0 : parts.get(2)[point]);
            }
            return results;
        });
    }

    /**
     * Four numbers for each step, the result's last: its operation, and then the steps that are its operands, its constant, or its variable.
     *
     * @param variables the names of all that it may use
     */
    public double[] code(List<String> variables) {
        List<Expression> steps = steps();
        double[] code = new double[4 * steps.size()];
        for (int k = 0; k < steps.size(); k++) {
            Expression step = steps.get(k);
            code[4 * k] = step.operation;
            code[4 * k + 1] = step.operation == VARIABLE
                    ? Objects.checkIndex(variables.indexOf(step.name), variables.size())
                    : step.constant;
            for (int place = 0; place < step.operands.size(); place++) {
                code[4 * k + 1 + place] = steps.indexOf(step.operands.get(place));
            }
        }
        return code;
    }

    /** Each after its operands. */
    private List<Expression> steps() {
        List<Expression> steps = new ArrayList<>();
        fold((step, parts) -> steps.add(step));
        return steps;
    }

    private <T> T fold(BiFunction<Expression, List<T>, T> visit) {
        return fold(visit, new IdentityHashMap<>());
    }

    private <T> T fold(BiFunction<Expression, List<T>, T> visit, IdentityHashMap<Expression, T> known) {
        T result = known.get(this);
        if (result == null) {
            List<T> parts = new ArrayList<>();
            for (Expression operand : operands) {
                parts.add(operand.fold(visit, known));
            }
            result = visit.apply(this, parts);
            known.put(this, result);
        }
        return result;
    }

    private double valueFrom(double a, double b, double condition) {
        return switch (operation) {
            case ADD -> a + b;
            case MULTIPLY -> a * b;
            case SUBTRACT -> a - b;
            case DIVIDE -> a / b;
            case LESS -> a < b ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case SELECT -> condition != 0 ? a : b;
            case POWER -> Math.pow(a, b);
            case ATAN2 -> Math.atan2(a, b);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case FLOOR -> Math.floor(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case ERF -> Functions.erf(a);
            default -> a;
        };
    }
}
