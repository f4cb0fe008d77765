package org.pentaflow.core.formula;

/** An operator or function of two operands: how users write it, its Java text, and its value. */
enum BinaryOperation {
    ADD("+", "(%s + %s)"),
    SUBTRACT("-", "(%s - %s)"),
    MULTIPLY("*", "(%s * %s)"),
    DIVIDE("/", "(%s / %s)"),
    LESS("<", "Functions.less(%s, %s)"),
    AT_MOST("<=", "Functions.atMost(%s, %s)"),
    GREATER(">", "Functions.greater(%s, %s)"),
    AT_LEAST(">=", "Functions.atLeast(%s, %s)"),
    EQUAL("==", "Functions.equal(%s, %s)"),
    UNEQUAL("!=", "Functions.unequal(%s, %s)"),
    AND("and", "Functions.and(%s, %s)"),
    OR("or", "Functions.or(%s, %s)"),
    WHOLE_POWER("^", "Functions.wholePower(%s, %s)"),
    MOD("mod", "Functions.mod(%s, %s)"),
    POW("pow", "Math.pow(%s, %s)"),
    ATAN2("atan2", "Math.atan2(%s, %s)"),
    MIN("min", "Math.min(%s, %s)"),
    MAX("max", "Math.max(%s, %s)"),
    HYPOT("hypot", "Math.hypot(%s, %s)");

    final String symbol;
    final String javaTemplate;

    BinaryOperation(String symbol, String javaTemplate) {
        this.symbol = symbol;
        this.javaTemplate = javaTemplate;
    }

    double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case LESS -> Functions.less(a, b);
            case AT_MOST -> Functions.atMost(a, b);
            case GREATER -> Functions.greater(a, b);
            case AT_LEAST -> Functions.atLeast(a, b);
            case EQUAL -> Functions.equal(a, b);
            case UNEQUAL -> Functions.unequal(a, b);
            case AND -> Functions.and(a, b);
            case OR -> Functions.or(a, b);
            case WHOLE_POWER -> Functions.wholePower(a, b);
            case MOD -> Functions.mod(a, b);
            case POW -> Math.pow(a, b);
            case ATAN2 -> Math.atan2(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case HYPOT -> Math.hypot(a, b);
        };
    }
}
