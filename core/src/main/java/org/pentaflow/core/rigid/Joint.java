package org.pentaflow.core.rigid;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.carve.Placement;

/**
 * How a rigid body may move, and what drives it beside the fluid. Its pose q is a few numbers that may be interpolated linearly. Its velocity V has
 * one entry for each way in which it can move. Vectors have three components.
 */
public interface Joint {
    /** The motion for one unit of an entry of V: the velocity of the {@link #pivot}, and the angular velocity. */
    record Twist(double[] drift, double[] spin) {
        /** The velocity at an arm from the pivot. */
        public double[] at(double[] arm) {
            double[] velocity = Vectors.cross(spin, arm);
            Vectors.add(velocity, 1, drift);
            return velocity;
        }

        /** The part of a load that does work on this motion. The torque is about the pivot. */
        public double share(double[] force, double[] torque) {
            return Vectors.dot(drift, force, 3) + Vectors.dot(spin, torque, 3);
        }
    }

    /** The ways in which it can move. */
    List<Twist> twists();

    double[] firstPose();

    double[] firstVelocity();

    /** After so long at a constant velocity. */
    double[] moved(double[] pose, double[] velocity, double duration);

    /** From where the case puts the body. */
    Placement placement(double[] pose);

    double[] pivot(double[] pose);

    /** M V. */
    double[] momentum(double[] pose, double[] velocity);

    /** Its weight, and what the case applies, for each entry of V. */
    double[] applied(double[] pose, double[] velocity, double time);

    /** The columns of the history, less the body's name. */
    Map<String, Double> columns(double[] pose, double[] velocity);

    /** The least and the largest value of the pose's first entry. */
    default double[] limits() {
        return new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    }

    /** The shape, if the body is to keep out of walls and other bodies. */
    default Optional<Solid> solid() {
        return Optional.empty();
    }
}
