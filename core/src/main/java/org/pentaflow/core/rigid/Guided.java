package org.pentaflow.core.rigid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.carve.Placement;
import org.pentaflow.core.formula.Expression;

/**
 * A body with one way to move: it slides, or it turns on a hinge. Its pose is the distance or the angle s.
 *
 * @param centre a point of the hinge's axis
 * @param inertia its mass, or its moment of inertia about the hinge
 * @param mass on which gravity acts, at {@code centroid}
 * @param drive the case's force or torque, of s, v and t
 */
public record Guided(
        Joint.Twist twist,
        double[] centre,
        double inertia,
        double mass,
        double[] centroid,
        Gravity gravity,
        Expression drive,
        double[] limits,
        double start,
        double startingVelocity)
        implements Joint {
    @Override
    public List<Twist> twists() {
        return List.of(twist);
    }

    @Override
    public double[] firstPose() {
        return new double[] {start};
    }

    @Override
    public double[] firstVelocity() {
        return new double[] {startingVelocity};
    }

    @Override
    public double[] moved(double[] pose, double[] velocity, double duration) {
        return new double[] {pose[0] + duration * velocity[0]};
    }

    @Override
    public Placement placement(double[] pose) {
        return new Placement(centre, twist.spin(), turns() ? pose[0] : 0, shift(pose));
    }

    @Override
    public double[] pivot(double[] pose) {
        double[] pivot = shift(pose);
        Vectors.add(pivot, 1, centre);
        return pivot;
    }

    @Override
    public double[] momentum(double[] pose, double[] velocity) {
        return new double[] {inertia * velocity[0]};
    }

    @Override
    public double[] applied(double[] pose, double[] velocity, double time) {
        double[] arm = placement(pose).toWorld(centroid);
        double[] acceleration = gravity.at(arm, time);
        Vectors.add(arm, -1, pivot(pose));
        return new double[] {
            mass * Vectors.dot(twist.at(arm), acceleration, 3)
                    + drive.value(name -> name.equals("s") ? pose[0] : name.equals("v") ? velocity[0] : time)
        };
    }

    @Override
    public Map<String, Double> columns(double[] pose, double[] velocity) {
        Map<String, Double> columns = new LinkedHashMap<>();
        columns.put(turns() ? "angle" : "position", pose[0]);
        columns.put(turns() ? "angular_velocity" : "velocity", velocity[0]);
        return columns;
    }

    private boolean turns() {
        return Vectors.length(twist.spin(), 0, 3) > 0;
    }

    private double[] shift(double[] pose) {
        return DoubleStream.of(twist.drift()).map(entry -> entry * pose[0]).toArray();
    }
}
