package org.pentaflow.core.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Writes a formula in the operations of an {@link Expression}. */
final class Lowering {
    private static final Expression ZERO = Expression.ZERO;
    private static final Expression ONE = Expression.ONE;
    private static final Expression TWO = Expression.constant(2);

    private final Map<Integer, Expression> slots = new HashMap<>();

    private Lowering() {}

    static Expression of(Formula formula) {
        Lowering lowering = new Lowering();
        List<String> names = formula.slotNames();
        IntStream.range(0, names.size())
                .forEach(slot -> lowering.slots.put(slot, Expression.variable(names.get(slot))));
        formula.program().steps().stream()
                .filter(step -> step.slot() >= names.size())
                .forEach(step -> lowering.slots.put(step.slot(), lowering.lower(step.value())));
        return lowering.lower(formula.program().result());
    }

    private Expression lower(Node node) {
        if (node instanceof Node.Constant constant) {
            return Expression.constant(constant.value());
        }
        if (node instanceof Node.Slot slot) {
            return Objects.requireNonNull(slots.get(slot.index()));
        }
        if (node instanceof Node.Unary unary) {
            return unary(unary.operation(), lower(unary.operand()));
        }
        if (node instanceof Node.Chain chain) {
            Expression left = lower(chain.first());
            for (Node.Link link : chain.links()) {
                left = binary(link.operation(), left, link.operand());
            }
            return left;
        }
        Node.Conditional choice = (Node.Conditional) node;
        return select(lower(choice.condition()), lower(choice.whenTrue()), lower(choice.whenFalse()));
    }

    private static Expression unary(UnaryOperation operation, Expression a) {
        return switch (operation) {
            case NEGATE -> ZERO.minus(a);
            case NOT -> select(a, ZERO, ONE);
            case SIN -> Expression.apply(Expression.SIN, a);
            case COS -> Expression.apply(Expression.COS, a);
            case TAN -> unary(UnaryOperation.SIN, a).over(unary(UnaryOperation.COS, a));
            case ASIN ->
                Expression.apply(Expression.ATAN2, a, ONE.minus(a.times(a)).sqrt());
            case ACOS ->
                Expression.apply(Expression.ATAN2, ONE.minus(a.times(a)).sqrt(), a);
            case ATAN -> Expression.apply(Expression.ATAN2, a, ONE);
            case SINH -> exp(a).minus(exp(ZERO.minus(a))).over(TWO);
            case COSH -> exp(a).plus(exp(ZERO.minus(a))).over(TWO);
            case TANH -> ONE.minus(TWO.over(exp(TWO.times(a)).plus(ONE)));
            case EXP -> exp(a);
            case LOG -> Expression.apply(Expression.LOG, a);
            case LOG10 -> Expression.apply(Expression.LOG, a).over(Expression.constant(Math.log(10)));
            case SQRT -> a.sqrt();
            case ABS -> select(less(a, ZERO), ZERO.minus(a), a);
            case FLOOR -> Expression.apply(Expression.FLOOR, a);
            case CEIL -> ZERO.minus(Expression.apply(Expression.FLOOR, ZERO.minus(a)));
            case SIGN -> less(ZERO, a).minus(less(a, ZERO));
            case ERF -> Expression.apply(Expression.ERF, a);
        };
    }

    private Expression binary(BinaryOperation operation, Expression a, Node right) {
        Expression b = lower(right);
        return switch (operation) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case LESS -> less(a, b);
            case AT_MOST -> ONE.minus(less(b, a));
            case GREATER -> less(b, a);
            case AT_LEAST -> ONE.minus(less(a, b));
            case EQUAL -> Expression.apply(Expression.EQUAL, a, b);
            case UNEQUAL -> ONE.minus(Expression.apply(Expression.EQUAL, a, b));
            case AND -> select(a, select(b, ONE, ZERO), ZERO);
            case OR -> select(a, ONE, select(b, ONE, ZERO));
            case WHOLE_POWER -> wholePower(a, (int) ((Node.Constant) right).value());
            case MOD -> a.minus(b.times(Expression.apply(Expression.FLOOR, a.over(b))));
            case POW -> Expression.apply(Expression.POWER, a, b);
            case ATAN2 -> Expression.apply(Expression.ATAN2, a, b);
            case MIN -> select(less(b, a), b, a);
            case MAX -> select(less(a, b), b, a);
            case HYPOT -> a.times(a).plus(b.times(b)).sqrt();
        };
    }

    private static Expression wholePower(Expression base, int exponent) {
        if (exponent <= 1) {
            return exponent == 1 ? base : exponent == 0 ? ONE : ONE.over(wholePower(base, -exponent));
        }
        Expression half = wholePower(base, exponent / 2);
        return exponent % 2 == 0 ? half.times(half) : half.times(half).times(base);
    }

    private static Expression exp(Expression a) {
        return Expression.apply(Expression.EXP, a);
    }

    private static Expression less(Expression a, Expression b) {
        return Expression.apply(Expression.LESS, a, b);
    }

    private static Expression select(Expression condition, Expression whenTrue, Expression whenFalse) {
        return Expression.apply(Expression.SELECT, whenTrue, whenFalse, condition);
    }
}
