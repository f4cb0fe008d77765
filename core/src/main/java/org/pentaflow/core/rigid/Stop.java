package org.pentaflow.core.rigid;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;

/**
 * Something that the bodies may not pass within a slab: row·W + rate + gap / Δt ≥ 0, for their mean velocities W. It has no friction, and does not bounce.
 *
 * @param rate at which the gap opens by the motion of a body whose path is given
 */
record Stop(double[] row, double gap, double rate) {
    /** Each meets the worst violation that is left. A narrow wedge of stops needs many. */
    private static final int MOST_CORRECTIONS = 50_000;

    /** Of the first violation. */
    private static final double TOLERANCE = 1e-12;

    /** At which the gap opens. */
    double speed(double[] velocity) {
        return Vectors.dot(row, velocity, row.length) + rate;
    }

    /** For a stop with no gap: the one that keeps the bodies from leaving it. */
    Stop mirrored() {
        return new Stop(DoubleStream.of(row).map(entry -> -entry).toArray(), 0, -rate);
    }

    /**
     * Adds the least impulses, none of which pulls, that keep the velocities from passing any stop. Gives the stops that bear one.
     *
     * @param response the change of the velocities for an impulse
     */
    static List<Stop> hold(List<Stop> stops, double[] velocity, double duration, UnaryOperator<double[]> response) {
        return correct(stops, velocity, stop -> stop.speed(velocity) + stop.gap / duration, true, response);
    }

    /** Takes away all motion to or from these stops. */
    static void rest(List<Stop> stops, double[] velocity, UnaryOperator<double[]> response) {
        correct(stops, velocity, stop -> stop.speed(velocity), false, response);
    }

    private static List<Stop> correct(
            List<Stop> stops,
            double[] velocity,
            ToDoubleFunction<Stop> slack,
            boolean onlyPushes,
            UnaryOperator<double[]> response) {
        List<double[]> responses =
                stops.stream().map(stop -> response.apply(stop.row)).toList();
        double[] gives = IntStream.range(0, stops.size())
                .mapToDouble(k -> Vectors.dot(stops.get(k).row, responses.get(k), velocity.length))
                .toArray();
        double[] impulses = new double[stops.size()];
        double first = 0;
        for (int step = 0; step < MOST_CORRECTIONS; step++) {
            int worst = -1;
            double largest = TOLERANCE * first;
            double change = 0;
            for (int k = 0; k < impulses.length; k++) {
                double give = gives[k];
                double own = Math.max(
                        -slack.applyAsDouble(stops.get(k)) / give,
                        onlyPushes ? -impulses[k] : Double.NEGATIVE_INFINITY);
                if (give > 0 && Math.abs(own) * Math.sqrt(give) > largest) {
                    worst = k;
                    largest = Math.abs(own) * Math.sqrt(give);
                    change = own;
                }
            }
            if (worst < 0) {
                break;
            }
            first = Math.max(first, largest);
            impulses[worst] += change;
            Vectors.add(velocity, change, responses.get(worst));
        }
        return IntStream.range(0, impulses.length)
                .filter(k -> impulses[k] > 0)
                .mapToObj(stops::get)
                .toList();
    }
}
