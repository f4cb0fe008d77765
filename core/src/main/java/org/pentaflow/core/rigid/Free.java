package org.pentaflow.core.rigid;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.carve.Placement;
import org.pentaflow.core.mesh.Symmetry;

/**
 * A body that may move in any way. Its pose is the displacement of its centroid, and then a quaternion with the scalar part first. V is the centroid's
 * velocity, and then the angular velocity: about z in 2D, and about all axes in 3D. Round an axis, V is only the velocity along it.
 *
 * @param drive the case's force and then its torque, for each entry of V
 */
public record Free(
        int dimension,
        Symmetry symmetry,
        Solid shape,
        double density,
        Gravity gravity,
        List<Field> drive,
        double[] firstVelocity)
        implements Joint {
    private static final int QUATERNION = 3;

    /** The entries of V that are no angular velocity. */
    private int drifts() {
        return symmetry == Symmetry.AXIAL ? 1 : dimension;
    }

    @Override
    public List<Twist> twists() {
        return IntStream.range(0, firstVelocity.length)
                .mapToObj(k -> {
                    Twist twist = new Twist(new double[3], new double[3]);
                    (k < dimension ? twist.drift() : twist.spin())[k < dimension ? k : axisOfSpin(k)] = 1;
                    return twist;
                })
                .toList();
    }

    @Override
    public double[] firstPose() {
        return new double[] {0, 0, 0, 1, 0, 0, 0};
    }

    @Override
    public double[] moved(double[] pose, double[] velocity, double duration) {
        double[] next = pose.clone();
        IntStream.range(0, drifts()).forEach(i -> next[i] += duration * velocity[i]);
        double[] spin = spinOf(velocity);
        double half = duration * Vectors.length(spin, 0, 3) / 2;
        double[] axis = Vectors.unit(spin);
        double[] vector = Arrays.copyOfRange(pose, QUATERNION + 1, QUATERNION + 4);
        double[] cross = Vectors.cross(axis, vector);
        next[QUATERNION] = Math.cos(half) * pose[QUATERNION] - Math.sin(half) * Vectors.dot(axis, vector, 3);
        for (int i = 0; i < 3; i++) {
            next[QUATERNION + 1 + i] =
                    Math.cos(half) * vector[i] + Math.sin(half) * (pose[QUATERNION] * axis[i] + cross[i]);
        }
        return next;
    }

    @Override
    public Placement placement(double[] pose) {
        double[] vector = Arrays.copyOfRange(pose, QUATERNION + 1, QUATERNION + 4);
        double sine = Vectors.length(vector, 0, 3);
        return new Placement(
                shape.centroid,
                Vectors.unit(vector),
                sine > 0 ? 2 * Math.atan2(sine, pose[QUATERNION]) : 0,
                Arrays.copyOf(pose, 3));
    }

    @Override
    public double[] pivot(double[] pose) {
        double[] pivot = Arrays.copyOf(pose, 3);
        Vectors.add(pivot, 1, shape.centroid);
        return pivot;
    }

    @Override
    public double[] momentum(double[] pose, double[] velocity) {
        Placement placement = placement(pose);
        double[] angular = placement.turned(shape.inertiaTimes(placement.turnedBack(spinOf(velocity))));
        return IntStream.range(0, velocity.length)
                .mapToDouble(k -> density * (k < dimension ? shape.volume * velocity[k] : angular[axisOfSpin(k)]))
                .toArray();
    }

    @Override
    public double[] applied(double[] pose, double[] velocity, double time) {
        double[] acceleration = gravity.at(pivot(pose), time);
        return IntStream.range(0, velocity.length)
                .mapToDouble(k ->
                        drive.get(k).at(0, 0, 0, time) + (k < dimension ? density * shape.volume * acceleration[k] : 0))
                .toArray();
    }

    /**
     * The carved body is a little smaller than the true one, and changes with each cut. Its net weight may be a small difference, so it
     * is given the buoyancy of the volume that it lacks.
     */
    public double[] missingBuoyancy(double[] pose, double time, double carvedVolume, double fluidDensity) {
        return DoubleStream.of(gravity.at(pivot(pose), time))
                .map(entry -> fluidDensity * (carvedVolume - shape.volume) * entry)
                .toArray();
    }

    @Override
    public Map<String, Double> columns(double[] pose, double[] velocity) {
        Map<String, Double> columns = new LinkedHashMap<>();
        IntStream.range(0, drifts()).forEach(i -> columns.put("xyz".substring(i, i + 1), pivot(pose)[i]));
        IntStream.range(0, drifts()).forEach(i -> columns.put("u_" + "xyz".charAt(i), velocity[i]));
        double[] turn = placement(pose).turn();
        for (int k = dimension; k < velocity.length; k++) {
            String axis = dimension == 2 ? "" : "_" + "xyz".charAt(axisOfSpin(k));
            columns.put("angle" + axis, turn[axisOfSpin(k)]);
            columns.put("angular_velocity" + axis, velocity[k]);
        }
        return columns;
    }

    @Override
    public Optional<Solid> solid() {
        return Optional.of(shape);
    }

    private int axisOfSpin(int freedom) {
        return dimension == 2 ? 2 : freedom - 3;
    }

    private double[] spinOf(double[] velocity) {
        double[] spin = new double[3];
        IntStream.range(dimension, velocity.length).forEach(k -> spin[axisOfSpin(k)] = velocity[k]);
        return spin;
    }
}
