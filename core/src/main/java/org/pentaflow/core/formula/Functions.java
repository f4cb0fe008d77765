package org.pentaflow.core.formula;

import org.apache.commons.math3.special.Erf;

/** What formulas need beyond {@link Math}. Public only because generated classes call it. True is 1, false is 0. */
public final class Functions {
    private Functions() {}

    public static double less(double a, double b) {
        return truth(a < b);
    }

    public static double atMost(double a, double b) {
        return truth(a <= b);
    }

    public static double greater(double a, double b) {
        return truth(a > b);
    }

    public static double atLeast(double a, double b) {
        return truth(a >= b);
    }

    public static double equal(double a, double b) {
        return truth(a == b);
    }

    public static double unequal(double a, double b) {
        return truth(a != b);
    }

    public static double and(double a, double b) {
        return truth(a != 0 && b != 0);
    }

    public static double or(double a, double b) {
        return truth(a != 0 || b != 0);
    }

    public static double not(double a) {
        return truth(a == 0);
    }

    /** Has the sign of the divisor, so it is periodic through zero. */
    public static double mod(double a, double b) {
        double remainder = a % b;
        return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
    }

    public static double erf(double a) {
        return Erf.erf(a);
    }

    /** A whole power, by repeated squaring. */
    public static double wholePower(double base, double exponent) {
        double product = 1;
        double square = base;
        for (int bits = (int) Math.abs(exponent); bits != 0; bits >>= 1) {
            if ((bits & 1) != 0) {
                product *= square;
            }
            square *= square;
        }
        return exponent < 0 ? 1 / product : product;
    }

    private static double truth(boolean value) {
        return value ? 1 : 0;
    }
}
