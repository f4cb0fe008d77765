package org.pentaflow.core.gas;

/**
 * An ideal gas with constant heat capacities.
 *
 * @param gasConstant R, in J/(kg K)
 */
public record Gas(double gasConstant, double gamma, double prandtl, Viscosity viscosity) {
    public static final Gas AIR = new Gas(287, 1.4, 0.71, Viscosity.SUTHERLAND);

    /** The heat capacity at constant volume, c_v. */
    public double heatCapacity() {
        return gasConstant / (gamma - 1);
    }

    /** κ / μ = γ c_v / Pr. */
    public double conductivityPerViscosity() {
        return gamma * heatCapacity() / prandtl;
    }

    public boolean isInviscid() {
        return viscosity.at(300) == 0;
    }

    public double density(double pressure, double temperature) {
        return pressure / (gasConstant * temperature);
    }

    public double soundSpeed(double temperature) {
        return Math.sqrt(gamma * gasConstant * temperature);
    }
}
