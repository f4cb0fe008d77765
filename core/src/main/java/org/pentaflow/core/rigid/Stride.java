package org.pentaflow.core.rigid;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.carve.MovingBodies;
import org.pentaflow.core.mesh.SimplexMesh;

/**
 * The motion of all driven bodies through one slab. The unknowns are their mean velocities W. With the velocity V₀ at the bottom, the impulse I of the
 * fluid, and the applied load f in the middle of the slab:
 *
 * <pre>M V₁ - M V₀ = I + Δt f,    q₁ = q₀ + Δt W,    V₁ = W + a Δt / 2</pre>
 *
 * The slope a is the mean of two: that from V₀ to W, as in the trapezoidal rule, and that from the last slab's W. Both give second order. The first alone would
 * let a light body ring for ever, and the second alone would damp it too much. All ranks hold the same numbers.
 */
public final class Stride {
    /** The steps of difference quotients, as a share of the speed at which a body would pass a cell in the slab. */
    public static final double NUDGE = 1e-4;

    /** A body strikes a stop if it comes with this share of its speed, and would pass it by this many metres or radians. */
    private static final double STRIKE = 0.1;

    private static final double LEAST_WAY = 1e-10;

    /** A body this near to a limit, in metres or radians, is on it. */
    private static final double ROUND_OFF = 1e-13;

    public final List<DrivenBody> bodies;
    private final MovingBodies all;
    private final double start;
    private final double end;
    private final double duration;
    private final boolean isRunUp;
    private final List<Stop> stops;
    private final double[] first;
    private double[] mean;

    /** The W along which the slab is carved. */
    private double[] carved;

    /** The stops that bear an impulse. */
    private List<Stop> bearing;

    /** Whether the velocities count as constant, since they jump in this slab. */
    private boolean isJolted;

    /**
     * Collective. Predicts the path.
     *
     * @param mesh this rank's part, before the moving bodies are carved
     * @param isRunUp whether the slab is so short that only impulses count
     */
    public Stride(
            Ensemble ranks,
            MovingBodies all,
            SimplexMesh mesh,
            double start,
            double end,
            double duration,
            boolean isRunUp) {
        this.all = all;
        this.start = start;
        this.end = end;
        this.duration = duration;
        this.isRunUp = isRunUp;
        bodies = all.driven();
        bodies.forEach(body -> body.set(body.state()));
        // After a landing the liquid recoils from its own overshoot, which must not throw the body back.
        stops = Obstacles.of(ranks, all, mesh, start, duration).stream()
                .flatMap(stop ->
                        isRunUp && start > 0 && stop.gap() == 0 ? Stream.of(stop, stop.mirrored()) : Stream.of(stop))
                .toList();
        first = joined(body -> body.state().velocity());
        mean = joined(body -> {
            DrivenBody.State state = body.state();
            double ahead = state.duration() > 0 ? duration / state.duration() : 0;
            return IntStream.range(0, body.freedoms())
                    .mapToDouble(k -> state.velocity()[k] + ahead * (state.velocity()[k] - state.mean()[k]))
                    .toArray();
        });
        isJolted = isRunUp;
        bearing = Stop.hold(stops, mean, duration, this::overMass);
        bearing = bearing.isEmpty()
                ? stops.stream()
                        .filter(stop -> stop.gap() == 0 && stop.speed(mean) == 0)
                        .toList()
                : bearing;
        isJolted |= lands();
        carved = mean;
        carveAlongMean();
    }

    public double duration() {
        return duration;
    }

    public double[] mean() {
        return mean.clone();
    }

    /** What W has gained on V₀; and what it differs from the carved path by. */
    public double[] change() {
        return difference(mean, first);
    }

    public double[] offPath() {
        return difference(mean, carved);
    }

    public boolean isJolted() {
        return isJolted;
    }

    /** Makes the present W that of the path. A run-up is too short to make up what the last path has missed. */
    public void carveAlongMean() {
        carved = mean;
        forEach((body, from) -> body.follow(
                start,
                end,
                body.joint.moved(
                        isRunUp ? body.state().carvedPose() : body.state().pose(),
                        partOf(mean, body, from),
                        duration)));
        all.search().forget();
        offer(mean);
    }

    /** Gives the surfaces the velocities of a W. */
    public void offer(double[] velocities) {
        double[] slopes = slopesOf(velocities);
        forEach((body, from) -> body.drive(partOf(velocities, body, from), partOf(slopes, body, from)));
    }

    /** The pose in the middle of the carved path. */
    public double[] middleOf(DrivenBody body) {
        return body.carvedPoseAt((start + end) / 2);
    }

    /**
     * One step of Newton's method for W, within the stops. It is then {@link #offer}ed.
     *
     * @param impulse the fluid's, at the present W
     * @param response {@code [j][i]}: the derivative of its entry i by entry j of W
     * @param nudges a small step for each entry of W
     */
    public void solve(double[] impulse, double[][] response, double[] nudges) {
        int size = mean.length;
        double[] own = imbalance(mean);
        double[][] matrix = new double[size][size];
        for (int j = 0; j < size; j++) {
            double[] nearby = mean.clone();
            nearby[j] += nudges[j];
            double[] other = imbalance(nearby);
            for (int i = 0; i < size; i++) {
                matrix[i][j] = (other[i] - own[i]) / nudges[j] - response[j][i];
            }
        }
        double[] next = solved(matrix, difference(impulse, own));
        Vectors.add(next, 1, mean);
        bearing = Stop.hold(stops, next, duration, row -> solved(matrix, row));
        mean = next;
        isJolted |= lands();
        offer(mean);
    }

