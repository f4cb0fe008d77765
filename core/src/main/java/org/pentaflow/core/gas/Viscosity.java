package org.pentaflow.core.gas;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.pentaflow.core.Field;
import org.pentaflow.core.formula.Expression;

/** A law μ(T), in Pa s and K. */
public final class Viscosity {
    /** Sutherland's law for air: 21.7e-6 Pa s at 373.15 K, with S = 120 K. */
    public static final Viscosity SUTHERLAND =
            new Viscosity(Viscosity::sutherland, false, Viscosity::sutherlandFormula);

    public static final double SUTHERLAND_TEMPERATURE = 120;
    /** A {@link #table} starts at this ln T, and has this many entries for each unit of it. */
    public static final double FIRST_LOGARITHM = -21;

    public static final int PER_LOGARITHM = 128;

    private static final double SUTHERLAND_FACTOR = 21.7e-6 * (373.15 + SUTHERLAND_TEMPERATURE) / 373.15;

    private final DoubleUnaryOperator law;
    private final boolean constant;
    private final Supplier<Expression> formula;
    private double[] table = new double[0];

    private Viscosity(DoubleUnaryOperator law, boolean constant, Supplier<Expression> formula) {
        this.formula = formula;
        this.law = law;
        this.constant = constant;
    }

    public static Viscosity constant(double value) {
        return new Viscosity(temperature -> value, true, () -> Expression.constant(value));
    }

    /** @param law takes T in the place of x */
    public static Viscosity of(Field law) {
        return new Viscosity(
                temperature -> law.at(temperature, 0, 0, 0),
                false,
                () -> Expression.of(law).substitute(Map.of("x", Expression.variable("T"))));
    }

    private static Expression sutherlandFormula() {
        Expression temperature = Expression.variable("T");
        return Expression.constant(SUTHERLAND_FACTOR / Math.sqrt(373.15))
                .times(temperature)
                .times(temperature.sqrt())
                .over(temperature.plus(Expression.constant(SUTHERLAND_TEMPERATURE)));
    }

    /** As a formula of the solution. */
    public Expression formula() {
        return formula.get();
    }

    public static double sutherland(double temperature) {
        return SUTHERLAND_FACTOR
                * temperature
                * Math.sqrt(temperature * (1 / 373.15))
                / (temperature + SUTHERLAND_TEMPERATURE);
    }

    public double at(double temperature) {
        return law.applyAsDouble(temperature);
    }

    public boolean isConstant() {
        return constant;
    }

    /** For the kernels, which cannot run a formula: its values from 1e-9 to 1e9 K. */
    public synchronized double[] table() {
        if (table.length == 0) {
            table = new double[(int) (-2 * FIRST_LOGARITHM * PER_LOGARITHM)];
            Arrays.setAll(table, k -> at(Math.exp(FIRST_LOGARITHM + (double) k / PER_LOGARITHM)));
        }
        return table;
    }
}
