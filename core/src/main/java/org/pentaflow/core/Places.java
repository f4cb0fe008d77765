package org.pentaflow.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and positions, as messages show them. */
public final class Places {
    private Places() {}

    /** For example "x = 0.25, y = 1, t = 2.5e-7". */
    public static String describe(double[] coordinates, int offset, int spaceDimension, double time) {
        return describe(coordinates, offset, spaceDimension) + ", t = " + number(time);
    }

    public static String describe(double[] coordinates, int offset, int spaceDimension) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < spaceDimension; i++) {
            text.append(i == 0 ? "" : ", ")
                    .append("xyzt".charAt(i))
                    .append(" = ")
                    .append(number(coordinates[offset + i]));
        }
        return text.toString();
    }

    /** At most six digits, with no trailing zeros. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 7
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }

    /** Whole and large numbers in full, others to four digits. */
    public static String rounded(double value) {
        return Math.abs(value) < 1e15 && (value == Math.rint(value) || Math.abs(value) >= 1e4)
                ? String.format(Locale.ROOT, "%,.0f", value)
                : number(Double.parseDouble(String.format(Locale.ROOT, "%.3e", value)));
    }
}
