package org.pentaflow.core.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.pentaflow.core.formula.Expression;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.supg.LawSet;

/** @param gain the heat flux into the fluid in W/m², which may depend on the wall's T */
public record WallHeat(Expression gain) {
    /** The step of the derivative by T, as a share of T. */
    private static final double STEP = 1e-5;

    /** The flux out of the fluid, at the point whose n coordinates start at {@code at}. */
    public double loss(double temperature, double[] points, int at, int n, double time) {
        return -new LawSet(List.of("T"), Map.of(0, gain))
                .valueAt(
                        0,
                        MeshMotion.withTime(Arrays.copyOfRange(points, at, at + n), n, time),
                        new double[] {temperature},
                        0);
    }

    /** The derivative of that flux by T. */
    public double lossSlope(double temperature, double[] points, int at, int n, double time) {
        return (loss((1 + STEP) * temperature, points, at, n, time)
                        - loss((1 - STEP) * temperature, points, at, n, time))
                / (2 * STEP * temperature);
    }
}
