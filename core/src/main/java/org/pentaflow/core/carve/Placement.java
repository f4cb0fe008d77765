package org.pentaflow.core.carve;

import java.util.Arrays;
import org.pentaflow.core.algebra.Vectors;

/** A turn, and then a displacement. Vectors have three components. */
public final class Placement {
    private final double[] centre;
    private final double[] axis;
    private final double cos;
    private final double sin;
    private final double[] move;

    /**
     * @param axis of unit length
     * @param angle in radians, by the right-hand rule
     */
    public Placement(double[] centre, double[] axis, double angle, double[] move) {
        this.centre = centre;
        this.axis = axis;
        this.move = move;
        cos = Math.cos(angle);
        sin = Math.sin(angle);
    }

    /** The body's own coordinates of a point, by Rodrigues' formula. */
    public double[] toBody(double[] point) {
        double[] arm = Arrays.copyOf(point, 3);
        Arrays.setAll(arm, i -> arm[i] - move[i] - centre[i]);
        double along = Vectors.dot(axis, arm, 3);
        double[] across = Vectors.cross(axis, arm);
        Arrays.setAll(arm, i -> centre[i] + cos * arm[i] - sin * across[i] + (1 - cos) * along * axis[i]);
        return arm;
    }
}
