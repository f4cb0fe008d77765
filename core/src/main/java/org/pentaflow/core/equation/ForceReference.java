package org.pentaflow.core.equation;

import org.pentaflow.core.algebra.Vectors;

/**
 * What forces are measured against. Vectors have three entries.
 *
 * @param pressure is taken off p
 * @param dynamicPressure 0 if there are to be no coefficients
 * @param centre that of torques
 * @param drag a unit vector
 * @param lift a unit vector, normal to that
 */
public record ForceReference(
        double pressure,
        double dynamicPressure,
        double area,
        double length,
        double[] centre,
        double[] drag,
        double[] lift) {
    public static final ForceReference NONE =
            new ForceReference(0, 0, 1, 1, new double[3], new double[] {1, 0, 0}, new double[] {0, 1, 0});

    /** From the centre to the point whose n coordinates start at {@code at}. */
    public double[] armTo(double[] coordinates, int at, int n) {
        double[] arm = new double[n];
        for (int i = 0; i < n; i++) {
            arm[i] = coordinates[at + i] - centre[i];
        }
        return arm;
    }

    public double dragCoefficient(SurfaceLoad load) {
        return Vectors.dot(load.force(), drag, 3) / (dynamicPressure * area);
    }

    public double liftCoefficient(SurfaceLoad load) {
        return Vectors.dot(load.force(), lift, 3) / (dynamicPressure * area);
    }

    /** Positive if it turns the direction of drag toward that of lift. */
    public double momentCoefficient(SurfaceLoad load) {
        return Vectors.dot(load.torque(), Vectors.cross(drag, lift), 3) / (dynamicPressure * area * length);
    }
}