    /** Whether the bodies rest on their limits, and this impulse keeps them there. The flow's response then does not matter. */
    public boolean staysAtRest(double[] impulse) {
        if (bearing.size() != mean.length
                || bodies.stream().anyMatch(body -> body.joint.solid().isPresent())
                || bearing.stream().anyMatch(stop -> stop.gap() > 0)) {
            return false;
        }
        double[] surplus = difference(impulse, imbalance(mean));
        return bearing.stream().allMatch(stop -> stop.speed(surplus) < 0);
    }

    /** Makes the top of the slab the bodies' state. Gives the velocity that they have lost by striking a stop. */
    public double[] finish() {
        double[] last = mean.clone();
        Vectors.add(last, duration / 2, slopesOf(mean));
        double[] kept = mean.clone();
        Stop.rest(bearing, last, this::overMass);
        Stop.rest(bearing, kept, this::overMass);
        forEach((body, from) -> {
            double[] pose = body.joint.moved(body.state().pose(), partOf(mean, body, from), duration);
            for (double limit : body.joint.limits()) {
                pose[0] = Math.abs(pose[0] - limit) < ROUND_OFF ? limit : pose[0];
            }
            body.set(new DrivenBody.State(
                    pose,
                    body.carvedPoseAt(end),
                    partOf(last, body, from),
                    partOf(kept, body, from),
                    isJolted ? 0 : duration));
        });
        return lands() ? difference(first, last) : new double[first.length];
    }

    /** Whether a stop takes a good part of the speed that the bodies came with. One that they rest or roll on does not. */
    private boolean lands() {
        return bearing.stream()
                .anyMatch(stop -> -stop.speed(first)
                        > Math.max(
                                LEAST_WAY / duration,
                                STRIKE
                                        * IntStream.range(0, first.length)
                                                .mapToDouble(k -> Math.abs(stop.row()[k] * first[k]))
                                                .sum()));
    }

    private double[] slopesOf(double[] velocities) {
        double[] slopes = new double[velocities.length];
        forEach((body, from) -> {
            DrivenBody.State state = body.state();
            for (int k = 0; !isJolted && k < body.freedoms(); k++) {
                slopes[from + k] = (velocities[from + k] - state.velocity()[k]) / duration
                        + (velocities[from + k] - state.mean()[k]) / (duration + state.duration());
            }
        });
        return slopes;
    }

    /** M V₁ - M V₀ - Δt f. */
    private double[] imbalance(double[] velocities) {
        double[] last = velocities.clone();
        Vectors.add(last, duration / 2, slopesOf(velocities));
        double[] sums = new double[velocities.length];
        forEach((body, from) -> {
            Joint joint = body.joint;
            DrivenBody.State state = body.state();
            double[] own = partOf(velocities, body, from);
            double[] load = joint.applied(joint.moved(state.pose(), own, duration / 2), own, (start + end) / 2);
            if (!Double.isFinite(Vectors.length(load, 0, load.length))
                    && Double.isFinite(Vectors.length(own, 0, own.length))) {
                throw new InputException("body." + body.name + ": its force or torque is not finite at t = "
                        + Places.number((start + end) / 2));
            }
            double[] sum = difference(
                    joint.momentum(joint.moved(state.pose(), own, duration), partOf(last, body, from)),
                    joint.momentum(state.pose(), state.velocity()));
            Vectors.add(sum, -duration, load);
            System.arraycopy(sum, 0, sums, from, sum.length);
        });
        return sums;
    }

    /** M⁻¹ times an impulse. */
    private double[] overMass(double[] impulse) {
        double[] velocities = new double[impulse.length];
        forEach((body, from) -> {
            double[][] mass = IntStream.range(0, body.freedoms())
                    .mapToObj(j -> body.joint.momentum(
                            body.state().pose(),
                            IntStream.range(0, body.freedoms())
                                    .mapToDouble(i -> i == j ? 1 : 0)
                                    .toArray()))
                    .toArray(double[][]::new);
            System.arraycopy(solved(mass, partOf(impulse, body, from)), 0, velocities, from, body.freedoms());
        });
        return velocities;
    }

    private static double[] solved(double[][] matrix, double[] right) {
        double[] solution = right.clone();
        Vectors.solvePositive(Stream.of(matrix).map(double[]::clone).toArray(double[][]::new), solution);
        return solution;
    }

    /** With the place of each body's first entry in W. */
    private void forEach(ObjIntConsumer<DrivenBody> action) {
        int from = 0;
        for (DrivenBody body : bodies) {
            action.accept(body, from);
            from += body.freedoms();
        }
    }

    private double[] joined(Function<DrivenBody, double[]> part) {
        return bodies.stream().map(part).flatMapToDouble(DoubleStream::of).toArray();
    }

    private static double[] partOf(double[] values, DrivenBody body, int from) {
        return Arrays.copyOfRange(values, from, from + body.freedoms());
    }

    private static double[] difference(double[] one, double[] other) {
        double[] difference = one.clone();
        Vectors.add(difference, -1, other);
        return difference;
    }
}
