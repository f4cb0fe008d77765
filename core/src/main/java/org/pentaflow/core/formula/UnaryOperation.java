package org.pentaflow.core.formula;

/** An operator or function of one operand: how users write it, its Java text, and its value. */
enum UnaryOperation {
    NEGATE("-", "(-%s)"),
    NOT("not", "Functions.not(%s)"),
    SIN("sin", "Math.sin(%s)"),
    COS("cos", "Math.cos(%s)"),
    TAN("tan", "Math.tan(%s)"),
    ASIN("asin", "Math.asin(%s)"),
    ACOS("acos", "Math.acos(%s)"),
    ATAN("atan", "Math.atan(%s)"),
    SINH("sinh", "Math.sinh(%s)"),
    COSH("cosh", "Math.cosh(%s)"),
    TANH("tanh", "Math.tanh(%s)"),
    EXP("exp", "Math.exp(%s)"),
    LOG("log", "Math.log(%s)"),
    LOG10("log10", "Math.log10(%s)"),
    SQRT("sqrt", "Math.sqrt(%s)"),
    ABS("abs", "Math.abs(%s)"),
    FLOOR("floor", "Math.floor(%s)"),
    CEIL("ceil", "Math.ceil(%s)"),
    SIGN("sign", "Math.signum(%s)"),
    ERF("erf", "Functions.erf(%s)");

    final String symbol;
    final String javaTemplate;

    UnaryOperation(String symbol, String javaTemplate) {
        this.symbol = symbol;
        this.javaTemplate = javaTemplate;
    }

    double apply(double a) {
        return switch (this) {
            case NEGATE -> -a;
            case NOT -> Functions.not(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case SIGN -> Math.signum(a);
            case ERF -> Functions.erf(a);
        };
    }
}
