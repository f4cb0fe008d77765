package org.pentaflow.core.gas;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A law μ(T), in Pa s and K. */
public final class Viscosity {
    /** Sutherland's law for air: 21.7e-6 Pa s at 373.15 K, with S = 120 K. */
    public static final Viscosity SUTHERLAND = new Viscosity(Viscosity::sutherland, false);

    public static final double SUTHERLAND_TEMPERATURE = 120;
    /** A {@link #table} starts at this ln T, and has this many entries for each unit of it. */
    public static final double FIRST_LOGARITHM = -21;

    public static final int PER_LOGARITHM = 128;

    private static final double SUTHERLAND_FACTOR = 21.7e-6 * (373.15 + SUTHERLAND_TEMPERATURE) / 373.15;

    private final DoubleUnaryOperator law;
    private final boolean constant;
    private double[] table = new double[0];

    private Viscosity(DoubleUnaryOperator law, boolean constant) {
        this.law = law;
        this.constant = constant;
    }

    public static Viscosity constant(double value) {
        return new Viscosity(temperature -> value, true);
    }

    public static Viscosity of(DoubleUnaryOperator law) {
        return new Viscosity(law, false);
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
