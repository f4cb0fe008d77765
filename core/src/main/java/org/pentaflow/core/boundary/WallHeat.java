package org.pentaflow.core.boundary;

import org.pentaflow.core.Field;

/**
 * The heat flux into the fluid is {@code flux + coefficient (outside - T)}, in W/m².
 *
 * @param outside a temperature
 */
public record WallHeat(Field flux, Field coefficient, Field outside) {
    /** The flux out of the fluid, at the point whose n coordinates start at {@code at}. */
    public double loss(double temperature, double[] points, int at, int n, double time) {
        return coefficient.at(points, at, n, time) * (temperature - outside.at(points, at, n, time))
                - flux.at(points, at, n, time);
    }
}
