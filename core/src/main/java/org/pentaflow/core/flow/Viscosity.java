package org.pentaflow.core.flow;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A law μ(T), in Pa s and K. It works on whole arrays, so that it serves any layout of a batch. */
@FunctionalInterface
public interface Viscosity {
    /** Sutherland's law for air: 21.7e-6 Pa s at 373.15 K, with S = 120 K. */
    Viscosity SUTHERLAND = (temperature, viscosity, slope) -> {
        double s = 120;
        double factor = 21.7e-6 * (373.15 + s) / (373.15 * Math.sqrt(373.15));
        for (int i = 0; i < temperature.length; i++) {
            double t = temperature[i];
            double reciprocal = 1 / (t + s);
            double perKelvin = factor * Math.sqrt(t) * reciprocal;
            viscosity[i] = perKelvin * t;
            slope[i] = perKelvin * (1.5 - t * reciprocal);
        }
    };

    /** Fills μ and dμ/dT for each temperature. */
    void evaluate(double[] temperature, double[] viscosity, double[] slope);

    default double at(double temperature) {
        double[] viscosity = new double[1];
        evaluate(new double[] {temperature}, viscosity, new double[1]);
        return viscosity[0];
    }

    static Viscosity constant(double value) {
        return (temperature, viscosity, slope) -> {
            Arrays.fill(viscosity, value);
            Arrays.fill(slope, 0);
        };
    }

    /** Any law. Its slope, which only the Jacobian uses, is a difference quotient. */
    static Viscosity of(DoubleUnaryOperator law) {
        return (temperature, viscosity, slope) -> {
            for (int i = 0; i < temperature.length; i++) {
                double step = 1e-7 * temperature[i];
                viscosity[i] = law.applyAsDouble(temperature[i]);
                slope[i] = (law.applyAsDouble(temperature[i] + step) - viscosity[i]) / step;
            }
        };
    }
}
