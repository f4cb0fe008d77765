package org.pentaflow.core.carve;

import java.util.Arrays;

/**
 * A turn, and then a displacement. Vectors have three components.
 *
 * @param axis of unit length
 * @param angle in radians, by the right-hand rule
 */
public record Placement(double[] centre, double[] axis, double angle, double[] move) {
    /** The body's own coordinates of a point, by Rodrigues' formula. */
    public double[] toBody(double[] point) {
        double[] arm = Arrays.copyOf(point, 3);
        Arrays.setAll(arm, i -> arm[i] - move[i] - centre[i]);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double along = Triples.dot(axis, arm);
        double[] across = Triples.cross(axis, arm);
        Arrays.setAll(arm, i -> centre[i] + cos * arm[i] - sin * across[i] + (1 - cos) * along * axis[i]);
        return arm;
    }
}
