package org.pentaflow.core.carve;

import java.util.stream.DoubleStream;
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

    /** The body's own coordinates of a point with so many axes. */
    public double[] toBody(double[] point, int n) {
        double[] own = turned(armOf(point, n), -sin);
        Vectors.add(own, 1, centre);
        return own;
    }

    /**
     * The velocity at a point.
     *
     * @param spin the rate of the angle
     * @param drift that of the displacement
     * @param own a velocity within the body's frame
     */
    public double[] velocity(double[] point, int n, double spin, double[] drift, double[] own) {
        double[] velocity = turned(own, sin);
        Vectors.add(velocity, 1, drift);
        Vectors.add(velocity, spin, Vectors.cross(axis, armOf(point, n)));
        return velocity;
    }

    /** Where a point of the body is. */
    public double[] toWorld(double[] own) {
        double[] arm = own.clone();
        Vectors.add(arm, -1, centre);
        double[] point = turned(arm);
        Vectors.add(point, 1, centre);
        Vectors.add(point, 1, move);
        return point;
    }

    public double[] turned(double[] vector) {
        return turned(vector, sin);
    }

    public double[] turnedBack(double[] vector) {
        return turned(vector, -sin);
    }

    /** Along the axis, and as long as the angle, which lies between -π and π. */
    public double[] turn() {
        return DoubleStream.of(axis).map(entry -> entry * Math.atan2(sin, cos)).toArray();
    }

    private double[] armOf(double[] point, int n) {
        double[] arm = new double[3];
        for (int i = 0; i < 3; i++) {
            arm[i] = (i < n ? point[i] : 0) - move[i] - centre[i];
        }
        return arm;
    }

    /** By Rodrigues' formula. */
    private double[] turned(double[] arm, double sine) {
        double along = Vectors.dot(axis, arm, 3);
        double[] turned = Vectors.cross(axis, arm);
        for (int i = 0; i < 3; i++) {
            turned[i] = cos * arm[i] + sine * turned[i] + (1 - cos) * along * axis[i];
        }
        return turned;
    }
}
