package org.pentaflow.core.rigid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.carve.Body;
import org.pentaflow.core.carve.Placement;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.core.formula.NegativePart;
import org.pentaflow.core.mesh.Bounds;

/**
 * A body that the flow moves: its state at the bottom of the present slab, and the course that it is taken to follow there. The slab is carved along a
 * path that is only predicted. The fluid is given the velocity that is solved for, and passes the facets by the difference.
 */
public final class DrivenBody {
    /**
     * At the top of a slab.
     *
     * @param carvedPose where the slab has had it. The next path starts there, and aims at the true pose, so the difference does not add up.
     * @param mean the velocity over the slab, and {@code duration} its length; 0 after a jolt
     */
    public record State(double[] pose, double[] carvedPose, double[] velocity, double[] mean, double duration) {}

    public final String name;
    public final Joint joint;

    /** Its place among the moving bodies. */
    public final int index;

    final List<Joint.Twist> twists;
    private final int n;
    private State state;
    private double start;
    private double end;
    private double[] carvedEnd;

    private double[] firstPivot;
    private double[] lastPivot;

    /** The motion in the middle of the slab, and its rate. */
    private Joint.Twist mean;

    private Joint.Twist slope;

    /** Most calls ask for the same time as the one before. */
    private double lastTime = Double.NaN;

    private @Nullable Placement last;

    public DrivenBody(String name, Joint joint, int index, int spaceDimension) {
        this.name = name;
        this.joint = joint;
        this.index = index;
        n = spaceDimension;
        twists = joint.twists();
        state = new State(joint.firstPose(), joint.firstPose(), joint.firstVelocity(), joint.firstVelocity(), 0);
        carvedEnd = state.carvedPose;
        firstPivot = joint.pivot(carvedEnd);
        lastPivot = firstPivot;
        mean = twistOf(twists, state.velocity);
        slope = twistOf(twists, new double[twists.size()]);
    }

    public int freedoms() {
        return twists.size();
    }

    public State state() {
        return state;
    }

    /** It stays there until it is given a path. */
    public void set(State fresh) {
        state = fresh;
        follow(0, 0, fresh.carvedPose);
        drive(fresh.velocity, new double[freedoms()]);
    }

    public void save(Notes notes) {
        List<double[]> parts =
                List.of(state.pose, state.carvedPose, state.velocity, state.mean, new double[] {state.duration});
        for (int part = 0; part < parts.size(); part++) {
            for (int k = 0; k < parts.get(part).length; k++) {
                notes.set(keyOf(part, k), parts.get(part)[k]);
            }
        }
    }

    public void restore(Notes notes) {
        set(new State(
                read(notes, 0, state.pose),
                read(notes, 1, state.carvedPose),
                read(notes, 2, state.velocity),
                read(notes, 3, state.mean),
                read(notes, 4, new double[] {0})[0]));
    }

    /** The body to be carved. Its points end with the time. */
    public Body moving(Body atRest) {
        Bounds own = atRest.reach().during(0, 0);
        return new Body(
                name,
                point ->
                        atRest.inside().test(Arrays.copyOf(placementAt(point[n]).toBody(point, n), n)),
                (from, to) -> reach(own));
    }

    /** Of the surface, at a point that ends with the time. */
    public double[] velocityAt(double[] point) {
        double late = point[n] - (start + end) / 2;
        double share = end > start ? Math.max(0, Math.min(1, (point[n] - start) / (end - start))) : 0;
        double[] arm = new double[3];
        for (int i = 0; i < n; i++) {
            arm[i] = point[i] - firstPivot[i] - share * (lastPivot[i] - firstPivot[i]);
        }
        double[] velocity = new double[3];
        for (int i = 0; i < 3; i++) {
            int j = (i + 1) % 3;
            int k = (i + 2) % 3;
            velocity[i] = mean.drift()[i]
                    + late * slope.drift()[i]
                    + (mean.spin()[j] + late * slope.spin()[j]) * arm[k]
                    - (mean.spin()[k] + late * slope.spin()[k]) * arm[j];
        }
        return velocity;
    }

    /** From the pivot. */
    double[] armTo(double[] point, double[] pose) {
        double[] arm = Arrays.copyOf(Arrays.copyOf(point, n), 3);
        Vectors.add(arm, -1, joint.pivot(pose));
        return arm;
    }

    void follow(double from, double to, double[] poseAtEnd) {
        start = from;
        end = to;
        carvedEnd = poseAtEnd;
        firstPivot = joint.pivot(state.carvedPose);
        lastPivot = joint.pivot(poseAtEnd);
        last = null;
    }

    void drive(double[] inMiddle, double[] rate) {
        mean = twistOf(twists, inMiddle);
        slope = twistOf(twists, rate);
    }

    private static Joint.Twist twistOf(List<Joint.Twist> units, double[] velocity) {
        Joint.Twist sum = new Joint.Twist(new double[3], new double[3]);
        for (int k = 0; k < velocity.length; k++) {
            Vectors.add(sum.drift(), velocity[k], units.get(k).drift());
            Vectors.add(sum.spin(), velocity[k], units.get(k).spin());
        }
        return sum;
    }

    /** Exact at both ends, so that a slab's top is the next one's bottom. */
    double[] carvedPoseAt(double time) {
        if (time <= start || time >= end) {
            return time <= start ? state.carvedPose : carvedEnd;
        }
        double share = (time - start) / (end - start);
        return IntStream.range(0, carvedEnd.length)
                .mapToDouble(k -> state.carvedPose[k] + share * (carvedEnd[k] - state.carvedPose[k]))
                .toArray();
    }

    private Placement placementAt(double time) {
        if (last == null || time != lastTime) {
            last = joint.placement(carvedPoseAt(time));
            lastTime = time;
        }
        return last;
    }

    /** Over the whole path. A body that turns may be anywhere within its longest arm. */
    private Bounds reach(Bounds own) {
        double[] centre = joint.placement(state.carvedPose).toBody(firstPivot, 3);
        double radius = Math.sqrt(IntStream.range(0, n)
                .mapToDouble(i -> Math.pow(Math.max(centre[i] - own.low()[i], own.high()[i] - centre[i]), 2))
                .sum());
        boolean turns = twists.stream().anyMatch(twist -> Vectors.length(twist.spin(), 0, 3) > 0);
        Bounds box = new Bounds(new double[3], new double[3]);
        for (int i = 0; i < 3; i++) {

            double low = Math.min(firstPivot[i], lastPivot[i]) + (turns ? -radius : own.low()[i] - centre[i]);
            double high = Math.max(firstPivot[i], lastPivot[i]) + (turns ? radius : own.high()[i] - centre[i]);
            double roundOff = 1e-9 * (Math.abs(low) + Math.abs(high));
            box.low()[i] = Math.max(-NegativePart.FAR, low - roundOff);
            box.high()[i] = Math.min(NegativePart.FAR, high + roundOff);
        }
        return box;
    }

    private double[] read(Notes notes, int part, double[] ifAbsent) {
        return IntStream.range(0, ifAbsent.length)
                .mapToDouble(k -> notes.number(keyOf(part, k), ifAbsent[k]))
                .toArray();
    }

    private String keyOf(int part, int entry) {
        return "body" + index + "."
                + List.of("pose", "carved_pose", "velocity", "mean_velocity", "duration")
                        .get(part) + entry;
    }
}
