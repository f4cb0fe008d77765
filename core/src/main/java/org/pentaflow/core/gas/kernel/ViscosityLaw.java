package org.pentaflow.core.gas.kernel;

import org.pentaflow.core.gas.Viscosity;
import org.pentaflow.core.supg.Lanes;
import org.pentaflow.core.supg.Uniform;

/** μ and dμ/dT at a point. */
final class ViscosityLaw {
    double value;
    double slope;

    private final boolean sutherland;
    private final boolean tabulated;
    private final double constant;
    private final double lastInterval;

    @Uniform
    private final double[] table;

    ViscosityLaw(Viscosity law) {
        sutherland = law.equals(Viscosity.SUTHERLAND);
        tabulated = !sutherland && !law.isConstant();
        constant = law.isConstant() ? law.at(1) : 0;
        table = tabulated ? law.table() : new double[0];
        lastInterval = table.length - 3;
    }

    void evaluate(double temperature, double perTemperature) {
        if (sutherland) {
            value = Viscosity.sutherland(temperature);
            slope = value * (1.5 * perTemperature - 1 / (temperature + Viscosity.SUTHERLAND_TEMPERATURE));
        } else if (tabulated) {
            interpolate(Viscosity.PER_LOGARITHM * (Math.log(temperature) - Viscosity.FIRST_LOGARITHM));
            slope *= Viscosity.PER_LOGARITHM * perTemperature;
        } else {
            value = constant;
            slope = 0;
        }
    }

    /** The cubic through the four nearest entries, which is within 1e-9 of a smooth law. */
    private void interpolate(double position) {
        double inside = Math.max(1, Math.min(position, lastInterval));
        double whole = Math.floor(inside);
        double s = inside - whole;
        double before = Lanes.lookup(table, whole - 1);
        double left = Lanes.lookup(table, whole);
        double right = Lanes.lookup(table, whole + 1);
        double cubic = (Lanes.lookup(table, whole + 2) - before + 3 * (left - right)) * (1.0 / 6);
        double quadratic = 0.5 * (before + right) - left;
        double linear = right - left - quadratic - cubic;
        value = Math.max(left + s * (linear + s * (quadratic + s * cubic)), 0);
        slope = linear + s * (2 * quadratic + 3 * s * cubic);
    }
}
