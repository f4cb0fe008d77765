package org.pentaflow.core.formula;

import java.util.Arrays;

/**
 * An interval that holds every value of a formula while its variables stay in theirs. It may be much too wide. Its ends are NaN
 * if the formula may have no value there.
 */
public record Span(double low, double high) {
    private static final Span ANY = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final Span UNKNOWN = new Span(Double.NaN, Double.NaN);

    /** @param variables those of x, y, z and t */
    public static Span of(Formula formula, Span... variables) {
        Program program = formula.program();
        Span[] slots = Arrays.copyOf(variables, program.slotCount());
        program.steps().forEach(step -> slots[step.slot()] = of(step.value(), slots));
        return of(program.result(), slots);
    }

    private static Span of(Node node, Span[] slots) {
        if (node instanceof Node.Unary unary) {
            return of(unary.operand(), slots).apply(unary.operation());
        }
        if (node instanceof Node.Chain chain) {
            Span value = of(chain.first(), slots);
            for (Node.Link link : chain.links()) {
                value = value.apply(link.operation(), of(link.operand(), slots));
            }
            return value;
        }
        if (node instanceof Node.Conditional choice) {
            Span truth = of(choice.condition(), slots).truth();
            Span yes = of(truth.high == 0 ? choice.whenFalse() : choice.whenTrue(), slots);
            Span no = truth.low < truth.high ? of(choice.whenFalse(), slots) : yes;
            return round(yes.low, yes.high, no.low, no.high);
        }
        return node instanceof Node.Slot slot ? slots[slot.index()] : round(((Node.Constant) node).value());
    }

    private Span apply(UnaryOperation operation) {
        if (Double.isNaN(low) || Double.isNaN(high)) {
            return UNKNOWN;
        }
        return switch (operation) {
            case NOT -> new Span(1 - truth().high, 1 - truth().low);
            case ABS, COSH -> size().atEnds(operation);
            case SIN -> wave(operation, Math.PI / 2);
            case COS -> wave(operation, 0);
            case TAN -> ANY;
            case NEGATE, ASIN, ACOS, ATAN, SINH, TANH, EXP, LOG, LOG10, SQRT, FLOOR, CEIL, SIGN, ERF ->
                atEnds(operation);
        };
    }

    private Span apply(BinaryOperation operation, Span other) {
        if (Double.isNaN(low) || Double.isNaN(high) || Double.isNaN(other.low) || Double.isNaN(other.high)) {
            return UNKNOWN;
        }
        return switch (operation) {
            case ADD, SUBTRACT, MULTIPLY, MIN, MAX, LESS, AT_MOST, GREATER, AT_LEAST -> atCorners(operation, other);
            case DIVIDE -> other.holdsZero() ? ANY : atCorners(operation, other);
            case EQUAL, UNEQUAL -> new Span(0, 1);
            case AND, OR -> truth().atCorners(operation, other.truth());
            case HYPOT -> size().atCorners(operation, other.size());
            case WHOLE_POWER ->
                other.low < other.high || (other.low < 0 && holdsZero())
                        ? ANY
                        : (other.low % 2 == 0 ? size() : this).atCorners(operation, other);
            case POW -> low < 0 ? UNKNOWN : atCorners(operation, other);
            case MOD -> other.holdsZero() ? UNKNOWN : round(0, other.low, other.high);
            case ATAN2 -> new Span(-Math.PI, Math.PI);
        };
    }

    /** For an operation that only rises or only falls. */
    private Span atEnds(UnaryOperation operation) {
        return round(operation.apply(low), operation.apply(high));
    }

    /** For an operation that does so in each operand. */
    private Span atCorners(BinaryOperation operation, Span other) {
        return round(
                operation.apply(low, other.low),
                operation.apply(low, other.high),
                operation.apply(high, other.low),
                operation.apply(high, other.high));
    }

    private Span wave(UnaryOperation operation, double crest) {
        Span ends = atEnds(operation);
        return new Span(passes(crest + Math.PI) ? -1 : ends.low, passes(crest) ? 1 : ends.high);
    }

    private boolean passes(double angle) {
        return Math.floor((high - angle) / (2 * Math.PI)) >= Math.ceil((low - angle) / (2 * Math.PI));
    }

    private Span size() {
        return round(holdsZero() ? 0 : Math.abs(low), Math.abs(low), Math.abs(high));
    }

    private Span truth() {
        return new Span(low > 0 || high < 0 ? 1 : 0, low == 0 && high == 0 ? 0 : 1);
    }

    private boolean holdsZero() {
        return low <= 0 && high >= 0;
    }

    private static Span round(double... values) {
        double least = values[0];
        double most = values[0];
        for (double value : values) {
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
        return new Span(least, most);
    }
}
