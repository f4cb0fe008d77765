package org.pentaflow.jobs.casefile;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.formula.Formula;
import org.pentaflow.solver.setup.TimeRefinement;
import org.pentaflow.solver.setup.TimeSettings;

/**
 * Finds the sources and boundary values that change too fast for the steps of a march. A step sees a formula at its ends or at a
 * few points within. So each step's true integral is held against Gauss's rule and Simpson's, at a few places.
 */
record TimeResolution(TimeSettings time, TimeRefinement refinement, int dimension) {
    /** The share of all that a value brings which the steps may get wrong. */
    private static final double TOLERATED = 0.05;

    /** Each step is sampled in so many pieces, and more finely round each event in the formula. */
    private static final int PIECES = 12;

    /** An event is located to 2⁻³⁰ of a piece, and in a step at most so many samples go to that. */
    private static final int DEEPEST = 30;

    private static final int MOST_SAMPLES = 400;

    /** The places that are tried: so many at most, and fewer once they would have more steps than this in all. */
    private static final int MOST_PLACES = 12;

    private static final int MOST_STEPS = 5000;

    private static final double GAUSS = 0.5 / Math.sqrt(3);

    /** One place's account of one step. */
    private record Piece(double start, double mean, double error) {}

    /** @param points those at which the formula applies, {@code [point][axis]} */
    Optional<String> complaint(Formula formula, double[] points) {
        double wrong = 0;
        double brought = 0;
        Piece worst = new Piece(0, 0, 0);
        for (double[] place : placesAmong(formula, points)) {
            int steps = (int) Math.min(
                    Integer.MAX_VALUE, (long) time.slabs() * refinement.factorsAt(place, dimension, time.end() / 2)[0]);
            double step = time.end() / steps;
            List<Piece> pieces = IntStream.range(0, Math.min(steps, 20 * MOST_STEPS))
                    .mapToObj(k -> new Sampler(formula, place).piece(k * step, step))
                    .toList();
            double background = backgroundOf(formula, place, pieces);
            for (Piece piece : pieces) {
                wrong += step * piece.error;
                brought += step * Math.max(Math.abs(piece.mean - background), piece.error);
                brought += step * 1e-9 * Math.abs(piece.mean); // so that round-off draws no warning
                worst = piece.error > worst.error ? piece : worst;
            }
        }
        return wrong > TOLERATED * brought
                ? Optional.of("this changes faster than the time steps can follow, most in the one from t = "
                        + Places.rounded(worst.start) + ", so " + Math.round(100 * wrong / brought)
                        + " % of its effect may be wrong; take more slabs, or spread the change over a longer time")
                : Optional.empty();
    }

    /** What a value's effect counts from: its start if it only moves on to another that is not 0, and otherwise its median. */
    private double backgroundOf(Formula formula, double[] place, List<Piece> pieces) {
        double first = formula.at(place, 0, dimension, 0);
        double[] means = DoubleStream.concat(
                        DoubleStream.of(first), pieces.stream().mapToDouble(Piece::mean))
                .toArray();
        double last = means[means.length - 1];
        double travelled = IntStream.range(1, means.length)
                .mapToDouble(k -> Math.abs(means[k] - means[k - 1]))
                .sum();
        boolean switchesOn =
                travelled <= (1 + TOLERATED) * Math.abs(last - first) && Math.abs(last) > TOLERATED * Math.abs(first);
        return switchesOn ? first : DoubleStream.of(means).skip(1).sorted().toArray()[pieces.size() / 2];
    }

    /** First a place for each way in which the formula's conditions fall, and then places spread evenly. */
    private List<double[]> placesAmong(Formula formula, double[] points) {
        int count = points.length / dimension;
        int wanted = formula.usesSpace() ? Math.max(1, Math.min(MOST_PLACES, MOST_STEPS / time.slabs())) : 1;
        Set<Long> seen = new HashSet<>();
        return IntStream.concat(
                        IntStream.range(0, formula.usesSpace() ? count : 0)
                                .filter(k -> seen.add(31 * formula.signsAt(points, k * dimension, dimension, 0)
                                        + formula.signsAt(points, k * dimension, dimension, time.end() / 2))),
                        IntStream.range(0, Math.min(count, wanted))
                                .map(k -> (int) ((k + 0.5) * count / Math.min(count, wanted))))
                .distinct()
                .limit(wanted)
                .mapToObj(k -> Arrays.copyOfRange(points, k * dimension, (k + 1) * dimension))
                .toList();
    }

    /** Integrates a formula over one step at one place. */
    private final class Sampler {
        private final Formula formula;
        private final double[] place;
        private int samples;

        Sampler(Formula formula, double[] place) {
            this.formula = formula;
            this.place = place;
        }

        /** The ends are moved in a little, so that a switch between two steps counts for neither. */
        Piece piece(double start, double step) {
            double from = start + 1e-9 * step;
            double to = start + (1 - 1e-9) * step;
            double sum = 0;
            for (int k = 0; k < PIECES; k++) {
                sum += integral(from + (to - from) * k / PIECES, from + (to - from) * (k + 1) / PIECES, 0);
            }
            double mean = sum / (to - from);
            double simpson = (at(from) + 4 * at((from + to) / 2) + at(to)) / 6;
            double error = Math.max(Math.abs(gauss(from, to) - mean), Math.abs(simpson - mean));
            return Double.isFinite(error) ? new Piece(start, mean, error) : new Piece(start, 0, 0);
        }

        private double integral(double from, double to, int depth) {
            if (depth == DEEPEST
                    || samples >= MOST_SAMPLES
                    || formula.signsAt(place, 0, dimension, from) == formula.signsAt(place, 0, dimension, to)) {
                return gauss(from, to) * (to - from);
            }
            samples++;
            return integral(from, (from + to) / 2, depth + 1) + integral((from + to) / 2, to, depth + 1);
        }

        private double gauss(double from, double to) {
            return (at((from + to) / 2 - GAUSS * (to - from)) + at((from + to) / 2 + GAUSS * (to - from))) / 2;
        }

        private double at(double moment) {
            return formula.at(place, 0, dimension, moment);
        }
    }
}
